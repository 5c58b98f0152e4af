/** The flags that select sources and targets. */
import { counted, InputError, quote, UsageError } from '@k2graph/base';
import type { EdgeEnd, EdgeSelection, Graph, Selector } from '@k2graph/graph';
import { Ranges } from '@k2graph/k2';
import type { Command } from 'commander';
import { collect } from './arguments.js';
import { notice } from './output.js';
import { listedSelectors, typedSelector } from './selector-text.js';

type Side = 'from' | 'to';
type Kind = '' | 'Prefix' | 'Host' | 'Domain' | 'Start' | 'End' | 'Key' | 'Positions' | 'File' | 'Except';

export type SelectionFlags = { readonly [Flag in `${Side}${Kind}`]?: readonly string[] };

export function withSelection(command: Command): Command {
  for (const side of ['from', 'to']) {
    const ends = side === 'from' ? 'sources' : 'targets';
    command
      .optionsGroup(`Select ${ends} (repeat or mix to unite):`)
      .option(
        `--${side} <A:B>`,
        'integer keys from A up to but not including B; either may be left out',
        collect,
      )
      .option(`--${side}-prefix <text>`, 'keys that start with the text', collect)
      .option(`--${side}-host <host>`, 'one host, under any scheme, port and letter case', collect)
      .option(`--${side}-domain <domain>`, 'a host and its subdomains', collect)
      .option(`--${side}-start <key>`, 'keys from this one on', collect)
      .option(`--${side}-end <key>`, `keys before this one; pairs up with --${side}-start`, collect)
      .option(`--${side}-key <key>`, 'one node', collect)
      .option(`--${side}-positions <A:B>`, 'rows or columns of the matrix, counted from 0', collect)
      .option(
        `--${side}-file <[kind:]file>`,
        'a key or a kind:value on each line; with a kind, a value of that kind',
        collect,
      )
      .option(
        `--${side}-except <kind:value>`,
        'leave these out; the kind is key, prefix, host or domain',
        collect,
      );
  }
  return command.optionsGroup('Options:');
}

export const hasSelection = (flags: SelectionFlags): boolean =>
  Object.keys(flags).some((name) => /^(from|to)([A-Z]|$)/.test(name));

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
  if (graph.info().keys === 'text') {
    throw new UsageError(
      `--${side} takes integers, but this graph's keys are text; use --${side}-prefix, or --${side}-start and --${side}-end`,
    );
  }
  return { range: boundsOf(`--${side}`, text) };
}

/** Each selector of one side, with the flags that asked for it. */
function selectorsOf(graph: Graph, flags: SelectionFlags, side: Side): [flags: string, selector: Selector][] {
  const each = (kind: Kind, select: (value: string) => Selector): [string, Selector][] =>
    (flags[`${side}${kind}`] ?? []).map((value) => [
      `--${side}${kind && '-'}${kind.toLowerCase()} ${quote(value)}`,
      select(value),
    ]);
  const [starts, ends] = [flags[`${side}Start`] ?? [], flags[`${side}End`] ?? []];
  if (starts.length !== ends.length && starts.length + ends.length > 1) {
    throw new UsageError(`to unite ranges, give each --${side}-start its --${side}-end`);
  }
  return [
    ...each('', (text) => integerRange(graph, side, text)),
    ...each('Prefix', (prefix) => ({ prefix })),
    ...each('Host', (host) => ({ host })),
    ...each('Domain', (domain) => ({ domain })),
    ...each('Positions', (text) => {
      const [start = 0, end = graph.order] = boundsOf(`--${side}-positions`, text);
      return { positions: [start, end] };
    }),
    ...each('Key', (key) => ({ keys: [key] })),
    ...Array.from({ length: Math.max(starts.length, ends.length) }, (_, index): [string, Selector] => [
      `the range from --${side}-start to --${side}-end`,
      { range: [starts.at(index), ends.at(index)] },
    ]),
  ];
}

const endOf = (side: Side): EdgeEnd => (side === 'from' ? 'source' : 'target');

/** The positions of each line of a file. Lines that match no node get one notice. */
function listedParts(graph: Graph, side: Side, file: string): Ranges[] {
  const listed = listedSelectors(graph, file);
  const finds = listed.map(({ selector, path, line }) => (): Ranges => {
    try {
      return graph.select(selector, endOf(side));
    } catch (error) {
      throw error instanceof UsageError ? new InputError(error.message, path, line) : error;
    }
  });
  graph.index.source.lookahead?.gather(finds);
  const parts = finds.map((find) => find());
  const unused = listed.filter((_, at) => parts[at].length === 0);
  if (listed.length === 0) notice(`--${side}-file ${quote(file)} lists nothing`);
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
export function partsOf(graph: Graph, flags: SelectionFlags): Partial<Record<Side, Ranges[]>> {
  const sides = (['from', 'to'] as const).map((side) => {
    const exceptions = (flags[`${side}Except`] ?? []).map((text): [string, Selector] => [
      `--${side}-except ${quote(text)}`,
      typedSelector(`--${side}-except`, text),
    ]);
    return { side, included: selectorsOf(graph, flags, side), exceptions };
  });
  graph.index.source.lookahead?.gather(
    sides.flatMap(({ side, included, exceptions }) =>
      [...included, ...exceptions].map(
        ([, selector]) =>
          () =>
            graph.select(selector, endOf(side)),
      ),
    ),
  );
  const [from, to] = sides.map(({ side, included, exceptions }) => {
    const find = ([asked, selector]: [string, Selector]): Ranges => {
      const positions = graph.select(selector, endOf(side));
      if (positions.length === 0) notice(`${asked} matches no node`);
      return positions;
    };
    const files = flags[`${side}File`] ?? [];
    const parts = [...included.map(find), ...files.flatMap((file) => listedParts(graph, side, file))];
    const isAll = included.length + files.length === 0;
    if (exceptions.length === 0) return isAll ? undefined : parts;
    const excepted = Ranges.unionOf(exceptions.map(find));
    return isAll
      ? [graph.select({ not: excepted }, endOf(side))]
      : parts.map((part) => part.subtract(excepted.within(part.bounds.at(0) ?? 0, part.bounds.at(-1) ?? 1)));
  });
  return { from, to };
}

export const unionOf = (parts?: readonly Ranges[]): Ranges | undefined => parts && Ranges.unionOf(parts);

export function selectionOf(graph: Graph, flags: SelectionFlags): EdgeSelection {
  const { from, to } = partsOf(graph, flags);
  return { from: unionOf(from), to: unionOf(to) };
}
