/** The start of a stream, without using it up. */
import { archiveFormatOf } from '../web/framing.js';
import { countLines } from './chunks.js';
import { StreamError, type ByteStream } from './decompress.js';

/** How much of an input its format, separator and header are decided from. */
export const HEAD_BYTES = 1 << 17;

export interface Peeked {
  readonly head: Buffer;
  readonly headIsAll: boolean;
  bytes(skip?: number): ByteStream;
}

/** The head has a fixed size, so no decision depends on how a pipe delivered the bytes. */
export async function peek(stream: ByteStream): Promise<Peeked> {
  const iterator = stream[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  let [ended, failure]: [boolean, StreamError?] = [false];
  try {
    for (let length = 0; length <= HEAD_BYTES && !ended;) {
      const next = await iterator.next();
      if (next.done) ended = true;
      else length += chunks[chunks.push(Buffer.from(next.value)) - 1].length;
    }
  } catch (error) {
    if (!(error instanceof StreamError)) throw error;
    // A web archive has no lines, so its reader is left to say where it fails.
    if (archiveFormatOf(Buffer.concat(chunks))) failure = error;
    else throw Object.assign(error, { line: 1 + countLines(Buffer.concat(chunks)) });
  }
  const taken = Buffer.concat(chunks);
  return {
    head: taken.subarray(0, HEAD_BYTES),
    headIsAll: ended,
    async *bytes(skip: number = 0): ByteStream {
      yield taken.subarray(skip);
      if (failure) throw failure;
      if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
    },
  };
}
