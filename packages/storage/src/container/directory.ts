import { countLess } from '@k2graph/base';
import type { LayoutReader, LayoutWriter } from '../fields.js';
import { checkFormat } from '../format-error.js';
import { joinRegions } from '../region.js';

/** What a directory knows of a page. */
export interface PageEntry {
  /** A multiple of 8. */
  readonly bytes: number;
  readonly checksum: number;
  /** The first item that it holds, by which it is found. It never decreases along a section. */
  readonly first: number;
  /** What a query must know to choose the page without reading it. */
  readonly label: Uint8Array;
}

/** The last of some increasing numbers that is at most `bound`, or 0. */
export function lastAtMost(numbers: Float64Array, bound: number): number {
  let low = 0;
  for (let left = numbers.length, half; left > 1; left -= half) {
    half = left >> 1;
    // A mask, since no branch predictor could guess this.
    low += half & -Number(numbers[low + half] <= bound);
  }
  return low;
}

/** The entries of consecutive pages. Layout: their number, and then an array for each field. */
export class Directory {
  private constructor(
    readonly sizes: Uint32Array,
    readonly checksums: Uint32Array,
    readonly firsts: Float64Array,
    private readonly labelEnds: Uint32Array,
    private readonly labels: Uint8Array,
  ) {}

  static of(entries: readonly PageEntry[]): Directory {
    let labelEnd = 0;
    return new Directory(
      Uint32Array.from(entries, ({ bytes }) => bytes),
      Uint32Array.from(entries, ({ checksum }) => checksum),
      Float64Array.from(entries, ({ first }) => first),
      Uint32Array.from(entries, ({ label }) => (labelEnd += label.length)),
      joinRegions(entries.map(({ label }) => label)),
    );
  }

  static read(reader: LayoutReader): Directory {
    const length = reader.number(2 ** 31);
    const [sizes, checksums] = [reader.array(Uint32Array, length), reader.array(Uint32Array, length)];
    const [firsts, labelEnds] = [reader.array(Float64Array, length), reader.array(Uint32Array, length)];
    const isValid = firsts.every(
      (first, at) =>
        Number.isSafeInteger(first) && first >= (at > 0 ? firsts[at - 1] : 0) && sizes[at] % 8 === 0,
    );
    checkFormat(isValid, 'a directory of pages is not valid');
    return new Directory(
      sizes,
      checksums,
      firsts,
      labelEnds,
      reader.array(Uint8Array, labelEnds.at(-1) ?? 0),
    );
  }

  write(writer: LayoutWriter): void {
    writer.number(this.length);
    for (const array of [this.sizes, this.checksums, this.firsts, this.labelEnds, this.labels])
      writer.array(array);
  }

  get length(): number {
    return this.sizes.length;
  }

  labelOf(index: number): Uint8Array {
    return this.labels.subarray(index > 0 ? this.labelEnds[index - 1] : 0, this.labelEnds[index]);
  }

  entries(): PageEntry[] {
    return Array.from(this.sizes, (bytes, index) => ({
      bytes,
      checksum: this.checksums[index],
      first: this.firsts[index],
      label: this.labelOf(index),
    }));
  }

  /** The last entry whose label passes a test that only a leading part of them do, or 0. */
  lastPassing(passes: (label: Uint8Array) => boolean): number {
    return Math.max(0, countLess(this.length, (index) => Number(!passes(this.labelOf(index))), 1) - 1);
  }
}
