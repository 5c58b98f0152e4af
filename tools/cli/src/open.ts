/** How a command opens its index: whole, or a page at a time. */
import { freeMemory, sizeIn } from '@k2graph/base';
import { Graph, halfOfCache, headerOf, openStore } from '@k2graph/graph';
import type { AnyOperation } from '@k2graph/operations/quick';
import { FileStore, loadedBytes, nameOfUrl, type ByteStore } from '@k2graph/storage';
import { openUrlStore } from '@k2graph/storage/node';
import type { QueryFlags } from './arguments.js';
import { isUrl } from './is-url.js';
import { notice } from './output.js';
import { blockInterruptibly } from './signals.js';

const DEFAULT_CACHE_BYTES = 1 << 28;

let unpack = (graph: Graph): Promise<Graph> => Promise.resolve(graph);

/** The quick commands go without, so that their bundle holds none of the analyses' code. */
export function unpackWith(given: typeof unpack): void {
  unpack = given;
}

function openFor(
  index: string,
  flags: QueryFlags,
  cacheFor: (loadedBytes: number, isPacked: boolean) => number | undefined,
): Graph {
  const given = flags.cache === undefined ? undefined : sizeIn(flags.cache);
  const name = isUrl(index) ? nameOfUrl(index) : index;
  const cacheOf = (store: ByteStore): number | undefined => {
    const header = headerOf(store, name);
    return given ?? cacheFor(loadedBytes(store.size, header), header.growth > 0);
  };
  if (!isUrl(index)) {
    const store = FileStore.open(index);
    return new Graph(openStore(store, index, { checksums: flags.checksums, cache: cacheOf(store) }));
  }

  const store = openUrlStore(index, halfOfCache(given ?? DEFAULT_CACHE_BYTES), {
    during: blockInterruptibly,
    onSlow: () => notice('the server is slow, or is being asked again; still waiting'),
  });
  const cache = cacheOf(store);
  // Checksums are what keeps two versions of a distant file apart, so they stay on.
  return new Graph(openStore(store, name, { cache: cache && halfOfCache(cache) }));
}

/** Loaded if it leaves as much memory free, and else streamed. */
function cacheForWhole(bytes: number): number | undefined {
  const available = freeMemory();
  return 2 * bytes <= available ? undefined : Math.max(1 << 24, Math.floor(available / 8));
}

/** For a command that reads a few pages. */
export function open(index: string, flags: QueryFlags): Graph {
  return openFor(index, flags, () => DEFAULT_CACHE_BYTES);
}

/** A pass reads each page once, so only a packed index gains by being loaded for it: all cores then decode it. */
export async function openToRead(
  index: string,
  flags: QueryFlags,
  reads: AnyOperation['reads'],
): Promise<Graph> {
  if (reads === 'lookup' || reads === 'pages') return open(index, flags);
  const cacheFor = (bytes: number, isPacked: boolean): number | undefined =>
    reads === 'pass' && !isPacked ? DEFAULT_CACHE_BYTES : cacheForWhole(bytes);
  return await unpack(openFor(index, flags, cacheFor));
}

/** For one that answers any number of queries. Downloading all of an index for them would seldom pay. */
export function openForQueries(index: string, flags: QueryFlags): Graph {
  return isUrl(index) ? open(index, flags) : openFor(index, flags, cacheForWhole);
}
