import { lastAtMost } from '../container/directory.js';
import { LayoutReader, type Storable } from '../fields.js';
import { blameIndex, checkFormat } from '../format-error.js';
import type { Lookahead, PageLease } from './page-source.js';

/** A section's pages as bytes, and what its directory says of them. */
export interface PageList {
  readonly length: number;
  readonly end: number;
  /** Which index to blame for a damaged page. */
  readonly indexName: string;
  /** A page's first item; for the page past the last, `end`. */
  firstOf(page: number): number;
  labelOf(page: number): Uint8Array;
  /** The last page whose first item is at most `item`, or 0. */
  find(item: number): number;
  /** The last page whose label passes a test that only a leading part of them do, or 0. */
  findLabel(passes: (label: Uint8Array) => boolean): number;
  lend(page: number, lease: PageLease): Uint8Array;
  readonly lookahead?: Lookahead;
  /** In a probe, notes that a page will be read, and returns true. */
  defers?(page: number): boolean;
  /** Says that every page's label will be read. */
  expectLabels?(): void;
}

/** Takes a section's pages as they are built, in order. */
export interface PageSink {
  add(first: number, content: Storable, label?: Uint8Array): void;
}

const NOTHING = new Uint8Array(0);

/** Pages that are in memory already, with no labels. */
export function listInMemory(
  firsts: readonly number[],
  end: number,
  indexName: string,
  bytesOf: (page: number) => Uint8Array,
): PageList {
  const numbers = Float64Array.from(firsts);
  return {
    length: firsts.length,
    end,
    indexName,
    firstOf: (page) => firsts.at(page) ?? end,
    labelOf: () => NOTHING,
    find: (item) => lastAtMost(numbers, item),
    findLabel: () => 0,
    lend: bytesOf,
  };
}

/** A page's lease. What is read on each use is in the arrays of its `Pages`, where it costs no further miss. */
class Slot implements PageLease {
  holds = 0;

  constructor(
    private readonly uses: Uint8Array,
    private readonly page: number,
    readonly evict: () => void,
  ) {}

  get used(): boolean {
    return this.uses[this.page] === 1;
  }

  set used(used: boolean) {
    this.uses[this.page] = Number(used);
  }
}

/**
 * A section's pages as structures, which are views of their bytes. Under a cache, reading one page may overwrite
 * another. So what `get` gives must be used before any other page is read, and else be asked for again, or held.
 */
export class Pages<Content> {
  readonly length: number;
  /** An address that the owner may note for a page, to reach it without its structure. Eviction sets it to 0. */
  readonly addresses: Uint32Array;
  private readonly contents: (Content | undefined)[];
  private readonly slots: (Slot | undefined)[];
  private readonly uses: Uint8Array;

  constructor(
    readonly list: PageList,
    private readonly open: (reader: LayoutReader, page: number) => Content,
  ) {
    this.length = list.length;
    this.addresses = new Uint32Array(list.length);
    this.contents = Array<undefined>(list.length).fill(undefined);
    this.slots = Array<undefined>(list.length).fill(undefined);
    this.uses = new Uint8Array(list.length);
  }

  /** Structures that need no reading. `open` makes the one that starts at `firsts[page]`. */
  static of<Content>(
    firsts: readonly number[],
    end: number,
    indexName: string,
    open: (page: number) => Content,
  ): Pages<Content> {
    return new Pages(
      listInMemory(firsts, end, indexName, () => NOTHING),
      (_, page) => open(page),
    );
  }

  /** How many items a page has. */
  itemsOf(page: number): number {
    return this.list.firstOf(page + 1) - this.list.firstOf(page);
  }

  get(page: number): Content {
    this.uses[page] = 1;
    return this.contents[page] ?? this.load(page);
  }

  /** Has a distant index fetch some pages together. `pages` is called only for such an index. */
  prefetch(pages: () => Iterable<number>): void {
    const { list } = this;
    list.lookahead?.gather(Array.from(pages(), (page) => () => list.defers?.(page)));
  }

  /** `addresses[page]`, as a use of the page. */
  addressOf(page: number): number {
    this.uses[page] = 1;
    return this.addresses[page];
  }

  /** Lends `use` a page that stays while other pages are read. */
  hold<Result>(page: number, use: (content: Content) => Result): Result {
    const content = this.get(page);
    const slot = this.slots[page] as Slot;
    slot.holds++;
    try {
      return use(content);
    } finally {
      slot.holds--;
    }
  }

  private load(page: number): Content {
    const slot = new Slot(this.uses, page, () => {
      // A page that failed to open may have been lent again since.
      if (this.slots[page] !== slot) return;
      this.contents[page] = undefined;
      this.addresses[page] = 0;
    });
    return blameIndex(this.list.indexName, () => {
      checkFormat(page < this.length, 'a page is missing');
      const content = this.open(new LayoutReader(this.list.lend(page, slot)), page);
      this.contents[page] = content;
      this.slots[page] = slot;
      return content;
    });
  }
}
