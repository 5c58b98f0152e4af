import { checkBelow } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { BitVector } from './bit-vector.js';
import { bitsFrom, lowestOne, orWordAt, setBit } from './bits.js';
import { DacPlan } from './dac-plan.js';
import { PackedArray } from './packed-array.js';

const MAX_LEVELS = 54;
/** While decoding a batch: where in the output each value on the current level belongs. */
const places = new Uint32Array(1024);

/**
 * Directly Addressable Codes (Brisaboa, Ladra and Navarro 2013): integers in [0, 2^53), in space close
 * to their own bit lengths.
 *
 * Layout: level 0 has the lowest chunk of every value, and a flag for each that goes on. The rank of
 * that flag is the value's index on the next level. The last level has no flags.
 * Access costs one rank for each level after the first.
 */
export class Dac {
  readonly length: number;
  /** Of the longest value. */
  private readonly bits: number;
  /** What a unit of each level's chunk is worth. */
  private readonly scales: number[] = [1];

  /** @internal Use `from` or `read`. */
  constructor(
    /** @internal */ readonly chunks: readonly PackedArray[],
    /** @internal */ readonly flags: readonly BitVector[],
  ) {
    this.length = chunks[0].length;
    this.bits = chunks.reduce((sum, chunk) => sum + chunk.width, 0);
    for (let level = 1, bits = 0; level < chunks.length; level++) {
      bits += chunks[level - 1].width;
      // `**` yields a double even for a small result, and doubles would spread to every caller.
      this.scales.push(bits < 31 ? 1 << bits : 2 ** bits);
    }
  }

  static from(values: ArrayLike<number>): Dac {
    const plan = new DacPlan();
    plan.addAll(values);
    const builder = new DacBuilder(plan);
    builder.pushAll(values);
    return builder.finish();
  }

  static read(reader: LayoutReader): Dac {
    const levels = reader.number(MAX_LEVELS);
    const chunks = [PackedArray.read(reader)];
    const flags: BitVector[] = [];
    for (let level = 1; level < levels; level++) {
      flags.push(BitVector.read(reader));
      chunks.push(PackedArray.read(reader));
      const { length, ones } = flags[level - 1];
      checkFormat(
        length === chunks[level - 1].length && ones === chunks[level].length,
        'the levels of a DAC disagree on their lengths',
      );
    }
    return new Dac(chunks, flags);
  }

  write(writer: LayoutWriter): void {
    writer.number(this.chunks.length);
    this.chunks.forEach((chunk, level) => {
      chunk.write(writer);
      this.flags.at(level)?.write(writer);
    });
  }

  /** Throws a FormatError unless the rank directories are right. Linear time. */
  verify(): void {
    for (const flags of this.flags) flags.verify();
  }

  /** The chunk width of each level, lowest bits first. */
  get widths(): number[] {
    return this.chunks.map((chunk) => chunk.width);
  }

  get(index: number): number {
    checkBelow('the index', index, this.length);
    return this.getUnchecked(index);
  }

  /** `get` for an index known to be in [0, length). */
  getUnchecked(index: number): number {
    const { chunks, flags, scales } = this;
    let value = chunks[0].getUnchecked(index);
    for (let level = 0, at = index; level < flags.length && flags[level].getUnchecked(at);) {
      at = flags[level++].rank1Unchecked(at);
      value += chunks[level].getUnchecked(at) * scales[level];
    }
    return value;
  }

  /** Decodes the values in [start, end) into `out`, several times faster than one `get` for each. */
  decode(start: number, end: number, out: Uint32Array | Float64Array): void {
    checkBelow('the end', end, this.length + 1);
    checkBelow('the start', start, end + 1);
    checkBelow('the number of values', end - start, out.length + 1);
    if (this.bits > 32 && out instanceof Uint32Array)
      throw new RangeError('these values need a Float64Array');
    for (let from = start; from < end; from += places.length) {
      this.decodeBatch(from, Math.min(places.length, end - from), out, from - start);
    }
  }

