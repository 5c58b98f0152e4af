/**
 * Part of a file that another task will read in slices. Its bytes are followed by a CRC for each block, so a reader can
 * check just the blocks that it reads. Its *seal* is the CRC of that table, by which the reader knows it.
 */
import { checksumOf } from '../checksum.js';
import { readFully, writeRegion } from './descriptors.js';

/** Small, because a binary search reads a block for each probe. */
const BLOCK_BYTES = 1 << 14;
const BATCH_BYTES = 1 << 22;

/** A sealed part is not what was written. */
export class BrokenSeal extends Error {}

/** Fills an array from an offset. */
type Filler = (into: Uint8Array, offset: number) => void;

export interface FilePart {
  readonly start: number;
  readonly bytes: number;
}

/** Where a sealed part ends, with its table. */
export function sealedEnd({ start, bytes }: FilePart): number {
  return start + bytes + 4 * Math.ceil(bytes / BLOCK_BYTES);
}

function forEachBatch(
  fill: Filler,
  start: number,
  end: number,
  visit: (batch: Uint8Array, offset: number) => void,
): void {
  const room = new Uint8Array(Math.min(BATCH_BYTES, end - start));
  for (let offset = start; offset < end; offset += BATCH_BYTES) {
    const batch = room.subarray(0, end - offset);
    fill(batch, offset);
    visit(batch, offset);
  }
}

function checksumsOf(batch: Uint8Array): Uint32Array {
  return new Uint32Array(Math.ceil(batch.length / BLOCK_BYTES)).map((_, block) =>
    checksumOf(batch.subarray(block * BLOCK_BYTES, (block + 1) * BLOCK_BYTES)),
  );
}

/** Writes what `fill` gives, and returns its seal. */
export function writeSealed(descriptor: number, { start, bytes }: FilePart, fill: Filler): number {
  const table = new Uint32Array(Math.ceil(bytes / BLOCK_BYTES));
  forEachBatch(fill, 0, bytes, (batch, offset) => {
    table.set(checksumsOf(batch), offset / BLOCK_BYTES);
    writeRegion(descriptor, batch, start + offset);
  });
  writeRegion(descriptor, table, start + bytes);
  return checksumOf(table);
}

/** A function that reads from a sealed part, and throws BrokenSeal if what it reads has changed. */
export function sealedReader(descriptor: number, { start, bytes }: FilePart, seal: number): Filler {
  const fill: Filler = (into, offset) => {
    if (!readFully(descriptor, into, start + offset)) throw new BrokenSeal();
  };
  const table = new Uint32Array(Math.ceil(bytes / BLOCK_BYTES));
  fill(new Uint8Array(table.buffer), bytes);
  if (checksumOf(table) !== seal) throw new BrokenSeal();
  return (into, from) => {
    const to = from + into.length;
    forEachBatch(
      fill,
      from - (from % BLOCK_BYTES),
      Math.min(bytes, Math.ceil(to / BLOCK_BYTES) * BLOCK_BYTES),
      (batch, offset) => {
        if (checksumsOf(batch).some((checksum, block) => checksum !== table[offset / BLOCK_BYTES + block]))
          throw new BrokenSeal();
        into.set(batch.subarray(Math.max(0, from - offset), to - offset), Math.max(0, offset - from));
      },
    );
  };
}
