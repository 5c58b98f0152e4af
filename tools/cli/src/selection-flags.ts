/** The flags that select sources and targets, or nodes. */

import { option } from '@k2graph/base';
import { CONDITION_OPTIONS } from '@k2graph/graph';
import { Option, type Command } from 'commander';
import { addFlags, collect } from './flags.js';

/** A command about nodes has one side, whose flags have no prefix. */
export const SIDES = ['from', 'to', 'nodes', 'seed'] as const;
export type Side = (typeof SIDES)[number];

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
  where: [
    '<A=V>',
    'of those, only the nodes with this value of an attribute, or of another column of "k2graph nodes"; also !=, <, <=, > and >=',
  ],
  except: ['<kind:value>', 'leave these out; the kind is key, prefix, host or domain'],
};
export type Kind = keyof typeof KINDS;

export const flagOf = (side: Side, kind: Kind): string =>
  side === 'nodes' ? `--${kind}` : kind === 'range' && side !== 'seed' ? `--${side}` : `--${side}-${kind}`;

export function valuesOf(flags: object, side: Side, kind: Kind): readonly string[] {
  return (flags as Partial<Record<string, string[]>>)[new Option(flagOf(side, kind)).attributeName()] ?? [];
}

function withSide(command: Command, side: Side, what: string): Command {
  command.optionsGroup(`Select ${what} (repeat or mix to unite):`);
  for (const [kind, [argument, help]] of Object.entries(KINDS))
    command.option(`${flagOf(side, kind as Kind)} ${argument}`, help, collect);
  return command;
}

export const addNodeSelection = (command: Command): Command => withSide(command, 'nodes', 'nodes');

export const addSeedSelection = (command: Command): Command => withSide(command, 'seed', 'seeds');

export interface BothEnds {
  readonly within?: readonly string[];
  readonly around?: readonly string[];
  readonly hops?: number;
}

const BOTH_ENDS = {
  within: option.texts(
    'only those with both ends here; the kind is key, prefix, host, domain or file',
    '--within <kind:value>',
  ),
  around: option.texts(
    'only those among this node and the nodes near it, in either direction',
    '--around <key>',
  ),
  hops: option.integer(0, Infinity, 'how near that is (default: 1)'),
};

export function addSelection(command: Command): Command {
  withSide(withSide(command, 'from', 'sources'), 'to', 'targets');
  addFlags(command, { ...BOTH_ENDS, ...CONDITION_OPTIONS }, 'Select edges:');
  return command.optionsGroup('Options:');
}

/** Whether the flags leave only some of the matrix to read. */
export const selectsNodes = (flags: object): boolean =>
  ((flags as BothEnds).within ?? (flags as BothEnds).around) !== undefined ||
  (['from', 'to'] as const).some((side) =>
    (Object.keys(KINDS) as Kind[]).some((kind) => valuesOf(flags, side, kind).length > 0),
  );
