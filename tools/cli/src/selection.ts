/** What the flags of a selection select. */
import { counted, InputError, quote, UsageError } from '@k2graph/base';
import { filterOf, type EdgeSelection, type Graph, type Selector } from '@k2graph/graph';
import { Ranges } from '@k2graph/k2';
import { notice } from './output.js';
import { flagOf, valuesOf, type Kind, type SelectionFlags, type Side } from './selection-flags.js';
import { listedSelectors, typedSelector, whereSelector } from './selector-text.js';

function boundsOf(flag: string, text: string): [start?: number, end?: number] {
  const bounds = /^(\d*):(\d*)$/
    .exec(text)
    ?.slice(1)
    .map((bound) => (bound === '' ? undefined : Number(bound)));
  if (!bounds)
    throw new UsageError(`${flag} takes a range of integers such as 100:200, found ${quote(text)}`);
  if ((bounds[0] ?? 0) > (bounds[1] ?? Infinity))
    throw new UsageError(`${flag} ${text} ends before it starts`);
  return [bounds[0], bounds[1]];
}

function integerRange(graph: Graph, side: Side, text: string): Selector {
  const [range, prefix, start, end] = (['range', 'prefix', 'start', 'end'] as const).map((kind) =>
    flagOf(side, kind),
  );
  if (graph.index.keys.type === 'text')
    throw new UsageError(
      `${range} takes integers, but this graph's keys are text; use ${prefix}, or ${start} and ${end}`,
    );
  return { range: boundsOf(range, text) };
}

/** A selector, with the flags that asked for it. */
type Asked = [flags: string, selector: Selector];

const askedBy = (flags: object, side: Side, kind: Kind, select: (value: string) => Selector): Asked[] =>
  valuesOf(flags, side, kind).map((value) => [`${flagOf(side, kind)} ${quote(value)}`, select(value)]);

function selectorsOf(graph: Graph, flags: object, side: Side): Asked[] {
  const each = (kind: Kind, select: (value: string) => Selector): Asked[] =>
    askedBy(flags, side, kind, select);
  const [starts, ends] = [valuesOf(flags, side, 'start'), valuesOf(flags, side, 'end')];
  const [startFlag, endFlag] = [flagOf(side, 'start'), flagOf(side, 'end')];
  if (starts.length !== ends.length && starts.length + ends.length > 1)
    throw new UsageError(`to unite ranges, give each ${startFlag} its ${endFlag}`);
  return [
    ...each('range', (text) => integerRange(graph, side, text)),
    ...each('prefix', (prefix) => ({ prefix })),
    ...each('host', (host) => ({ host })),
    ...each('domain', (domain) => ({ domain })),
    ...each('positions', (text) => {
      const [start = 0, end = graph.order] = boundsOf(flagOf(side, 'positions'), text);
      return { positions: [start, end] };
    }),
    ...each('key', (key) => ({ keys: [key] })),
    ...Array.from({ length: Math.max(starts.length, ends.length) }, (_, index): Asked => [
      `the range from ${startFlag} to ${endFlag}`,
      { range: [starts.at(index), ends.at(index)] },
    ]),
  ];
}

const ENDS = { from: 'source', to: 'target', nodes: undefined } as const;

/** The positions of each line of a file. Lines that match no node get one notice. */
function listedParts(graph: Graph, side: Side, file: string): Ranges[] {
  const listed = listedSelectors(graph, file);
  const finds = listed.map(({ selector, path, line }) => (): Ranges => {
    try {
      return graph.select(selector, ENDS[side]);
    } catch (error) {
      throw error instanceof UsageError ? new InputError(error.wording, path, line) : error;
    }
  });
  graph.index.source.lookahead?.gather(finds);
  const parts = finds.map((find) => find());
  const unused = listed.filter((_, at) => parts[at].length === 0);
  if (listed.length === 0) notice(`${flagOf(side, 'file')} ${quote(file)} lists nothing`);
  if (unused.length > 0)
    notice(
      `${unused[0].path}: no node matches ${counted(unused.length, 'line')}, first line ${unused[0].line}` +
        (unused.length === listed.length && file === unused[0].path
          ? `; for a list of hosts or domains, pass host:${file} or domain:${file}`
          : ''),
    );
  return parts;
}

/** For each side that has flags, the positions of each flag and listed line, less the exceptions. A flag that matches no node gets a notice. */
function partsOfSides(graph: Graph, flags: object, wanted: readonly Side[]): (Ranges[] | undefined)[] {
  const sides = wanted.map((side) => {
    const [where, except] = [flagOf(side, 'where'), flagOf(side, 'except')];
    const conditions = valuesOf(flags, side, 'where');
    return {
      side,
      included: selectorsOf(graph, flags, side),
      required:
        conditions.length === 0
          ? []
          : [
              [
                `${where} ${conditions.map(quote).join(' with ')}`,
                whereSelector(where, conditions),
              ] satisfies Asked,
            ],
      exceptions: askedBy(flags, side, 'except', (text) => typedSelector(except, text)),
    };
  });
  graph.index.source.lookahead?.gather(
    sides.flatMap(({ side, included, required, exceptions }) =>
      [...included, ...required, ...exceptions].map(
        ([, selector]) =>
          () =>
            graph.select(selector, ENDS[side]),
      ),
    ),
  );
  return sides.map(({ side, included, required, exceptions }) => {
    const find = ([asked, selector]: Asked): Ranges => {
      const positions = graph.select(selector, ENDS[side]);
      if (positions.length === 0) notice(`${asked} matches no node`);
      return positions;
    };
    const files = valuesOf(flags, side, 'file');
    const parts = [...included.map(find), ...files.flatMap((file) => listedParts(graph, side, file))];
    const isAll = included.length + files.length === 0;
    if (required.length + exceptions.length === 0) return isAll ? undefined : parts;
    const allowed = graph.select(
      { all: [...required.map(find), { not: Ranges.unionOf(exceptions.map(find)) }] },
      ENDS[side],
    );
    return isAll
      ? [allowed]
      : parts.map((part) => part.intersect(allowed.within(part.bounds.at(0) ?? 0, part.bounds.at(-1) ?? 1)));
  });
}

export function partsOf(graph: Graph, flags: SelectionFlags): { from?: Ranges[]; to?: Ranges[] } {
  const [from, to] = partsOfSides(graph, flags, ['from', 'to']);
  return { from, to };
}

export const unionOf = (parts?: readonly Ranges[]): Ranges | undefined => parts && Ranges.unionOf(parts);

export function selectionOf(graph: Graph, flags: SelectionFlags): EdgeSelection {
  const { from, to } = partsOf(graph, flags);
  return { ...filterOf(flags), from: unionOf(from), to: unionOf(to) };
}

export const selectedNodes = (graph: Graph, flags: object): Ranges | undefined =>
  unionOf(partsOfSides(graph, flags, ['nodes'])[0]);
