/**
 * A file that another task will read in slices. Sealing appends a CRC for each block, so a reader can check just
 * the blocks that it reads, and returns the CRC of that table, by which the reader knows the file.
 */
import { checksumOf } from '../checksum.js';
import { readFully } from './descriptors.js';

/** Small, because a binary search reads a block for each probe. */
const BLOCK_BYTES = 1 << 14;
const BATCH_BYTES = 1 << 22;

/** A sealed file is not what was written. */
export class BrokenSeal extends Error {}

export function sealedSize(bytes: number): number {
  return bytes + 4 * Math.ceil(bytes / BLOCK_BYTES);
}

function forEachBlock(
  descriptor: number,
  start: number,
  end: number,
  visit: (block: Uint8Array, position: number) => void,
): void {
  const batch = new Uint8Array(Math.min(BATCH_BYTES, end - start));
  for (let position = start; position < end; position += BATCH_BYTES) {
    const bytes = batch.subarray(0, Math.min(BATCH_BYTES, end - position));
    if (!readFully(descriptor, bytes, position)) throw new BrokenSeal();
    for (let at = 0; at < bytes.length; at += BLOCK_BYTES)
      visit(bytes.subarray(at, at + BLOCK_BYTES), position + at);
  }
}

/** The table to append to a file of `bytes` bytes. */
export function sealTable(descriptor: number, bytes: number): Uint32Array {
  const table = new Uint32Array(Math.ceil(bytes / BLOCK_BYTES));
  forEachBlock(
    descriptor,
    0,
    bytes,
    (block, position) => (table[position / BLOCK_BYTES] = checksumOf(block)),
  );
  return table;
}

/** A function that reads from a sealed file, and throws BrokenSeal if what it reads has changed. */
export function sealedReader(
  descriptor: number,
  bytes: number,
  seal: number,
): (into: Uint8Array, position: number) => void {
  const table = new Uint32Array(Math.ceil(bytes / BLOCK_BYTES));
  if (!readFully(descriptor, new Uint8Array(table.buffer), bytes) || checksumOf(table) !== seal)
    throw new BrokenSeal();
  return (into, start) => {
    const end = start + into.length;
    forEachBlock(
      descriptor,
      start - (start % BLOCK_BYTES),
      Math.min(bytes, Math.ceil(end / BLOCK_BYTES) * BLOCK_BYTES),
      (block, position) => {
        if (checksumOf(block) !== table[position / BLOCK_BYTES]) throw new BrokenSeal();
        into.set(
          block.subarray(Math.max(0, start - position), end - position),
          Math.max(0, position - start),
        );
      },
    );
  };
}
