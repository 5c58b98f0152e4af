/**
 * Shared memory that is used again. The engine does not count such memory when it decides to collect garbage, so arrays that
 * were simply dropped would pile up.
 */
import { sharedBuffer } from '@k2graph/storage';

const LEAST_POOLED_BYTES = 1 << 16;
const MOST_SPARES = 64;
/** A buffer is not spent on less than this share of it. */
const LEAST_USE = 1 / 4;

const spares: ArrayBufferLike[] = [];

/** At least so many bytes. They are zero only if the buffer `isFresh`. */
export function takeBuffer(bytes: number): { buffer: ArrayBufferLike; isFresh: boolean } {
  const at = spares.findIndex(({ byteLength }) => byteLength >= bytes && byteLength * LEAST_USE <= bytes);
  return at < 0
    ? { buffer: sharedBuffer(bytes), isFresh: true }
    : { buffer: spares.splice(at, 1)[0], isFresh: false };
}

/** No thread may use the buffer afterwards. */
export function giveBuffer(buffer: ArrayBufferLike): void {
  if (buffer.byteLength < LEAST_POOLED_BYTES) return;
  spares.push(buffer);
  spares.sort((a, b) => a.byteLength - b.byteLength).splice(0, spares.length - MOST_SPARES);
}

export function dropSpareBuffers(): void {
  spares.length = 0;
}
