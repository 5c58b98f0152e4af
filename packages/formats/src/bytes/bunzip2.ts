import { ByteBuffer } from '@k2graph/storage';
import bitIterator, { type Bits } from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { cutShort, StreamError, type ByteStream } from './decompress.js';

/** The decoder cannot wait for more, so a whole block must be at hand. */
const MOST_BLOCK_BYTES = 1 << 20;

/** Reads every stream of a bzip2 file, as parallel compressors write many. */
export async function* bunzip2(compressed: ByteStream): ByteStream {
  const queue: Uint8Array[] = [];
  const [out, room] = [new ByteBuffer(MOST_BLOCK_BYTES), new Int32Array(900_000)];
  let bits: Bits | undefined;
  /** The checksum is null between streams. */
  const state = { fed: 0, size: 0, checksum: null as number | null };
  const nextChunk = (): Uint8Array => {
    if (queue.length === 0) throw cutShort('bzip2');
    return queue.shift() as Uint8Array;
  };
  function* decodeLeaving(left: number): Iterable<Uint8Array> {
    for (
      bits ??= bitIterator(nextChunk);
      state.fed - bits.bytesRead > left || (left === 0 && state.checksum !== null);
      yield out.view()
    ) {
      out.length = 0;
      try {
        if (state.checksum === null)
          Object.assign(state, { size: 100_000 * bzip2.header(bits), checksum: 0 });
        else
          state.checksum = bzip2.decompress(bits, (byte) => out.push(byte), room, state.size, state.checksum);
      } catch (error) {
        throw error instanceof StreamError ? error : new StreamError('the bzip2 data is damaged');
      }
    }
  }
  for await (const chunk of compressed) {
    if (chunk.length > 0) state.fed += queue[queue.push(Buffer.from(chunk)) - 1].length;
    if (state.fed > 0) yield* decodeLeaving(MOST_BLOCK_BYTES);
  }
  yield* decodeLeaving(0);
}
