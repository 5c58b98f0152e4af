import { checkBelow } from '@k2graph/base';
import { allocate, ByteBuffer, checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { PackedArray } from '../packed-array.js';
import { appendEntry, EntryDecoder, sharedPrefix } from './front-coding.js';

/** A look-up decodes half a bucket; a bucket costs one whole string and an offset. */
const BUCKET_STRINGS = 16;
/** Pages keep each byte array far below the 4 GiB that one can hold, and bound the builder's buffer. */
const PAGE_STRINGS = 1 << 18;

interface Page {
  readonly bucketOffsets: PackedArray;
  readonly entries: Uint8Array;
}

/**
 * Distinct byte strings in increasing order, each stored as what it adds to the one before.
 *
 * Layout: pages of 2^18 strings, in buckets of 16 whose first string is whole.
 * Access decodes part of one bucket, or one entry when it follows the access before.
 * A search is a binary search of the buckets' first strings, then a scan of one bucket.
 */
export class FrontCodedList {
  private readonly decoder = new EntryDecoder();
  /** The index of the string in the decoder. */
  private decoded = -1;

  /** @internal Use `from`, `read` or a `FrontCodedListBuilder`. */
  constructor(
    readonly length: number,
    private readonly pages: readonly Page[],
  ) {}

  static from(strings: Iterable<Uint8Array>): FrontCodedList {
    const builder = new FrontCodedListBuilder();
    for (const string of strings) builder.push(string);
    return builder.finish();
  }

  static read(reader: LayoutReader): FrontCodedList {
    const length = reader.number(2 ** 32 - 1);
    const pages: Page[] = [];
    for (let left = length; left > 0; left -= PAGE_STRINGS) {
      const bucketOffsets = PackedArray.read(reader);
      const buckets = Math.ceil(Math.min(left, PAGE_STRINGS) / BUCKET_STRINGS);
      checkFormat(bucketOffsets.length === buckets, 'a page of strings has the wrong number of buckets');
      pages.push({ bucketOffsets, entries: reader.array(Uint8Array, reader.number(2 ** 32)) });
    }
    return new FrontCodedList(length, pages);
  }

  write(writer: LayoutWriter): void {
    writer.number(this.length);
    for (const { bucketOffsets, entries } of this.pages) {
      bucketOffsets.write(writer);
      writer.number(entries.length);
      writer.array(entries);
    }
  }

  /** Throws a FormatError unless every string decodes and is greater than the one before. */
  verify(): void {
    const previous = new ByteBuffer();
    for (let index = 0; index < this.length; index++) {
      const string = this.peek(index);
      checkFormat(index === 0 || compare(string, previous.view()) > 0, 'the strings are out of order');
      previous.length = 0;
      previous.append(string.bytes, 0, string.length);
    }
  }

  get(index: number): Uint8Array {
    return this.peek(index).view().slice();
  }

  /** @internal `get` without allocating: the first `length` of `bytes` are the string, until the next call. */
  peek(index: number): { readonly bytes: Uint8Array; readonly length: number; view(): Uint8Array } {
    checkBelow('the index', index, this.length);
    const { decoder } = this;
    const bucketStart = index - (index % BUCKET_STRINGS);
    let at = this.decoded;
    if (at < bucketStart || at > index) {
      const page = this.pages[Math.floor(index / PAGE_STRINGS)];
      decoder.source = page.entries;
      decoder.offset = page.bucketOffsets.getUnchecked((bucketStart % PAGE_STRINGS) / BUCKET_STRINGS);
      decoder.current.length = 0;
      at = bucketStart - 1;
    }
    this.decoded = -1; // Stays so if a damaged entry throws.
    for (; at < index; at++) decoder.next();
    this.decoded = index;
    return decoder.current;
  }

  /** How many strings are less than `string`. */
  countBelow(string: Uint8Array): number {
    return this.search(0, this.length, string, Infinity, 0);
  }

  /** The index of `string`, or −1. */
  indexOf(string: Uint8Array): number {
    const index = this.countBelow(string);
    return index < this.length && compare(this.peek(index), string) === 0 ? index : -1;
  }

  /** The indices [start, end) of the strings that begin with `prefix`. */
  prefixRange(prefix: Uint8Array): [start: number, end: number] {
    const start = this.countBelow(prefix);
    return [start, this.prefixEnd(prefix, start)];
  }

  /**
   * The end of `prefixRange(prefix)`, given an index `from` that is not past that end.
   * It gallops, so the cost is logarithmic in the distance and not in the list's length.
   * @internal
   */
  prefixEnd(prefix: Uint8Array, from: number): number {
    let start = from;
    let end = from - (from % BUCKET_STRINGS) + BUCKET_STRINGS;
    for (let step = BUCKET_STRINGS; end < this.length; end += step, step *= 2) {
      if (compare(this.peek(end), prefix, prefix.length) > 0) break;
      start = end;
    }
    return this.search(start, Math.min(end, this.length), prefix, prefix.length, 1);
  }

  /** The first index in [from, to] whose string, cut to `cut` bytes, compares as `least` or more. */
  private search(from: number, to: number, target: Uint8Array, cut: number, least: 0 | 1): number {
    let start = from;
    let low = Math.ceil(from / BUCKET_STRINGS);
    for (let high = Math.ceil(to / BUCKET_STRINGS); low < high;) {
      const probe = (low + high) >>> 1;
      if (compare(this.peek(probe * BUCKET_STRINGS), target, cut) >= least) high = probe;
      else {
        low = probe + 1;
        start = probe * BUCKET_STRINGS + 1;
      }
    }
    const end = Math.min(to, low * BUCKET_STRINGS);
    while (start < end && compare(this.peek(start), target, cut) < least) start++;
    return start;
  }
}

/** Negative if `string`, cut to `cut` bytes, comes first in byte order. */
function compare(
  string: { bytes: Uint8Array; length: number },
  target: Uint8Array,
  cut: number = Infinity,
): number {
  const { bytes } = string;
  const length = cut < string.length ? cut : string.length;
  for (let index = 0, end = Math.min(length, target.length); index < end; index++) {
    if (bytes[index] !== target[index]) return bytes[index] - target[index];
  }
  return length - target.length;
}

/** Writes a front-coded list in one pass, holding one page beyond the result. */
export class FrontCodedListBuilder {
  private readonly pages: Page[] = [];
  private readonly entries = new ByteBuffer();
  private readonly previous = new ByteBuffer();
  private bucketOffsets: number[] = [];
  private length = 0;

  /** Adds the first `length` bytes of `string`, which must be greater than the string before. */
  push(string: Uint8Array, length: number = string.length): void {
    const { previous, entries } = this;
    const shared = sharedPrefix(previous, string, 0, length);
    const increases =
      shared < length && (shared === previous.length || string[shared] > previous.bytes[shared]);
    if (this.length > 0 && !increases) {
      throw new RangeError(`strings must increase, but the one at index ${this.length} does not`);
    }
    const opensBucket = this.length % BUCKET_STRINGS === 0;
    if (opensBucket) this.bucketOffsets.push(entries.length);
    appendEntry(entries, opensBucket ? 0 : shared, string, 0, length);
    previous.length = shared;
    previous.append(string, shared, length);
    if (++this.length % PAGE_STRINGS === 0) this.closePage();
  }

  /** @internal Of the page being written. */
  get entryBytes(): number {
    return this.entries.length;
  }

  /** @internal */
  sharedWithLast(string: Uint8Array, length: number): number {
    return sharedPrefix(this.previous, string, 0, length);
  }

  finish(): FrontCodedList {
    if (this.bucketOffsets.length > 0) this.closePage();
    return new FrontCodedList(this.length, this.pages);
  }

  private closePage(): void {
    const entries = allocate(Uint8Array, this.entries.length);
    entries.set(this.entries.view());
    this.pages.push({ bucketOffsets: PackedArray.from(this.bucketOffsets), entries });
    this.entries.length = 0;
    this.bucketOffsets = [];
  }
}
