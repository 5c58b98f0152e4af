/** How a command opens its index: whole, or a page at a time. */
import { freemem } from 'node:os';
import { cacheBytesOf, Graph, halfOfCache, openStore } from '@k2graph/graph';
import { FileStore } from '@k2graph/storage';
import { openUrlStore } from '@k2graph/storage/node';
import type { QueryFlags } from './arguments.js';
import { notice } from './output.js';
import { blockInterruptibly } from './signals.js';

const DEFAULT_CACHE_BYTES = 1 << 28;

export const isUrl = (index: string): boolean => /^https?:\/\//i.test(index);

function openFor(index: string, flags: QueryFlags, cacheFor: (size: number) => number | undefined): Graph {
  const given = flags.cache === undefined ? undefined : cacheBytesOf(flags.cache);
  if (!isUrl(index)) {
    const store = FileStore.open(index);
    return new Graph(
      openStore(store, index, { checksums: flags.checksums, cache: given ?? cacheFor(store.size) }),
    );
  }

  const store = openUrlStore(index, halfOfCache(given ?? DEFAULT_CACHE_BYTES), {
    during: blockInterruptibly,
    onSlow: () => notice('the server is slow, or is being asked again; still waiting'),
  });
  const cache = given ?? cacheFor(store.size);
  // Checksums are what keeps two versions of a distant file apart, so they stay on.
  return new Graph(openStore(store, index, { cache: cache && halfOfCache(cache) }));
}

/** For a command that reads a few pages, or each page once. */
export function open(index: string, flags: QueryFlags): Graph {
  return openFor(index, flags, () => DEFAULT_CACHE_BYTES);
}

/** For one that reads all of the index, again and again: loaded if it leaves as much memory free, and else streamed. */
export function openWhole(index: string, flags: QueryFlags): Graph {
  const available = (process as Partial<NodeJS.Process>).availableMemory?.() ?? freemem();
  return openFor(index, flags, (size) =>
    2 * size <= available ? undefined : Math.max(1 << 24, Math.floor(available / 8)),
  );
}

/** For one that answers any number of queries. Downloading all of an index for them would seldom pay. */
export function openForQueries(index: string, flags: QueryFlags): Graph {
  return (isUrl(index) ? open : openWhole)(index, flags);
}
