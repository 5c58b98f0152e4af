import { checkFormat, type LayoutReader, type LayoutWriter, viewOf } from '@k2graph/storage';
import { bitLength, orWordAt, wordAt } from './bits.js';

const BLOCK_BITS = 4;
const BLOCK = 1 << BLOCK_BITS;
const MOST_WIDTH = 53;
/** A search guesses from the page's density this often, and then halves. */
const GUESSES = 6;

/** Any 4 bytes hold this many bits from a place in the first. */
const MOST_QUICK_WIDTH = 25;

function fieldAt(words: Int32Array, bit: number, width: number): number {
  const low = wordAt(words, bit);
  return width < 32
    ? low & ~(-1 << width)
    : (low >>> 0) + (wordAt(words, bit + 32) & ~(-1 << width)) * 2 ** 32;
}

/**
 * Distinct increasing integers, with no select to read one: some 3 bits more than Elias-Fano, in a fifth of the time.
 *
 * Layout: value `i` is the first, plus `i`, plus the integers *skipped* so far. A page is records of bits. Where few are
 * skipped, each is a *run* of consecutive values: the skipped, and its first index. Otherwise each is a block of 16 values: the skipped at its
 * start, and then for each value those skipped since.
 */
export class IntegerPage {
  private readonly recordBits: number;
  private readonly density: number;
  private readonly view: DataView;
  /** The first value, if the page is blocks whose values can be read in 32-bit integers alone; and else −1. */
  private readonly quickFirst: number;
  /** The runs, unpacked: each one's first index, and what it adds to an index. */
  private readonly runStarts: number[] = [];
  private readonly runOffsets: number[] = [];
  /** Of the last value that was looked up. The next one, and its neighbours, are often there too. */
  private lastRun = 0;
  private lastIndex = 0;

  private constructor(
    private readonly first: number,
    private readonly length: number,
    /** 0 for blocks. */
    private readonly runs: number,
    private readonly skippedBits: number,
    /** Of a run's index, or of a value in a block. */
    private readonly smallBits: number,
    private readonly words: Int32Array,
  ) {
    this.recordBits = skippedBits + (runs > 0 ? 1 : BLOCK) * smallBits;
    this.view = viewOf(words);
    for (let bit = 0; bit < runs * this.recordBits; bit += this.recordBits) {
      this.runOffsets.push(first + fieldAt(words, bit, skippedBits));
      this.runStarts.push(fieldAt(words, bit + skippedBits, smallBits) | 0);
    }
    const last = runs > 0 ? this.inRuns(length - 1) : this.inWideBlocks(length - 1);
    const isQuick = runs === 0 && last < 2 ** 31 && Math.max(skippedBits, smallBits) <= MOST_QUICK_WIDTH;
    this.quickFirst = isQuick ? first | 0 : -1;
    this.density = length / (last - first + 1);
  }

  static from(values: Float64Array): IntegerPage {
    const { length } = values;
    const skipped = (index: number): number => values[index] - values[0] - index;
    const inBlock = (index: number): number => skipped(index) - skipped(index & -BLOCK);
    const starts = startsOfRuns(values);
    let widest = 0;
    for (let end = BLOCK; end < length + BLOCK; end += BLOCK)
      widest = Math.max(widest, inBlock(Math.min(end, length) - 1));
    const runs = starts.length <= length / (4 * BLOCK) ? starts.length : 0;
    const [skippedBits, smallBits] = [skipped(length - 1), runs > 0 ? length - 1 : widest].map(bitLength);
    const words = new Int32Array(wordCount(length, runs, skippedBits, smallBits));
    let bit = 0;
    const push = (value: number, width: number): void => {
      orWordAt(words, bit, value | 0);
      if (width > 32) orWordAt(words, bit + 32, (value / 2 ** 32) | 0);
      bit += width;
    };
    if (runs > 0) {
      for (const start of starts) {
        push(skipped(start), skippedBits);
        push(start, smallBits);
      }
    } else {
      for (let index = 0; index < length; index++) {
        if (index % BLOCK === 0) push(skipped(index), skippedBits);
        push(inBlock(index), smallBits);
      }
    }
    return new IntegerPage(values[0], length, runs, skippedBits, smallBits, words);
  }

  static read(reader: LayoutReader, first: number, length: number): IntegerPage {
    checkFormat(length > 0, 'a page of integers is empty');
    const [runs, skippedBits, smallBits] = [length, MOST_WIDTH, MOST_WIDTH].map(
      (most) => reader.number(most) | 0,
    );
    const words = reader.array(Int32Array, wordCount(length, runs, skippedBits, smallBits));
    return new IntegerPage(first, length, runs, skippedBits, smallBits, words);
  }

