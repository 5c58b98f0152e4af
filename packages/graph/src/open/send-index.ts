import {
  FileStore,
  Heap,
  kernelRegion,
  MemorySource,
  PageCache,
  plainRegion,
  receiveRegion,
  sendRegion,
  WaitingStore,
  type UnpackedPlaces,
  type FileHandle,
  type Region,
  type SentRegion,
  type UrlHandle,
} from '@k2graph/storage';
import { readIndex, type GraphIndex } from '../sections/read-index.js';

/** A thread needs some pages at once, however many share a cache. */
const LEAST_SHARE_BYTES = 1 << 16;

/** An open index on its way to other threads. */
export interface SentIndex {
  /** The same for all that one `sendIndex` sent. */
  readonly id: number;
  readonly name: string;
  /** The memory that pages lie in. Without `cached`, it is the whole index. */
  readonly slabs: readonly SentRegion[];
  readonly stride?: number;
  readonly places?: UnpackedPlaces;
  /** Each thread reads the pages into a cache of its own, of this size. */
  readonly cached?: {
    readonly from: FileHandle | UrlHandle | { readonly bytes: SentRegion };
    readonly bytes: number;
    readonly checks: boolean;
  };
}

/** The threads share one copy of a loaded index. Of any other they get caches that together equal its own. */
export function sendIndex({ source, name, given, checks }: GraphIndex, threads: number): SentIndex {
  const id = Math.random();
  if (source instanceof MemorySource)
    return {
      id,
      name,
      slabs: source.slabs.map(sendRegion),
      stride: source.stride,
      places: source.unpackedArea.places,
    };
  if (!(source instanceof PageCache)) throw new TypeError('an index is loaded or cached');
  const { store, memory } = source;
  const from =
    store instanceof FileStore || store instanceof WaitingStore
      ? store.handle
      : { bytes: sendRegion(given as Region) };
  const bytes = Math.max(LEAST_SHARE_BYTES, Math.floor(memory.byteLength / threads / 8) * 8);
  return { id, name, slabs: [sendRegion(memory)], cached: { from, bytes, checks } };
}

/** In the sender's heap if the thread was given room there, since the vectors of a product lie in that. */
function cacheMemory(senders: Region, byteLength: number): Region {
  const heap = Heap.of(senders);
  if (!heap) return plainRegion(byteLength);
  const byteOffset = heap.room.bytes >= byteLength ? heap.borrow(byteLength) : undefined;
  return byteOffset === undefined
    ? kernelRegion(byteLength)
    : { buffer: heap.buffer, byteOffset, byteLength };
}

const received = new Map<number, GraphIndex>();

export function receiveIndex({ id, name, slabs, stride, places, cached }: SentIndex): GraphIndex {
  const regions = slabs.map(receiveRegion);
  if (!cached) return readIndex(new MemorySource(regions, stride, places), name, false);
  const { from, bytes, checks } = cached;
  const open = (): GraphIndex => {
    const store =
      'descriptor' in from
        ? new FileStore(from)
        : 'version' in from
          ? new WaitingStore(from, bytes)
          : new MemorySource(from.bytes);
    return readIndex(new PageCache(store, cacheMemory(regions[0], bytes)), name, checks);
  };
  // A cache is kept from job to job.
  const index = received.get(id) ?? open();
  received.set(id, index);
  return index;
}
