import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { bitsFrom, Dac, popcount } from '@k2graph/succinct';
import { onesInGroup } from './level.js';

export const patternWordCount = (patterns: number, side: number): number =>
  Math.ceil((patterns * side * side) / 32);

const decoded = new Uint32Array(256);

/**
 * The small submatrices at the bottom of the tree. A pattern is side² bits, row by row.
 *
 * Layout: either every leaf's pattern in turn, or a vocabulary of the distinct patterns, most frequent
 * first, with a DAC of each leaf's place in it. The builder takes whichever is smaller.
 */
export class Leaves {
  readonly patternBits: number;
  readonly count: number;

  constructor(
    readonly side: number,
    readonly patternCount: number,
    readonly patterns: Int32Array,
    readonly codes: Dac | undefined,
  ) {
    this.patternBits = side * side;
    this.count = codes?.length ?? patternCount;
  }

  static read(reader: LayoutReader, side: number): Leaves {
    const isCoded = reader.number(1) === 1;
    const patternCount = reader.number();
    const patterns = reader.array(Int32Array, patternWordCount(patternCount, side));
    const codes = isCoded ? Dac.read(reader) : undefined;
    checkFormat(
      !codes || codes.widths.reduce((sum, width) => sum + width) <= 32,
      'the codes of the leaves are too long',
    );
    return new Leaves(side, patternCount, patterns, codes);
  }

  write(writer: LayoutWriter): void {
    writer.number(this.codes ? 1 : 0);
    writer.number(this.patternCount);
    writer.array(this.patterns);
    this.codes?.write(writer);
  }

  verify(): void {
    this.codes?.verify();
    this.forEachCode((code) =>
      checkFormat(
        code < this.patternCount && this.cellsOfCode(code) > 0,
        'a leaf is empty or has no pattern',
      ),
    );
  }

  /** Which of `patterns` a leaf has. */
  codeOf(leaf: number): number {
    return this.codes === undefined ? leaf : this.codes.getUnchecked(leaf);
  }

  /** The codes of `count` leaves from `first` on. */
  readCodes(first: number, count: number, out: Uint32Array | Float64Array): void {
    if (this.codes !== undefined && count > 2) this.codes.decode(first, first + count, out);
    else for (let index = 0; index < count; index++) out[index] = this.codeOf(first + index);
  }

  /** Gives `visit` the code of every leaf in turn. */
  forEachCode(visit: (code: number) => void): void {
    const codes = new Float64Array(1024);
    for (let first = 0; first < this.count; first += codes.length) {
      const length = Math.min(codes.length, this.count - first);
      this.readCodes(first, length, codes);
      for (let index = 0; index < length; index++) visit(codes[index]);
    }
  }

  /** The cells of a pattern that come before a place in it. */
  cellsBefore(code: number, row: number, column: number): number {
    const start = code * this.patternBits;
    const bits = row * this.side + column;
    const inFirstWord = bits < 32 ? 0 : popcount(bitsFrom(this.patterns, start));
    return inFirstWord + popcount(bitsFrom(this.patterns, start + (bits & 32)) & ~(-1 << bits));
  }

  /** One row of a pattern, with column 0 in bit 0. */
  rowOfCode(code: number, row: number): number {
    return bitsFrom(this.patterns, code * this.patternBits + row * this.side) & ((1 << this.side) - 1);
  }

  cellsOfCode(code: number): number {
    return onesInGroup(this.patterns, code * this.patternBits, this.patternBits);
  }

  /** The cells of the leaves [start, end). */
  cellsIn(start: number, end: number): number {
    let cells = 0;
    if (this.codes === undefined || end - start < 3) {
      for (let leaf = start; leaf < end; leaf++) cells += this.cellsOfCode(this.codeOf(leaf));
      return cells;
    }
    for (let from = start; from < end; from += decoded.length) {
      const length = Math.min(decoded.length, end - from);
      this.codes.decode(from, from + length, decoded);
      for (let index = 0; index < length; index++) cells += this.cellsOfCode(decoded[index]);
    }
    return cells;
  }

  /** The cells of a pattern in the rows [top, bottom] and the columns [left, right]. */
  cellsInWindow(code: number, top: number, bottom: number, left: number, right: number): number {
    const columns = (2 << right) - (1 << left);
    let cells = 0;
    for (let row = top; row <= bottom; row++) cells += popcount(this.rowOfCode(code, row) & columns);
    return cells;
  }
}
