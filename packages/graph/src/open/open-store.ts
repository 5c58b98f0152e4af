/** Opening an index whose bytes can be copied from somewhere, whole or a page at a time. */
import { IndexError } from '@k2graph/base';
import {
  blameIndex,
  kernelRegion,
  MemorySource,
  PageCache,
  readHeader,
  sharedBuffer,
  type ByteStore,
  type Region,
} from '@k2graph/storage';
import { readIndex, type GraphIndex } from '../sections/read-index.js';
import { cacheBytesOf, type OpenOptions } from './options.js';

/** A smaller index is quick without kernels, and saves compiling them. */
const LEAST_KERNEL_BYTES = 1 << 17;
/** A cache is one heap, and must leave room to work in. */
const MOST_CACHE_BYTES = 3 * 2 ** 30;

export const wantsKernels = (size: number, { wasm = true }: OpenOptions): boolean =>
  wasm && size >= LEAST_KERNEL_BYTES;

export const plainRegion = (byteLength: number): Region => ({
  buffer: sharedBuffer(byteLength),
  byteOffset: 0,
  byteLength,
});

function formatVersionOf(store: ByteStore, name: string): number {
  return blameIndex(name, () => readHeader(new PageCache(store, new Uint8Array(0)), name).version);
}

/** Room for a whole index, which workers can share. Format 1 needs it in one piece. */
export function roomFor(store: ByteStore, name: string, options: OpenOptions): MemorySource {
  const { size } = store;
  // Look first, so that a huge file of another kind is refused without being loaded.
  const version = formatVersionOf(store, name);
  try {
    if (!wantsKernels(size, options)) return new MemorySource(plainRegion(size));
    return MemorySource.forKernels(size, version === 1 ? size : undefined);
  } catch (error) {
    throw new IndexError(`${name} does not fit in memory; open it with a cache`, { cause: error });
  }
}

/** Loads the index, or with `cache` leaves it in the store, which it then owns. */
export function openStore(store: ByteStore, name: string, options: OpenOptions): GraphIndex {
  const { checksums = true, cache } = options;
  try {
    if (cache !== undefined && formatVersionOf(store, name) > 1) {
      const bytes = Math.min(store.size, cacheBytesOf(cache), MOST_CACHE_BYTES);
      const memory = wantsKernels(store.size, options) ? kernelRegion(bytes) : plainRegion(bytes);
      return readIndex(new PageCache(store, memory), name, checksums);
    }
    const source = roomFor(store, name, options);
    for (const [into, offset] of source.parts()) store.fill(into, offset);
    store.close?.();
    return readIndex(source, name, checksums);
  } catch (error) {
    store.close?.();
    throw error;
  }
}