  write(writer: LayoutWriter): void {
    for (const number of [this.runs, this.skippedBits, this.smallBits]) writer.number(number);
    writer.array(this.words);
  }

  get(index: number): number {
    const { view, skippedBits, smallBits, quickFirst } = this;
    if (quickFirst < 0) return this.runs > 0 ? this.inRuns(index) : this.inWideBlocks(index);
    const record = Math.imul(index >> BLOCK_BITS, this.recordBits);
    const own = (record + skippedBits + Math.imul(index & (BLOCK - 1), smallBits)) | 0;
    const before = (view.getInt32(record >> 3, true) >> (record & 7)) & ~(-1 << skippedBits);
    return (
      (quickFirst + index + before + ((view.getInt32(own >> 3, true) >> (own & 7)) & ~(-1 << smallBits))) | 0
    );
  }

  /** Writes the values at increasing `indexes[start, end)`, each of which is `before` more than its index here. It stops at one past the page, and returns where. */
  getAll(indexes: Uint32Array, start: number, end: number, before: number, out: number[]): number {
    const { runOffsets, length } = this;
    let at = start;
    if (this.runs === 0)
      for (; at < end && indexes[at] - before < length; at++) out[at] = this.get((indexes[at] - before) | 0);
    while (at < end && indexes[at] - before < length) {
      const index = (indexes[at] - before) | 0;
      const run = this.isInRun(index, this.lastRun) ? this.lastRun : this.runOf(index);
      const runEnd = before + this.endOf(run);
      const offset = runOffsets[run] - before;
      do out[at] = offset + indexes[at];
      while (++at < end && indexes[at] < runEnd);
    }
    return at;
  }

  /** Where a value is, or −1. */
  indexOf(value: number): number {
    const { runStarts, runOffsets, length } = this;
    if (this.runs === 0) {
      const next = this.lastIndex + 1;
      if (next < length && this.get(next) === value) return (this.lastIndex = next);
      const index = (this.lastIndex = this.countBelow(value));
      return index < length && this.get(index) === value ? index : -1;
    }
    if (!this.isInRun(value - runOffsets[this.lastRun], this.lastRun)) {
      let run = 0;
      for (let left = this.runs, half; left > 1; left -= half) {
        half = left >> 1;
        run += half & -Number(runOffsets[run + half] + runStarts[run + half] <= value);
      }
      this.lastRun = run;
    }
    const index = value - runOffsets[this.lastRun];
    return this.isInRun(index, this.lastRun) ? index : -1;
  }

  countBelow(value: number): number {
    let low = 0;
    let high = this.length;
    for (let step = 0, guess = (value - this.first) * this.density; low < high; step++) {
      const probe = step < GUESSES ? Math.max(low, Math.min(high - 1, guess)) | 0 : (low + high) >> 1;
      const short = value - this.get(probe);
      // The values are distinct, so the answer is no further from the probe than the value is from the probe's.
      if (short > 0) {
        low = probe + 1;
        high = Math.min(high, probe + Math.ceil(short)) | 0;
      } else {
        low = Math.max(low, probe + Math.ceil(short)) | 0;
        high = probe;
      }
      guess = probe + short * this.density + 0.5;
    }
    return low;
  }

  private inWideBlocks(index: number): number {
    const { words, skippedBits, smallBits } = this;
    const record = (index >> BLOCK_BITS) * this.recordBits;
    const own = record + skippedBits + (index & (BLOCK - 1)) * smallBits;
    return this.first + index + fieldAt(words, record, skippedBits) + fieldAt(words, own, smallBits);
  }

  private inRuns(index: number): number {
    return this.runOffsets[this.runOf(index)] + index;
  }

  private endOf(run: number): number {
    return run + 1 < this.runs ? Math.min(this.length, this.runStarts[run + 1]) : this.length;
  }

  private isInRun(index: number, run: number): boolean {
    return index >= this.runStarts[run] && index < this.endOf(run);
  }

  private runOf(index: number): number {
    const { runStarts } = this;
    let run = 0;
    for (let left = runStarts.length, half; left > 1; left -= half) {
      half = left >> 1;
      run += half & -Number(runStarts[run + half] <= index);
    }
    return run;
  }
}

/** Where each run of consecutive values starts. */
function startsOfRuns(values: Float64Array): number[] {
  const starts = [0];
  for (let index = 1; index < values.length; index++)
    if (values[index] > values[index - 1] + 1) starts.push(index);
  return starts;
}

/** Two spare words let any field be read with whole-word loads. */
function wordCount(length: number, runs: number, skippedBits: number, smallBits: number): number {
  const bits =
    runs > 0
      ? runs * (skippedBits + smallBits)
      : Math.ceil(length / BLOCK) * skippedBits + length * smallBits;
  return Math.floor(bits / 32) + 2;
}
