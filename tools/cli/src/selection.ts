/** The flags that select sources and targets. */
import { quote, UsageError } from '@k2graph/base';
import type { EdgeSelection, Graph, Selector } from '@k2graph/graph';
import type { Command } from 'commander';
import { collect } from './arguments.js';
import { notice } from './output.js';

type Side = 'from' | 'to';
type Kind = '' | 'Prefix' | 'Host' | 'Domain' | 'Start' | 'End' | 'Key' | 'Positions';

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
      .option(`--${side}-positions <A:B>`, 'rows or columns of the matrix, counted from 0', collect);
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

/** The positions that the flags select. A flag that matches no node gets a notice. */
export function selectionOf(graph: Graph, flags: SelectionFlags): EdgeSelection {
  const sides = (['from', 'to'] as const).map((side) =>
    selectorsOf(graph, flags, side).map(([asked, selector]) => ({
      asked,
      find: () => graph.select(selector, side === 'from' ? 'source' : 'target'),
    })),
  );
  graph.index.source.lookahead?.gather(sides.flat().map(({ find }) => find));
  const [from, to] = sides.map((side) => {
    const parts = side.map(({ asked, find }) => {
      const positions = find();
      if (positions.length === 0) notice(`${asked} matches no node`);
      return positions;
    });
    return parts.length === 0 ? undefined : parts.reduce((all, part) => all.union(part));
  });
  return { from, to };
}
