/** Passing memory to another thread without a copy, and so that kernels can still reach it there. */
import { copyRegions, plainRegion, type ArrayType, type Region } from '../region.js';
import { Heap } from './heap.js';

/** A region on its way to another thread. It holds numbers, since a typed array of 4 GiB would arrive cut short. */
export interface SentRegion extends Region {
  readonly heap?: Pick<Heap, 'id' | 'memory'>;
}

const copies = new WeakMap<Region, Region>();
const received = new Map<number, WeakRef<Heap>>();

/** A region that is not in shared memory is copied there, once. */
export function sendRegion(region: Region): SentRegion {
  const { buffer, byteOffset, byteLength } = region;
  const heap = Heap.of(region);
  if (buffer instanceof SharedArrayBuffer)
    return { buffer, byteOffset, byteLength, heap: heap && { id: heap.id, memory: heap.memory } };
  const copy = copies.get(region) ?? copyRegions([region], plainRegion(byteLength));
  copies.set(region, copy);
  return copy;
}

export function receiveRegion({ heap: sent, ...region }: SentRegion): Region {
  if (sent && !Heap.of(region)) {
    const heap = received.get(sent.id)?.deref() ?? new Heap(sent.memory, sent.id);
    received.set(sent.id, new WeakRef(heap));
    heap.adopt(region.buffer);
  }
  return region;
}

export function receiveArray<T>(sent: SentRegion, type: ArrayType<T>): T {
  const { buffer, byteOffset, byteLength } = receiveRegion(sent);
  return new type(buffer, byteOffset, byteLength / type.BYTES_PER_ELEMENT);
}
