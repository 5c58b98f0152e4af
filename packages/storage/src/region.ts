import { copyBytes } from './copy-bytes.js';

/** A range of bytes in a buffer. Every typed array is one; unlike a Uint8Array, it may pass 4 GiB. */
export interface Region {
  readonly buffer: ArrayBufferLike;
  readonly byteOffset: number;
  readonly byteLength: number;
}

export interface ArrayType<T> {
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBufferLike, byteOffset: number, length: number): T;
}

/** Below this, copying an array to a worker is cheaper than sharing it. */
const SHARE_FROM_BYTES = 1 << 16;

/** Memory that workers can share, or plain memory in a browser that forbids sharing. */
export function sharedBuffer(bytes: number): ArrayBufferLike {
  return typeof SharedArrayBuffer === 'function' ? new SharedArrayBuffer(bytes) : new ArrayBuffer(bytes);
}

/** Zeroed room that workers can share, but kernels cannot reach. */
export function plainRegion(byteLength: number): Region {
  return { buffer: sharedBuffer(byteLength), byteOffset: 0, byteLength };
}

/** A zeroed array. A large one is in shared memory, so that it reaches a worker without a copy. */
export function allocate<T>(type: ArrayType<T>, length: number): T {
  const bytes = length * type.BYTES_PER_ELEMENT;

  return new type(bytes >= SHARE_FROM_BYTES ? sharedBuffer(bytes) : new ArrayBuffer(bytes), 0, length);
}

export function totalBytes(regions: readonly Region[]): number {
  return regions.reduce((sum, region) => sum + region.byteLength, 0);
}

/** Fills `target` with some regions, end to end. */
export function copyRegions<Target extends Region>(regions: readonly Region[], target: Target): Target {
  let offset = target.byteOffset;
  for (const region of regions) {
    for (const slice of slicesOf(region)) {
      copyBytes(slice, new Uint8Array(target.buffer, offset, slice.length));
      offset += slice.length;
    }
  }
  return target;
}

export function joinRegions(regions: readonly Region[]): Uint8Array {
  return copyRegions(regions, new Uint8Array(totalBytes(regions)));
}

/** Small enough for one typed array, one system call and one call of zlib. */
const SLICE_BYTES = 1 << 30;

export function* slicesOf({ buffer, byteOffset, byteLength }: Region): Iterable<Uint8Array> {
  for (let done = 0; done < byteLength; done += SLICE_BYTES) {
    yield new Uint8Array(buffer, byteOffset + done, Math.min(SLICE_BYTES, byteLength - done));
  }
}
