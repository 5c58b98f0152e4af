import { causeOf } from '@k2graph/base';
import xz from 'xz-decompress';
import { cutShort, StreamError, throughWebStream, type ByteStream } from './decompress.js';

const MAGIC = Buffer.from('fd377a585a00', 'hex');
const FOOTER = Buffer.from('YZ');
/** XZ Embedded's codes for an unknown check, too little memory, too large a dictionary and unknown options. */
const UNSUPPORTED = /error code [2346]$/;

/** The decoder stops at the end of one stream, so a file of several is cut between them: where a footer, zeros and a header meet. */
class Streams {
  hasEnded = false;
  /** Whether the last bytes given out were a footer, and perhaps zeros. */
  isAtFooter = false;
  private held: Buffer = Buffer.alloc(0);
  private last: Buffer = Buffer.alloc(0);

  constructor(private readonly chunks: AsyncIterator<Uint8Array>) {}

  async *next(): AsyncGenerator<Uint8Array> {
    for (let from = 1; ; from = 0) {
      while (!this.hasEnded && this.held.length < 64) {
        const next = await this.chunks.next();
        if (next.done) this.hasEnded = true;
        else this.held = Buffer.concat([this.held, next.value]);
      }
      const { held } = this;
      if (held.length === 0 || (from === 0 && this.isAtFooter && held.indexOf(MAGIC) === 0)) return;
      const header = held.indexOf(MAGIC, 1);
      const part = held.subarray(0, header > 0 ? header : this.hasEnded ? undefined : -MAGIC.length);
      this.held = held.subarray(part.length);
      const filled = part.subarray(0, part.findLastIndex((byte) => byte !== 0) + 1);
      this.last = Buffer.concat([this.last, filled.subarray(-2)]).subarray(-2);
      this.isAtFooter = this.last.equals(FOOTER);
      yield part;
    }
  }

  get hasMore(): boolean {
    return this.held.length > 0;
  }
}

export async function* unxz(compressed: ByteStream): ByteStream {
  const streams = new Streams(compressed[Symbol.asyncIterator]());
  do {
    const parts = streams.next();
    yield* throughWebStream(
      parts,
      (source) => new xz.XzReadableStream(source),
      (error) =>
        UNSUPPORTED.test(causeOf(error))
          ? new StreamError(
              'it uses a filter, check or dictionary of xz that cannot be read; pipe it in: xz -dc FILE | k2graph build - -o OUT.k2g',
            )
          : streams.hasEnded && !streams.isAtFooter
            ? cutShort('xz')
            : new StreamError('the xz data is damaged'),
    );
    for await (const rest of parts) if (rest.some((byte) => byte !== 0)) streams.isAtFooter = false;
    if (!streams.isAtFooter) throw new StreamError('other bytes follow the end of the xz data');
  } while (streams.hasMore);
}
