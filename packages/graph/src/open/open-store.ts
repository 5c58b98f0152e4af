/** Opening an index whose bytes can be copied from somewhere, whole or a page at a time. */
import { IndexError, sizeIn } from '@k2graph/base';
import {
  blameIndex,
  kernelRegion,
  MemorySource,
  PageCache,
  plainRegion,
  readHeader,
  type ByteStore,
  type Header,
} from '@k2graph/storage';
import { formatOf, readIndex, type GraphIndex } from '../sections/read-index.js';
import type { OpenOptions } from './options.js';

/** A smaller index is quick without kernels, and saves compiling them. */
const LEAST_KERNEL_BYTES = 1 << 17;
/** A cache is one heap, and must leave room to work in. */
const MOST_CACHE_BYTES = 3 * 2 ** 30;

/** A byte of a packed index is much more work than a plain one. */
export const wantsKernels = (size: number, { growth }: Header, { wasm = true }: OpenOptions): boolean =>
  wasm && (size >= LEAST_KERNEL_BYTES || (growth > 0 && size >= LEAST_KERNEL_BYTES / 64));

export function headerOf(store: ByteStore, name: string): Header {
  return blameIndex(name, () => readHeader(new PageCache(store, new Uint8Array(0)), name));
}

/** Room for a whole index, which workers can share. */
export function memoryForIndex(store: ByteStore, name: string, options: OpenOptions): MemorySource {
  const { size } = store;
  // Look first, so that a huge file of another kind is refused without being loaded.
  const header = headerOf(store, name);
  try {
    if (!wantsKernels(size, header, options)) return new MemorySource(plainRegion(size));
    return MemorySource.forKernels(size, formatOf(header).hasPages ? undefined : size);
  } catch (error) {
    throw new IndexError(`${name} does not fit in memory; open it with a cache`, { cause: error });
  }
}

/** Loads the index, or with `cache` leaves it in the store, which it then owns. */
export function openStore(store: ByteStore, name: string, options: OpenOptions): GraphIndex {
  const { checksums = true, cache } = options;
  try {
    const header = headerOf(store, name);
    if (cache !== undefined && formatOf(header).hasPages) {
      // What a packed index needs is known only roughly, and room that is never touched costs nothing.
      const bytes = Math.min(header.growth > 0 ? Infinity : store.size, sizeIn(cache), MOST_CACHE_BYTES);
      const memory = wantsKernels(store.size, header, options) ? kernelRegion(bytes) : plainRegion(bytes);
      return readIndex(new PageCache(store, memory), name, checksums);
    }
    const source = memoryForIndex(store, name, options);
    for (const [into, offset] of source.parts()) store.fill(into, offset);
    store.close?.();
    return readIndex(source, name, checksums);
  } catch (error) {
    store.close?.();
    throw error;
  }
}
