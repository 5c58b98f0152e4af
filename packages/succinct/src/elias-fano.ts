import { checkBelow } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { BitVector } from './bit-vector.js';
import { bitLength, setBit, VALUE_END } from './bits.js';
import { PackedArray } from './packed-array.js';

/**
 * A non-decreasing sequence of n integers up to u < 2^53, in about 2.25 + log2(u / n) bits each.
 *
 * Layout: the low ⌊log2(u / n)⌋ bits of each value are packed; value `i` with high part `h` sets bit
 * `h + i` of a bitvector, so that a zero closes each bucket of equal high parts.
 * Access costs one select; a search costs two, and a binary search of one bucket.
 */
export class EliasFano {
  readonly length: number;
  private readonly bucketSize: number;

  /** @internal Use `from`, `read` or an `EliasFanoBuilder`. */
  constructor(
    private readonly lows: PackedArray,
    private readonly highs: BitVector,
  ) {
    this.length = lows.length;
    this.bucketSize = 2 ** lows.width;
  }

  static from(values: ArrayLike<number>): EliasFano {
    const builder = new EliasFanoBuilder(values.length, values.length > 0 ? values[values.length - 1] : 0);
    for (let index = 0; index < values.length; index++) builder.push(values[index]);
    return builder.finish();
  }

  static read(reader: LayoutReader): EliasFano {
    const lows = PackedArray.read(reader);
    const highs = BitVector.read(reader);
    checkFormat(highs.ones === lows.length, 'the halves of an Elias-Fano list disagree on its length');
    return new EliasFano(lows, highs);
  }

  write(writer: LayoutWriter): void {
    this.lows.write(writer);
    this.highs.write(writer);
  }

  /** Throws a FormatError unless the rank directory is right. Linear time. */
  verify(): void {
    this.highs.verify();
  }

  get(index: number): number {
    return (this.highs.select1(index) - index) * this.bucketSize + this.lows.getUnchecked(index);
  }

  /** How many values are less than `value`, which may be any number. */
  countBelow(value: number): number {
    if (!(value > 0)) return 0;
    const bucket = Math.floor(value / this.bucketSize);
    if (bucket >= this.highs.length - this.length) return this.length;
    const low = value - bucket * this.bucketSize;
    let start = bucket === 0 ? 0 : this.highs.select0(bucket - 1) - (bucket - 1);
    for (let end = this.highs.select0(bucket) - bucket; start < end;) {
      const probe = Math.floor((start + end) / 2);
      if (this.lows.getUnchecked(probe) < low) start = probe + 1;
      else end = probe;
    }
    return start;
  }

  /** The first index that holds `value`, or −1. */
  indexOf(value: number): number {
    const index = this.countBelow(value);
    return index < this.length && this.get(index) === value ? index : -1;
  }
}

/** Writes an Elias-Fano list in one pass, given its length and its last value. */
export class EliasFanoBuilder {
  private readonly lows: PackedArray;
  private readonly highWords: Int32Array;
  private readonly highLength: number;
  private readonly bucketSize: number;
  private filled = 0;
  private previous = 0;

  constructor(
    length: number,
    private readonly largest: number,
  ) {
    checkBelow('the largest value', largest, VALUE_END);
    const lowWidth = Math.max(0, bitLength(Math.floor(largest / Math.max(1, length))) - 1);
    this.lows = PackedArray.create(length, lowWidth);
    this.bucketSize = 2 ** lowWidth;
    this.highLength = length + Math.floor(largest / this.bucketSize) + 1;
    this.highWords = BitVector.allocateWords(this.highLength);
  }

  push(value: number): void {
    if (value < this.previous)
      throw new RangeError(`values must not decrease: ${value} follows ${this.previous}`);
    checkBelow('a value', value, this.largest + 1);
    checkBelow('the index', this.filled, this.lows.length);
    this.lows.fillUnchecked(this.filled, value);
    setBit(this.highWords, Math.floor(value / this.bucketSize) + this.filled++);
    this.previous = value;
  }

  finish(): EliasFano {
    if (this.filled !== this.lows.length) {
      throw new RangeError(`expected ${this.lows.length} values, found ${this.filled}`);
    }
    return new EliasFano(this.lows, BitVector.fromWords(this.highWords, this.highLength));
  }
}
