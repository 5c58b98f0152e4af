/** Parts of a plain file that workers read for themselves, so that no one thread has to carry all the bytes. */
import { read, readSync } from 'node:fs';
import { promisify } from 'node:util';
import type { Scratch } from '@k2graph/storage';
import { TEXT_PADDING } from '../kernels/exports.js';
import { CR, lastLineEnd, LF } from './characters.js';
import type { ByteStream } from './decompress.js';

/** A part of an open file, such as some whole lines. Threads share their descriptors. */
export interface Span {
  readonly descriptor: number;
  readonly start: number;
  readonly end: number;
}

/** How far back from a span's planned end a line break is looked for. */
const WINDOW_BYTES = 1 << 13;

/** Cuts a span into ones of at most `size` bytes. It stops early at a very long line. */
export function* splitSpan({ descriptor, start, end }: Span, size: number): Iterable<Span> {
  const window = Buffer.allocUnsafeSlow(Math.min(size, WINDOW_BYTES));
  let at = start;
  while (end - at > size) {
    const from = at + size - window.length;
    const length = lastLineEnd(window.subarray(0, readSync(descriptor, window, 0, window.length, from)));
    if (length === 0) return;
    yield { descriptor, start: at, end: from + length };
    at = from + length;
  }
  if (at < end) yield { descriptor, start: at, end };
}

/**
 * A span's bytes with a final line break, in the scratch memory and padded as its kernels need. Undefined if they
 * cannot all be read, which is left for the stream to report.
 */
export function readSpan({ descriptor, start, end }: Span, scratch: Scratch): Buffer | undefined {
  const length = end - start;
  const room = scratch.array('span', Uint8Array, length + TEXT_PADDING).fill(0, length);
  try {
    if (readSync(descriptor, room, 0, length, start) < length) return undefined;
  } catch {
    return undefined;
  }
  const isEnded = room[length - 1] === LF || room[length - 1] === CR;
  if (!isEnded) room[length] = LF;
  return Buffer.from(room.buffer, room.byteOffset, isEnded ? length : length + 1);
}

/** `reach` is told how far the file has been read. */
export async function* spanBytes(
  { descriptor, start, end }: Span,
  reach?: (position: number) => void,
): ByteStream {
  for (let at = start; at < end;) {
    const room = Buffer.allocUnsafe(Math.min(1 << 20, end - at));
    const { bytesRead } = await promisify(read)(descriptor, room, 0, room.length, at);
    if (bytesRead === 0) return;
    at += bytesRead;
    reach?.(at);
    yield room.subarray(0, bytesRead);
  }
}
