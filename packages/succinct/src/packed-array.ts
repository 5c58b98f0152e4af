import { checkBelow } from '@k2graph/base';
import { allocate, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { bitLength, orWordAt, VALUE_END, wordAt, wordOf } from './bits.js';

const MAX_WIDTH = 53;

/** Two spare words let any value be read with whole-word loads. */
const wordCount = (length: number, width: number): number => Math.floor((length * width) / 32) + 2;

function checkedLargest(values: ArrayLike<number>): number {
  let largest = 0;
  for (let index = 0; index < values.length; index++) {
    checkBelow('a value', values[index], VALUE_END);
    if (values[index] > largest) largest = values[index];
  }
  return largest;
}

/**
 * Integers of one width, from 0 to 53 bits, end to end: value `i` starts at bit `i × width`.
 * Access takes constant time.
 */
export class PackedArray {
  /** Masks the value's only word or, from 32 bits up, its second. */
  private readonly mask: number;

  private constructor(
    readonly length: number,
    readonly width: number,
    /** @internal */ readonly words: Int32Array,
  ) {
    this.mask = ~(-1 << (width & 31));
  }

  /** An array of zeros. */
  static create(length: number, width: number): PackedArray {
    checkBelow('the length', length, VALUE_END);
    checkBelow('the width', width, MAX_WIDTH + 1);
    return new PackedArray(length, width, allocate(Int32Array, wordCount(length, width)));
  }

  /** The values, at the least width that holds them. */
  static from(values: ArrayLike<number>): PackedArray {
    const packed = PackedArray.create(values.length, bitLength(checkedLargest(values)));
    if (packed.width < 32) packed.fillMany(0, new Int32Array(values), values.length);
    else for (let index = 0; index < values.length; index++) packed.fillUnchecked(index, values[index]);
    return packed;
  }

  static read(reader: LayoutReader): PackedArray {
    const length = reader.number();
    const width = reader.number(MAX_WIDTH);
    return new PackedArray(length, width, reader.array(Int32Array, wordCount(length, width)));
  }

  write(writer: LayoutWriter): void {
    writer.number(this.length);
    writer.number(this.width);
    writer.array(this.words);
  }

  get(index: number): number {
    checkBelow('the index', index, this.length);
    return this.getUnchecked(index);
  }

  /** `get` for an index known to be in [0, length). */
  getUnchecked(index: number): number {
    const start = index * this.width;
    const low = wordAt(this.words, start);
    if (this.width < 32) return low & this.mask;
    return (low >>> 0) + (wordAt(this.words, start + 32) & this.mask) * 2 ** 32;
  }

  set(index: number, value: number): void {
    checkBelow('the value', value, 2 ** this.width);
    checkBelow('the index', index, this.length);
    for (let bit = index * this.width, end = bit + this.width; bit < end;) {
      const span = Math.min(32 - (bit & 31), end - bit);
      this.words[wordOf(bit)] &= ~((-1 >>> (32 - span)) << (bit & 31));
      bit += span;
    }
    this.fillUnchecked(index, value);
  }

  /** @internal `fillUnchecked` for `count` values from `first` on, where the width is below 32. */
  fillMany(first: number, values: Int32Array, count: number): void {
    const { words, width, mask } = this;
    let word = wordOf(first * width);
    let used = (first * width) & 31;
    let bits = words[word];
    for (let index = 0; index < count; index++) {
      const value = values[index] & mask;
      bits |= value << used;
      used += width;
      if (used < 32) continue;
      words[word++] = bits;
      used -= 32;
      bits = value >> (width - used);
    }
    words[word] = bits;
  }

  /** @internal Stores the low `width` bits of `value` at an index that is in range and still holds 0. */
  fillUnchecked(index: number, value: number): void {
    const start = index * this.width;
    if (this.width < 32) {
      orWordAt(this.words, start, value & this.mask);
    } else {
      orWordAt(this.words, start, value | 0);
      orWordAt(this.words, start + 32, (value / 2 ** 32) & this.mask);
    }
  }
}
