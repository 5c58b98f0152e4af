import { ZSTDDecoder } from 'zstddec/stream';
import { cutShort, StreamError, type ByteStream } from './decompress.js';

const SLICE_BYTES = 1 << 16;

/** Reads every frame of a zstd stream with the reference decoder, which checks their checksums. */
export async function* unzstd(compressed: ByteStream): ByteStream {
  const decoder = new ZSTDDecoder();
  await decoder.init();
  // The decoder pulls its input and cannot wait, but takes at most one slice a step.
  const slices: Uint8Array[] = [];
  let idleSteps = 0;
  function* supply(): Iterable<Uint8Array> {
    for (let slice = slices.shift(); slice; slice = slices.shift()) {
      idleSteps = 0;
      yield slice;
    }
  }
  const steps = decoder.decodeStreaming(supply())[Symbol.iterator]();
  function* decodeWhile(goesOn: () => boolean): Iterable<Uint8Array> {
    while (goesOn()) {
      let step: IteratorResult<Uint8Array>;
      try {
        step = steps.next();
      } catch {
        throw cutShort('zstd');
      }
      if (step.done) return;
      if (step.value.length > 0) yield step.value;
      // After an error the decoder reports nothing and stops advancing. A healthy step uses a byte at least.
      else if (++idleSteps > SLICE_BYTES)
        throw new StreamError(
          'the zstd data is damaged, or was made with --long; try "zstd -dc --long=31 FILE | k2graph build -"',
        );
    }
  }
  for await (const chunk of compressed) {
    for (let at = 0; at < chunk.length; at += SLICE_BYTES) slices.push(chunk.subarray(at, at + SLICE_BYTES));
    yield* decodeWhile(() => slices.length > 0);
  }
  yield* decodeWhile(() => true);
}
