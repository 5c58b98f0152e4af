import type { ArrayType, Region } from '@k2graph/storage';
import { viewBlob, type Blob } from './blobs.js';
import type { Store } from './store.js';

/** Arrays in one blob: array `i` takes the bytes from `offsets[i]` to `offsets[i + 1]`. */
export interface ArraySet {
  readonly blob: Blob;
  readonly offsets: readonly number[];
}

export function putArrays(store: Store, arrays: readonly Region[]): ArraySet {
  const offsets = [0];
  for (const array of arrays) offsets.push(offsets[offsets.length - 1] + array.byteLength);
  return { blob: store.put(...arrays), offsets };
}

export function arrayAt<T extends Region>({ blob, offsets }: ArraySet, index: number, type: ArrayType<T>): T {
  return viewBlob(blob, type, offsets[index], (offsets[index + 1] - offsets[index]) / type.BYTES_PER_ELEMENT);
}
