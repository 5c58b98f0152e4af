/** The ways to group nodes into named blocks. */
import { checkOptions, describeValue, option, quote, UsageError, type Option } from '@k2graph/base';
import { appendText } from '@k2graph/formats';
import { Partition, PartitionBuilder } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';
import { decodeKey, encodeKey, ManyNames, NameSorter } from '@k2graph/succinct';
import { appendHost } from '../keys/host-finder.js';
import { hostReader } from '../keys/host-reader.js';
import { forEachHostRun } from '../keys/host-runs.js';
import { PermutedKeys } from '../keys/permuted-keys.js';
import { sortedText } from '../keys/sorted-text.js';

import { prefetchKeys } from '../query/prefetch.js';

import type { GraphIndex } from '../sections/read-index.js';
import { HOST_GROUPINGS, HOST_GROUPS, type HostGrouping } from './host-groups.js';

export type Grouping =
  | HostGrouping
  /** The host and this many segments of the path. */
  | { readonly path: number }
  /** This many blocks with equal numbers of nodes. */
  | { readonly grid: number }
  /** The nodes that share a value of this attribute. */
  | { readonly attribute: string }
  /** A name may have several prefixes. A key under several prefixes goes to the longest. */
  | { readonly prefixes: Iterable<readonly [name: string, prefix: string]> };

const PARAMETERS = {
  path: option.integer(0, 2 ** 32),
  grid: option.integer(1, 1 << 24),
  attribute: option.text(),
  prefixes: option.data(['object'], 'a list of names and prefixes'),
};

export const GROUPING_OPTION: Option<Grouping> = option.data(
  ['string', 'object'],
  `one of ${HOST_GROUPINGS.join(', ')}, or an object with one of ${Object.keys(PARAMETERS).join(', ')}`,
  `${HOST_GROUPINGS.join(', ')}, path:N, grid:N, attribute:NAME or prefixes:FILE, whose lines are a name, a tab and a prefix`,
  '--by <grouping>',
);

/** Blocks are numbered in the order in which they sort by name. */
export interface Blocks {
  readonly partition: Partition;
  readonly names: ManyNames;
}

/** Renumbers blocks into the byte order of their names. */
function inNameOrder({ starts, blocks }: Partition, sorter: NameSorter): Blocks {
  const names = new ManyNames();
  const ranks = sorter.finish((name) => names.add(name));
  return {
    partition: new Partition(
      starts,
      blocks.map((block) => (block === Partition.NONE ? block : ranks[block])),
    ),
    names,
  };
}

/** The positions by block, from a pass over the keys. `blockOf` gets a host and the segments of its path. */
function partitionKeys(
  index: GraphIndex,
  query: string,
  pathSegments: number,
  blockOf: (name: ByteBuffer) => number,
): Partition {
  const name = new ByteBuffer();
  const builder = new PartitionBuilder();
  const { list } = sortedText(index, query);
  forEachHostRun(
    list,
    index,
    ({ start, end, host, path }) => {
      name.length = 0;
      appendHost(host.bytes, 0, host.length, true, name);
      name.append(path.bytes, 0, path.length);
      if (host.length > 0) builder.add(start, end, blockOf(name));
      return true;
    },
    { pathSegments },
  );
  return builder.finish();
}

function byHost(index: GraphIndex, by: HostGrouping): Blocks {
  const names = new NameSorter();
  const blockOf = (host: ByteBuffer): number =>
    by === 'host'
      ? names.add(host.bytes, host.length)
      : names.add(encodeKey(HOST_GROUPS[by](decodeKey(host.view()))));
  const name = new ByteBuffer();
  if (index.keys instanceof PermutedKeys && index.keys.type === 'text') {
    const [builder, hostOf] = [new PartitionBuilder(), hostReader(index)];
    for (let node = 0; node < index.keys.count; node++, name.length = 0) {
      appendText(hostOf(node), name);
      if (name.length > 0) builder.add(node, node + 1, blockOf(name));
    }
    return inNameOrder(builder.finish(), names);
  }
  const partition = index.hosts?.partition((host) => {
    name.length = 0;
    index.hosts?.appendName(host, name);
    return blockOf(name);
  });
  return inNameOrder(partition ?? partitionKeys(index, 'grouping by host', 0, blockOf), names);
}

