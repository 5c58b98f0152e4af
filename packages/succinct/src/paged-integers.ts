import {
  checkFormat,
  Pages,
  type LayoutReader,
  type LayoutWriter,
  type PageList,
  type PageSink,
} from '@k2graph/storage';
import type { EliasFano } from './elias-fano.js';
import { PackedArray } from './packed-array.js';

/** What a list of increasing integers answers, whether it is Elias-Fano or in pages. */
export type SortedIntegers = Pick<EliasFano, 'length' | 'get' | 'countBelow' | 'indexOf' | 'verify'>;

const BLOCK_BITS = 4;

function countSkips(values: Float64Array, blocks: Float64Array, skips: Float64Array): void {
  for (let index = 0; index < values.length; index++) {
    const skipped = values[index] - values[0] - index;
    if ((index & ((1 << BLOCK_BITS) - 1)) === 0) blocks[index >> BLOCK_BITS] = skipped;
    skips[index] = skipped - blocks[index >> BLOCK_BITS];
  }
}

/**
 * Distinct increasing integers, with no search to read one: it takes some 3 bits more than Elias-Fano, and a fifth
 * of the time.
 *
 * Layout: value `i` is the first, plus `i`, plus the integers skipped so far. Those are packed for the start of each
 * block of 16, and again for each value from the start of its block.
 */
export class IntegerPage {
  private constructor(
    private readonly first: number,
    private readonly blocks: PackedArray,
    private readonly skips: PackedArray,
  ) {}

  static from(values: Float64Array): IntegerPage {
    const [blocks, skips] = [
      new Float64Array(((values.length - 1) >> BLOCK_BITS) + 1),
      new Float64Array(values.length),
    ];
    countSkips(values, blocks, skips);
    return new IntegerPage(values[0], PackedArray.from(blocks), PackedArray.from(skips));
  }

  static read(reader: LayoutReader, first: number, length: number): IntegerPage {
    const [blocks, skips] = [PackedArray.read(reader), PackedArray.read(reader)];
    const fits = length > 0 && skips.length === length && blocks.length === ((length - 1) >> BLOCK_BITS) + 1;
    checkFormat(fits, 'a page of integers has the wrong length');
    return new IntegerPage(first, blocks, skips);
  }

  write(writer: LayoutWriter): void {
    this.blocks.write(writer);
    this.skips.write(writer);
  }

  get(index: number): number {
    return (
      this.first + index + this.blocks.getUnchecked(index >> BLOCK_BITS) + this.skips.getUnchecked(index)
    );
  }

  countBelow(value: number): number {
    let low = 0;
    for (let high = this.skips.length; low < high;) {
      const probe = (low + high) >> 1;
      if (this.get(probe) < value) low = probe + 1;
      else high = probe;
    }
    return low;
  }
}

/** Pages of 2^pageBits integers. The directory has each page's first value, so a search reads one page. */
export class PagedIntegers implements SortedIntegers {
  private readonly pages: Pages<IntegerPage>;

  constructor(
    list: PageList,
    readonly length: number,
    private readonly pageBits: number,
  ) {
    const perPage = 1 << pageBits;
    checkFormat(list.length === Math.ceil(length / perPage), 'some integers are missing');
    this.pages = new Pages(list, (reader, page) =>
      IntegerPage.read(reader, list.firstOf(page), Math.min(perPage, length - page * perPage)),
    );
  }

  /** Gives `sink` the pages of the values that `list` supplies. */
  static write(sink: PageSink, pageBits: number, list: (push: (value: number) => void) => void): void {
    const values = new Float64Array(1 << pageBits);
    let filled = 0;
    const flush = (): void => {
      if (filled > 0) sink.add(values[0], IntegerPage.from(values.subarray(0, filled)));
      filled = 0;
    };
    list((value) => {
      values[filled++] = value;
      if (filled === values.length) flush();
    });
    flush();
  }

  verify(): void {
    for (let page = 0; page < this.pages.length; page++)
      checkFormat(
        this.pages.get(page).get(0) === this.pages.list.firstOf(page),
        'the integers are out of order',
      );
  }

  get(index: number): number {
    return this.pages.get(index >>> this.pageBits).get(index & ((1 << this.pageBits) - 1));
  }

  countBelow(value: number): number {
    if (this.length === 0) return 0;
    const page = this.pages.list.find(value);
    return page * (1 << this.pageBits) + this.pages.get(page).countBelow(value);
  }

  indexOf(value: number): number {
    const index = this.countBelow(value);
    return index < this.length && this.get(index) === value ? index : -1;
  }
}
