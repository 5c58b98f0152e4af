/**
 * One front-coded entry: the length of the prefix shared with the string before, the length of the
 * rest (both as varints), and the rest.
 */
import { ByteBuffer, checkFormat } from '@k2graph/storage';

/** The length of the common prefix of `previous` and `source[start, end)`. */
export function sharedPrefix(previous: ByteBuffer, source: Uint8Array, start: number, end: number): number {
  const { bytes } = previous;
  const limit = Math.min(previous.length, end - start);
  let shared = 0;
  while (shared < limit && bytes[shared] === source[start + shared]) shared++;
  return shared;
}

/** Appends the entry for `source[start, end)`, leaving out its first `shared` bytes. */
export function appendEntry(
  out: ByteBuffer,
  shared: number,
  source: Uint8Array,
  start: number,
  end: number,
): void {
  out.pushVarint(shared);
  out.pushVarint(end - start - shared);
  out.append(source, start + shared, end);
}

/** Decodes consecutive entries, each over the one before. */
export class EntryDecoder {
  readonly current = new ByteBuffer();
  /** The bytes that `current` shares with the string before it. */
  shared = 0;
  source: Uint8Array = new Uint8Array(0);
  offset = 0;

  next(): void {
    const { current } = this;
    const shared = this.varint();
    const end = this.varint() + this.offset;
    checkFormat(
      shared <= current.length && end <= this.source.length,
      'a front-coded entry is out of bounds',
    );
    current.length = this.shared = shared;
    current.append(this.source, this.offset, end);
    this.offset = end;
  }

  private varint(): number {
    let value = 0;
    for (let shift = 0; ; shift += 7) {
      const byte = this.source[this.offset++];
      value |= (byte & 0x7f) << shift;
      if (!(byte >= 0x80) || shift === 28) return value & 0x7fffffff;
    }
  }
}
