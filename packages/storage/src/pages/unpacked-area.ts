import { copyRegions, joinRegions, sharedBuffer, totalBytes, type Region } from '../region.js';
import { Heap, MOST_HEAP_BYTES, type Block } from '../wasm/heap.js';
import type { UnpackedStore } from './page-source.js';

/** A thread takes room from the heap by this much. */
const CLAIM_BYTES = 1 << 21;

/** For each kind of page, the address and the length of each page. The address is 0 until the page has been made. */
export type UnpackedPlaces = Map<string, Uint32Array>;

/**
 * Where a loaded index keeps its unpacked pages: in its heap, for good, and for all the threads that share it. Two that
 * make one page at once only waste some room. Without a heap, or past its end, each thread has its own.
 */
export class UnpackedArea {
  private free: Block = { start: 0, bytes: 0 };

  constructor(
    private readonly memory: Region,
    readonly places: UnpackedPlaces = new Map(),
  ) {}

  unpackedStore(name: string, pages: number): UnpackedStore {
    const places = this.places.get(name) ?? new Uint32Array(sharedBuffer(8 * pages));
    this.places.set(name, places);
    return (page, make) => {
      const heap = Heap.of(this.memory);
      const known = Atomics.load(places, 2 * page);
      if (heap && known !== 0) return heap.bytesAt(known, Atomics.load(places, 2 * page + 1));
      const regions = make();
      const length = totalBytes(regions);
      const start = heap && this.take(heap, length);
      if (!heap || start === undefined) return joinRegions(regions);
      const bytes = copyRegions(regions, heap.bytesAt(start, length));
      Atomics.store(places, 2 * page + 1, length);
      Atomics.store(places, 2 * page, start);
      return bytes;
    };
  }

  private take(heap: Heap, length: number): number | undefined {
    if (length > this.free.bytes && heap.buffer.byteLength < MOST_HEAP_BYTES)
      this.free = heap.claim(Math.max(length, CLAIM_BYTES)) ?? this.free;
    const { start, bytes } = this.free;
    if (length > bytes) return undefined;
    this.free = { start: start + length, bytes: bytes - length };
    return start;
  }
}
