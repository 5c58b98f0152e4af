/** The ways to group nodes into named blocks. */
import { checkInteger, checkProperties, inverted, quote, UsageError } from '@k2graph/base';
import { Partition, PartitionBuilder } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';
import { decodeKey, encodeKey, NameList, NameTable, sortNames } from '@k2graph/succinct';
import { getDomain } from 'tldts';
import { HostTable } from '../keys/host-table.js';
import { appendHost, forEachHostRun } from '../keys/hosts.js';
import { sortedText } from '../query/selection.js';
import type { GraphIndex } from '../sections/read-index.js';

export type Grouping =
  | 'host'
  /** The registrable domain, by the ICANN part of the public suffix list. */
  | 'domain'
  /** The host and this many segments of the path. */
  | { readonly path: number }
  /** This many blocks with equal numbers of nodes. */
  | { readonly grid: number }
  /** A name may have several prefixes. A key under several prefixes goes to the longest. */
  | { readonly prefixes: Iterable<readonly [name: string, prefix: string]> };

/** Blocks are numbered in the order in which they sort by name. */
export interface Blocks {
  readonly partition: Partition;
  readonly names: NameList;
}

/** Renumbers blocks into the byte order of their names. */
function inNameOrder({ starts, blocks }: Partition, names: NameList): Blocks {
  const sequence = sortNames(names);
  const ranks = inverted(sequence);
  const sorted = new NameList(names.count, names.byteLength);
  for (const block of sequence) sorted.add(names.bytes, names.offsets[block], names.offsets[block + 1]);
  return {
    partition: new Partition(
      starts,
      blocks.map((block) => (block === Partition.NONE ? block : ranks[block])),
    ),
    names: sorted,
  };
}

function byHost(index: GraphIndex, asDomains: boolean): Blocks {
  const table =
    index.hosts ?? HostTable.build(sortedText(index, 'grouping by host').list, index.reversedHosts);
  const names = new NameTable();
  const name = new ByteBuffer();
  const partition = table.partition((host) => {
    name.length = 0;
    table.appendName(host, name);
    if (!asDomains) return names.add(name.bytes, 0, name.length);
    const text = decodeKey(name.view());
    // An address, or a name that is itself a public suffix, is its own domain.
    const domain = encodeKey(getDomain(text, { extractHostname: false, validateHostname: false }) ?? text);
    return names.intern(domain, 0, domain.length);
  });
  return inNameOrder(partition, names);
}

function byPath(index: GraphIndex, pathSegments: number): Blocks {
  checkInteger('the number of path segments', pathSegments, 0);
  const names = new NameTable();
  const name = new ByteBuffer();
  const builder = new PartitionBuilder();
  const { list } = sortedText(index, 'grouping by path');
  forEachHostRun(list, { reversedHosts: index.reversedHosts, pathSegments }, ({ start, end, host, path }) => {
    name.length = 0;
    appendHost(host.bytes, 0, host.length, true, name);
    name.append(path.bytes, 0, path.length);
    if (host.length > 0) builder.add(start, end, names.intern(name.bytes, 0, name.length));
    return true;
  });
  return inNameOrder(builder.finish(), names);
}

function byGrid({ keys }: GraphIndex, wanted: number): Blocks {
  checkInteger('the size of the grid', wanted, 1, 1 << 24);
  const count = Math.min(wanted, keys.count);
  const bound = (block: number): number => Number((BigInt(block) * BigInt(keys.count)) / BigInt(count));
  const names = new NameList();
  const builder = new PartitionBuilder();
  for (let block = 0; block < count; block++) {
    const [start, end] = [bound(block), bound(block + 1)];
    const [first, last] = [keys.keyAt(start), keys.keyAt(end - 1)];
    const isIntegerRange = typeof last === 'number' && keys.countBelow !== undefined;
    const name = encodeKey(isIntegerRange ? `${first}:${last + 1}` : `${first} .. ${last}`);
    builder.add(start, end, names.add(name, 0, name.length));
  }
  return { partition: builder.finish(), names };
}

function byPrefixes(index: GraphIndex, prefixes: Iterable<readonly [name: string, prefix: string]>): Blocks {
  const { list } = sortedText(index, 'grouping by prefixes');
  const names = new NameTable();
  const owners = new Map<string, string>();
  const ranges = [...prefixes].map(([name, prefix]) => {
    if ((owners.get(prefix) ?? name) !== name)
      throw new UsageError(`the prefix ${quote(prefix)} has two names`);
    owners.set(prefix, name);
    const bytes = encodeKey(name);
    const [start, end] = list.prefixRange(encodeKey(prefix));
    return { start, end, length: prefix.length, block: names.intern(bytes, 0, bytes.length) };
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

export function groupNodes(index: GraphIndex, by: Grouping): Blocks {
  if (by === 'host' || by === 'domain') return byHost(index, by === 'domain');
  checkProperties('"by", unless it is "host" or "domain",', by, ['path', 'grid', 'prefixes']);
  if (Object.keys(by).length !== 1)
    throw new UsageError('"by" must have exactly one of path, grid and prefixes');
  if ('path' in by) return byPath(index, by.path);
  return 'grid' in by ? byGrid(index, by.grid) : byPrefixes(index, by.prefixes);
}
