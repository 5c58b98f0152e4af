import { checkBelow } from '@k2graph/base';
import { checkFormat, type Pages } from '@k2graph/storage';
import { FrontCodedListBuilder, type FrontCodedList } from './front-coded-list.js';
import { compareBytes } from './key-text.js';

/** What a list of distinct, increasing byte strings answers, whether it is in one piece or in pages. */
export type SortedStrings = Pick<
  FrontCodedList,
  'length' | 'get' | 'peek' | 'countBelow' | 'indexOf' | 'prefixRange' | 'prefixEnd' | 'verify'
>;

/**
 * Increasing strings, as a front-coded list on each page. A page's label is the shortest start of its first string that
 * is greater than the string before, so a search reads one page.
 */
export class PagedStrings<Page extends { readonly strings: FrontCodedList }> implements SortedStrings {
  readonly length: number;
  /** The page last used, and the indices that it holds. */
  private page = 0;
  private first = 0;
  private end = 0;

  constructor(private readonly pages: Pages<Page>) {
    this.length = pages.list.end;
  }

  verify(): void {
    const { list, length } = this.pages;
    checkFormat(list.firstOf(0) === 0, 'some strings are missing');
    for (let page = 0, last: Uint8Array | undefined; page < length; page++) {
      const { strings } = this.pages.get(page);
      const label = list.labelOf(page);
      strings.verify();
      checkFormat(
        strings.length > 0 &&
          compareBytes(label, strings.get(0)) <= 0 &&
          (!last || compareBytes(last, label) < 0),
        'the strings are out of order',
      );
      last = strings.get(strings.length - 1);
    }
  }

  get(index: number): Uint8Array {
    return this.peek(index).view().slice();
  }

  peek(index: number): ReturnType<FrontCodedList['peek']> {
    checkBelow('the index', index, this.length);
    return this.stringsAround(index).peek(index - this.first);
  }

  countBelow(string: Uint8Array): number {
    if (this.length === 0) return 0;
    const strings = this.turnTo(this.pages.list.findLabel((label) => compareBytes(label, string) <= 0));
    return this.first + strings.countBelow(string);
  }

  indexOf(string: Uint8Array): number {
    const index = this.countBelow(string);
    return index < this.end && compareBytes(this.peek(index).view(), string) === 0 ? index : -1;
  }

  prefixRange(prefix: Uint8Array): [start: number, end: number] {
    const start = this.countBelow(prefix);
    return [start, this.prefixEnd(prefix, start)];
  }

  prefixEnd(prefix: Uint8Array, from: number): number {
    if (from >= this.length) return this.length;
    const { list } = this.pages;
    const isWithin = (label: Uint8Array): boolean =>
      compareBytes(label.subarray(0, prefix.length), prefix) <= 0;
    const here = from >= this.first && from < this.end ? this.page : list.find(from);
    const goesOn = here + 1 < list.length && isWithin(list.labelOf(here + 1));
    const strings = this.turnTo(goesOn ? Math.max(here, list.findLabel(isWithin)) : here);
    return this.first + strings.prefixEnd(prefix, Math.max(0, from - this.first));
  }

  private stringsAround(index: number): FrontCodedList {
    if (index >= this.first && index < this.end) return this.pages.get(this.page).strings;
    const strings = this.turnTo(this.pages.list.find(index));
    checkFormat(index >= this.first, 'some strings are missing');
    return strings;
  }

  private turnTo(page: number): FrontCodedList {
    const { list } = this.pages;
    const [first, end] = [list.firstOf(page), list.firstOf(page + 1)];
    const { strings } = this.pages.get(page);
    checkFormat(strings.length === end - first, 'a page of strings has the wrong length');
    this.page = page;
    this.first = first;
    this.end = end;
    return strings;
  }
}

/** Cuts increasing strings into the pages of `PagedStrings`, and holds only one. */
export class StringPager {
  length = 0;
  private builder = new FrontCodedListBuilder();
  private first = 0;
  private label: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly pageBytes: number,
    private readonly add: (first: number, strings: FrontCodedList, label: Uint8Array) => void,
  ) {}

  push(string: Uint8Array, length: number = string.length): void {
    if (this.builder.entryBytes >= this.pageBytes) {
      const label = new Uint8Array(string.subarray(0, this.builder.sharedWithLast(string, length) + 1));
      this.finish();
      this.label = label;
    }
    this.builder.push(string, length);
    this.length++;
  }

  finish(): void {
    if (this.length > this.first) this.add(this.first, this.builder.finish(), this.label);
    this.builder = new FrontCodedListBuilder();
    this.first = this.length;
  }
}