  /** Goes a level at a time, so there is one rank a level and no branch on a value's length. */
  private decodeBatch(start: number, length: number, out: Uint32Array | Float64Array, offset: number): void {
    const { chunks, flags, scales } = this;
    const lowest = chunks[0];
    for (let index = 0; index < length; index++) {
      out[offset + index] = lowest.getUnchecked(start + index);
      places[index] = offset + index;
    }
    for (let level = 0, first = start, count = length; level < flags.length && count > 0; level++) {
      const { words } = flags[level];
      let kept = 0;
      for (let done = 0; done < count;) {
        const span = Math.min(32 - ((first + done) & 31), count - done);
        let bits = bitsFrom(words, first + done) & (-1 >>> (32 - span));
        for (; bits !== 0; bits &= bits - 1) places[kept++] = places[done + lowestOne(bits)];
        done += span;
      }
      first = flags[level].rank1Unchecked(first);
      count = kept;
      const chunk = chunks[level + 1];
      const scale = scales[level + 1];
      for (let index = 0; index < count; index++)
        out[places[index]] += chunk.getUnchecked(first + index) * scale;
    }
  }
}

/** Marks the values that are longer than `width` bits, and moves what is left of them to the front. */
function passOn(values: Int32Array, count: number, width: number, flags: Int32Array, first: number): number {
  let kept = 0;
  for (let done = 0; done < count; done += 32) {
    let marks = 0;
    for (let at = done, end = Math.min(count, done + 32); at < end; at++) {
      const rest = values[at] >> width;
      const goesOn = -rest >>> 31;
      values[kept] = rest;
      kept += goesOn;
      marks |= goesOn << at;
    }
    orWordAt(flags, first + done, marks);
  }
  return kept;
}

/** Writes a DAC in one pass, given a plan that has seen the same values. */
export class DacBuilder {
  private readonly chunks: PackedArray[];
  private readonly flagWords: Int32Array[];
  private readonly filled: number[];
  private readonly valueEnd: number;
  /** Values below 2^31 wait here and are written a level at a time, with no branch on their lengths. */
  private readonly batch: Int32Array;
  private waiting = 0;

  constructor(plan: DacPlan) {
    const { levels } = plan.optimize();
    this.chunks = levels.map(({ length, width }) => PackedArray.create(length, width));
    this.flagWords = levels.slice(0, -1).map(({ length }) => BitVector.allocateWords(length));
    this.filled = levels.map(() => 0);
    this.valueEnd = 2 ** levels.reduce((bits, { width }) => bits + width, 0);
    this.batch = new Int32Array(this.valueEnd <= 2 ** 31 ? Math.min(1024, levels[0].length) : 0);
  }

  push(value: number): void {
    if (value >= this.valueEnd) throw new RangeError(`the plan has no room for ${value}`);
    if (this.batch.length === 0) this.writeOne(value);
    else {
      this.batch[this.waiting++] = value;
      if (this.waiting === this.batch.length) this.writeBatch();
    }
  }

  /** The plan must have seen these values. */
  pushAll(values: ArrayLike<number>): void {
    const { batch } = this;
    if (batch.length === 0 || !(values instanceof Int32Array || values instanceof Uint32Array)) {
      for (let index = 0; index < values.length; index++) this.push(values[index]);
      return;
    }
    for (let start = 0; start < values.length; start += batch.length) {
      this.writeBatch();
      batch.set(values.subarray(start, start + batch.length));
      this.waiting = Math.min(batch.length, values.length - start);
    }
    this.writeBatch();
  }

  finish(): Dac {
    this.writeBatch();
    if (this.chunks.some((chunk, level) => chunk.length !== this.filled[level])) {
      throw new RangeError('the values pushed are not those that the plan saw');
    }
    const flags = this.flagWords.map((words, level) => BitVector.fromWords(words, this.filled[level]));
    return new Dac(this.chunks, flags);
  }

  private writeOne(value: number): void {
    for (let level = 0, rest = value; ; level++) {
      const chunk = this.chunks[level];
      const index = this.filled[level]++;
      chunk.fillUnchecked(index, rest);
      rest = Math.floor(rest / 2 ** chunk.width);
      if (rest === 0) return;
      setBit(this.flagWords[level], index);
    }
  }

  private writeBatch(): void {
    const { batch, chunks, flagWords, filled } = this;
    for (let level = 0, count = this.waiting; count > 0; level++) {
      const first = filled[level];
      chunks[level].fillMany(first, batch, count);
      filled[level] += count;
      count =
        level < flagWords.length ? passOn(batch, count, chunks[level].width, flagWords[level], first) : 0;
    }
    this.waiting = 0;
  }
}
