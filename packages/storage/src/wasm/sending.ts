import type { Region } from '@k2graph/succinct';
import { slicesOf } from './checksum.js';

const copies = new WeakMap<Region, Region>();

/** An index opened from a file is in shared memory already. One opened from bytes is copied there once. */
export function sharedRegion(file: Region): Region {
  const { buffer, byteOffset, byteLength } = file;
  if (buffer instanceof SharedArrayBuffer) return { buffer, byteOffset, byteLength };
  const known = copies.get(file);
  if (known) return known;
  const copy = new SharedArrayBuffer(byteLength);
  for (const slice of slicesOf(file))
    new Uint8Array(copy, slice.byteOffset - byteOffset, slice.length).set(slice);
  const shared = { buffer: copy, byteOffset: 0, byteLength };
  copies.set(file, shared);
  return shared;
}
