import { checkFormat, Pages, type PageList } from '@k2graph/storage';
import type { HeapKernels } from '../kernels/heap-kernels.js';
import type { WeightSurvey } from '../weights/coding.js';
import { DAMAGED_LISTS } from './list-decoder.js';
import type { DecodedLists, ListQuery } from './list-format.js';
import { ListPage } from './list-page.js';
import { ListRun } from './list-run.js';

/** Receives what one page has for a query. It must read no other page, and no other list, until it is done with that. */
export type ListVisitor = (found: DecodedLists, page: ListPage) => void;

/**
 * A list of increasing values for each node, in pages. The directory finds a page by twice its first node, and 1 more
 * if it goes on with a list; such a page's label is its first value.
 */
export class Lists {
  readonly pages: Pages<ListPage>;
  private kernels?: HeapKernels;
  private readonly run = new ListRun();

  constructor(
    list: PageList,
    readonly entries: number,
    side: number,
    survey: WeightSurvey | undefined,
  ) {
    this.pages = new Pages(list, (reader) => ListPage.read(reader, side, survey));
  }

  read(query: ListQuery, visit: ListVisitor): void {
    const { lookahead } = this.pages.list;
    // A leaf of the directory that is missing must not end the probe of what follows.
    if (lookahead?.isProbing) lookahead.gather([() => this.readPages(query, visit)]);
    else this.readPages(query, visit);
  }

  private readPages(query: ListQuery, visit: ListVisitor): void {
    const { pages } = this;
    const { firstNode, lastNode, low, high } = query;
    for (let page = pages.list.find(2 * firstNode); page < pages.length; page++) {
      const first = pages.list.firstOf(page);
      if (first > 2 * lastNode + 1 || (first === 2 * lastNode + 1 && this.resumedAt(page) > high)) return;
      // A page that holds only values of one list that come before `low` is not read.
      const isPassed =
        low > 0 &&
        first >= 2 * firstNode &&
        pages.list.firstOf(page + 1) === first - (first % 2) + 1 &&
        this.resumedAt(page + 1) <= low;
      if (isPassed || pages.list.defers?.(page)) continue;
      const content = pages.get(page);
      visit(content.decode(query), content);
    }
  }

  /** `read` for the whole list of one node, in few steps. */
  readWhole(query: ListQuery, visit: (values: Uint32Array, start: number, end: number) => void): void {
    const { pages, run } = this;
    const node = query.firstNode;
    const ahead = run.follow(node);
    if (!run.has(node)) {
      let page = pages.list.find(2 * node);
      // A run stays within its page, so it reads nothing that its first node does not.
      const length = ahead > 0 ? Math.min(ahead, Math.floor(pages.list.firstOf(page + 1) / 2) - node) : 0;
      if (length < 2) {
        do {
          const found = this.decode(page, query);
          visit(found.values, 0, found.length);
        } while (++page < pages.length && pages.list.firstOf(page) === 2 * node + 1);
        return;
      }
      run.keep(node, length, this.decode(page, { ...query, lastNode: node + length - 1 }));
    }
    visit(run.values, run.starts[node - run.first], run.starts[node - run.first + 1]);
  }

  private decode(page: number, query: ListQuery): DecodedLists {
    const { pages } = this;
    const address = pages.addressOf(page);
    if (address !== 0 && this.kernels) return this.kernels.readLists(address, query);
    const content = pages.get(page);
    this.kernels ??= content.kernels;
    if (content.kernels && content.kernels === this.kernels) pages.addresses[page] = content.address;
    return content.decode(query);
  }

  /** The first value of a page that goes on with a list. */
  resumedAt(page: number): number {
    const label = this.pages.list.labelOf(page);
    checkFormat(label.length === 4, DAMAGED_LISTS);
    return (label[0] | (label[1] << 8) | (label[2] << 16) | (label[3] << 24)) >>> 0;
  }
}