function byPath(index: GraphIndex, pathSegments: number): Blocks {
  const names = new NameSorter();
  return inNameOrder(
    partitionKeys(index, 'grouping by path', pathSegments, ({ bytes, length }) => names.add(bytes, length)),
    names,
  );
}

function byAttribute({ attributes }: GraphIndex, name: string): Blocks {
  const column = attributes.columnNamed(name);
  const isBoolean = attributes.columns[column].type === 'boolean';
  const [names, builder] = [new NameSorter(), new PartitionBuilder()];
  attributes.forEachPage(column, (page, first) => {
    const blocks = new Map<number, number>();
    for (let at = 0; at < page.codes.length; at++) {
      const code = page.codes.getUnchecked(at);
      if (!blocks.has(code)) {
        // No node can be named by the empty text, so no block is.
        const value = page.valueOf(code) ?? '';
        blocks.set(
          code,
          value === '' ? Partition.NONE : names.add(encodeKey(String(isBoolean ? value === 1 : value))),
        );
      }
      builder.add(first + at, first + at + 1, blocks.get(code) as number);
    }
  });
  return inNameOrder(builder.finish(), names);
}

function byGrid(index: GraphIndex, wanted: number): Blocks {
  const { keys } = index;
  const count = Math.min(wanted, keys.count);
  const bound = (block: number): number => Number((BigInt(block) * BigInt(keys.count)) / BigInt(count));
  prefetchKeys(index, () =>
    Array.from({ length: count }, (_, block) => [bound(block), bound(block + 1) - 1]).flat(),
  );
  const names = new ManyNames();
  const builder = new PartitionBuilder();
  for (let block = 0; block < count; block++) {
    const [start, end] = [bound(block), bound(block + 1)];
    const [first, last] = [keys.keyAt(start), keys.keyAt(end - 1)];
    const isIntegerRange = typeof last === 'number' && keys.countBelow !== undefined;
    const name = encodeKey(isIntegerRange ? `${first}:${last + 1}` : `${first} .. ${last}`);
    builder.add(start, end, names.add(name));
  }
  return { partition: builder.finish(), names };
}

function byPrefixes(index: GraphIndex, prefixes: Iterable<readonly [name: string, prefix: string]>): Blocks {
  const { list } = sortedText(index, 'grouping by prefixes');
  const names = new NameSorter();
  const owners = new Map<string, string>();
  const ranges = [...prefixes].map(([name, prefix]) => {
    if ((owners.get(prefix) ?? name) !== name)
      throw new UsageError(`the prefix ${quote(prefix)} has two names`);
    owners.set(prefix, name);
    const [start, end] = list.prefixRange(encodeKey(prefix));
    return { start, end, length: prefix.length, block: names.add(encodeKey(name)) };
  });
  // Prefix ranges nest or are apart, so a stack of those still open gives each position its longest.
  const builder = new PartitionBuilder();
  const open: typeof ranges = [];
  let done = 0;
  const advanceTo = (position: number): void => {
    for (let top = open.at(-1); top; top = open.at(-1)) {
      builder.add(done, (done = Math.min(position, top.end)), top.block);
      if (top.end > position) break;
      open.pop();
    }
    done = position;
  };
  for (const range of ranges
    .filter(({ start, end }) => start < end)
    .sort((a, b) => a.start - b.start || a.length - b.length)) {
    advanceTo(range.start);
    open.push(range);
  }
  advanceTo(list.length);
  return inNameOrder(builder.finish(), names);
}

export function groupNodes(index: GraphIndex, given: Grouping): Blocks {
  const by = typeof given === 'object' ? checkOptions('"by"', given, PARAMETERS) : given;
  if (typeof by === 'object' ? Object.keys(by).length !== 1 : !HOST_GROUPINGS.includes(by))
    throw new UsageError(`"by" must be ${GROUPING_OPTION.expected}; found ${describeValue(by)}`);
  if (typeof by === 'string') return byHost(index, by);
  if ('attribute' in by) return byAttribute(index, by.attribute);
  if ('path' in by) return byPath(index, by.path);
  return 'grid' in by ? byGrid(index, by.grid) : byPrefixes(index, by.prefixes);
}
