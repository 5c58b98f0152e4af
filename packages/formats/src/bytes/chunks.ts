import { copyBytes } from '@k2graph/storage';
import { CR, LF } from './characters.js';
import { StreamError, type ByteStream } from './decompress.js';

export const MAX_LINE_BYTES = 1 << 26;
export const LINE_TOO_LONG = 'the line is longer than the limit of 64 MiB';

/** Shared memory for chunks, used over and over: touching fresh pages costs more than parsing them. */
export class ChunkBuffers {
  private readonly spare: ArrayBufferLike[] = [];

  constructor(readonly chunkBytes: number) {}

  /** Room for `chunkBytes` or `least`, and for a line end after them. */
  take(least: number): Buffer {
    const reused = least <= this.chunkBytes ? this.spare.pop() : undefined;
    return Buffer.from(reused ?? new SharedArrayBuffer(Math.max(least, this.chunkBytes) + 1));
  }

  recycle(chunk: Uint8Array): void {
    this.spare.push(chunk.buffer);
  }
}

/**
 * Regroups a stream into chunks that end where `findEnd` says a record does; the last
 * gets a line end if it lacks one.
 */
export async function* recordChunks(
  stream: ByteStream,
  buffers: ChunkBuffers,
  findEnd: (bytes: Buffer) => number,
): AsyncIterable<Buffer> {
  let buffer = buffers.take(0);
  let length = 0;
  const cut = (): Buffer => {
    const end = findEnd(buffer.subarray(0, length));
    const full = buffer;
    length -= end;
    if (length >= MAX_LINE_BYTES) throw new StreamError(LINE_TOO_LONG);
    buffer = buffers.take(Math.min(MAX_LINE_BYTES, 2 * length));
    full.copy(buffer, 0, end, end + length);
    return full.subarray(0, end);
  };
  try {
    for await (const piece of stream) {
      for (let taken = 0; taken < piece.length;) {
        const part = piece.subarray(taken, taken + buffer.length - 1 - length);
        copyBytes(part, buffer, length);
        length += part.length;
        taken += part.length;
        if (length < buffer.length - 1) continue;
        const chunk = cut();
        if (chunk.length > 0) yield chunk;
      }
    }
  } catch (error) {
    // The whole lines go out first, so that the fault is reported at the right line.
    if (error instanceof StreamError && length < MAX_LINE_BYTES) yield cut();
    throw error;
  }
  if (length === 0) return;
  if (buffer[length - 1] !== LF && buffer[length - 1] !== CR) buffer[length++] = LF;
  yield buffer.subarray(0, length);
}

export function countLines(bytes: Uint8Array): number {
  let lines = 0;
  for (let at = 0; at < bytes.length; at++)
    if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) lines++;
  return lines;
}
