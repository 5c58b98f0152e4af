import { checkFormat, Pages, type PageList, type PageSink } from '@k2graph/storage';
import type { EliasFano } from './elias-fano.js';
import { IntegerPage } from './integer-page.js';
import { codeNumbers } from './packing/numbers.js';
import type { Packing } from './packing/packing.js';

/** What a list of increasing integers answers, whether it is Elias-Fano or in pages. */
export type SortedIntegers = Pick<EliasFano, 'length' | 'get' | 'countBelow' | 'indexOf' | 'verify'> &
  Partial<Pick<PagedIntegers, 'getAll'>>;

/** A list of at most so many remembers the values that `getAll` has read. More would not stay in the processor's caches. */
const MOST_REMEMBERED = 1 << 22;

/** Pages of 2^pageBits integers. The directory has each page's first value, so a search reads one page. */
export class PagedIntegers implements SortedIntegers {
  private readonly pages: Pages<IntegerPage>;
  private readonly pageBits: number;
  /** 0 where the value is not known, or does not fit. Memory that is never touched costs nothing. */
  private remembered?: Int32Array;

  constructor(
    list: PageList,
    readonly length: number,
    pageBits: number,
    private readonly remembers: boolean = length <= MOST_REMEMBERED,
  ) {
    this.pageBits = pageBits | 0;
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

  /** A packed page has the integers skipped before each value but the first. */
  static packing(length: number, pageBits: number): Packing {
    return (coder, plain, { page, first }) => {
      const count = Math.min(2 ** pageBits, length - page * 2 ** pageBits);
      const given = plain && IntegerPage.read(plain, first, count);
      const gaps = codeNumbers(
        coder,
        1,
        given && Array.from({ length: count - 1 }, (_, at) => given.get(at + 1) - given.get(at) - 1),
      );
      checkFormat(gaps.length === count - 1, 'some integers are missing');
      const values = new Float64Array(count).fill(first);
      gaps.forEach((gap, at) => (values[at + 1] = values[at] + gap + 1));
      checkFormat(Number.isSafeInteger(values[count - 1]), 'an integer is too large');
      return IntegerPage.from(values);
    };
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
    if (this.length === 0 || !Number.isInteger(value)) return -1;
    const page = this.pages.list.find(value);
    const index = this.pages.get(page).indexOf(value);
    return index < 0 ? index : page * (1 << this.pageBits) + index;
  }

  /** The values at the first `length` of some increasing indexes. Neighbours share the search for their page and their run. */
  getAll(indexes: Uint32Array, length: number): number[] {
    const values = new Array<number>(length);
    if (this.remembers) {
      const remembered = (this.remembered ??= new Int32Array(this.length));
      for (let at = 0; at < length; at++)
        values[at] = remembered[indexes[at]] || this.remember(indexes[at], remembered);
      return values;
    }
    for (let at = 0; at < length;) {
      const page = indexes[at] >>> this.pageBits;
      const next = this.pages.get(page).getAll(indexes, at, length, page * (1 << this.pageBits), values);
      checkFormat(next > at, 'a node lies past the last key');
      at = next;
    }
    return values;
  }

  private remember(index: number, remembered: Int32Array): number {
    checkFormat(index < this.length, 'a node lies past the last key');
    const value = this.get(index);
    if (value < 2 ** 31) remembered[index] = value;
    return value;
  }
}
