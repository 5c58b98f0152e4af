/** The flags that select sources and targets, or nodes. */

import { HOST_GROUPINGS, type EdgeFilter } from '@k2graph/graph';
import { Option, type Command } from 'commander';
import { collect } from './arguments.js';

/** A command about nodes has one side, whose flags have no prefix. */
export type Side = 'from' | 'to' | 'nodes';

/** Each with its argument and its help. */
const KINDS = {
  range: ['<A:B>', 'integer keys from A up to but not including B; either may be left out'],
  prefix: ['<text>', 'keys that start with the text'],
  host: ['<host>', 'one host, under any scheme, port and letter case'],
  domain: ['<domain>', 'a host and its subdomains'],
  start: ['<key>', 'keys from this one on'],
  end: ['<key>', 'keys before this one; pairs up with the start'],
  key: ['<key>', 'one node'],
  positions: ['<A:B>', 'rows or columns of the matrix, counted from 0'],
  file: ['<[kind:]file>', 'a key or a kind:value on each line; with a kind, a value of that kind'],
  where: ['<A=V>', 'of those, only the nodes with this value of an attribute; also !=, <, <=, > and >='],
  except: ['<kind:value>', 'leave these out; the kind is key, prefix, host or domain'],
};
export type Kind = keyof typeof KINDS;

export type SelectionFlags = EdgeFilter;

export const flagOf = (side: Side, kind: Kind): string =>
  side === 'nodes' ? `--${kind}` : kind === 'range' ? `--${side}` : `--${side}-${kind}`;

export function valuesOf(flags: object, side: Side, kind: Kind): readonly string[] {
  return (flags as Partial<Record<string, string[]>>)[new Option(flagOf(side, kind)).attributeName()] ?? [];
}

function withSide(command: Command, side: Side, what: string): Command {
  command.optionsGroup(`Select ${what} (repeat or mix to unite):`);
  for (const [kind, [argument, help]] of Object.entries(KINDS))
    command.option(`${flagOf(side, kind as Kind)} ${argument}`, help, collect);
  return command;
}

export const withNodeSelection = (command: Command): Command =>
  withSide(command, 'nodes', 'nodes').optionsGroup('Options:');

export function withSelection(command: Command): Command {
  return withSide(withSide(command, 'from', 'sources'), 'to', 'targets')
    .optionsGroup('Select edges:')
    .addOption(
      new Option('--external <group>', 'only those that leave their host, or their domain').choices(
        HOST_GROUPINGS,
      ),
    )
    .option('--no-self-loops', 'leave out those from a node to itself; in blocks, from a block to itself')
    .optionsGroup('Options:');
}

/** Whether any flag selects some of a side's nodes. */
const selects = (flags: object, side: Side): boolean =>
  (Object.keys(KINDS) as Kind[]).some((kind) => valuesOf(flags, side, kind).length > 0);

export const hasSelection = (flags: SelectionFlags): boolean =>
  selects(flags, 'from') || selects(flags, 'to');
