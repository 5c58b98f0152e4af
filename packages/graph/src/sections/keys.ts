/** The keys in their own order, and the two sections that may say more of them. */

import { countingUp } from '@k2graph/base';
import { MAX_SIDE } from '@k2graph/k2';
import { checkFormat, Pages } from '@k2graph/storage';
import {
  codeSortedStrings,
  FrontCodedList,
  PagedIntegers,
  PagedStrings,
  Permutation,
  StringPager,
} from '@k2graph/succinct';
import { BipartiteKeys, type Sides } from '../keys/bipartite-keys.js';
import { ListedKeys, RangeKeys, type IntegerKeys } from '../keys/integer-keys.js';
import type { Keys } from '../keys/keys.js';
import { PermutedKeys } from '../keys/permuted-keys.js';
import { TextKeys } from '../keys/text-keys.js';
import type { SectionKind, SectionSink } from './section-kind.js';

export interface KeySizes {
  /** About the size of a page of text. */
  readonly textBytes: number;
  /** log2 of the integers on a page, and of the positions on a page of the order. */
  readonly integerBits: number;
}

const [CONSECUTIVE, INTEGERS, TEXT] = [0, 1, 2];
const MOST_PAGE_BITS = 24;

export const SIDES_SECTION: SectionKind<Sides> = {
  name: 'sides',
  required: true,
  read: (facts) => ({ offset: facts.number(), firstId: facts.number(1) }),
};

export function describeSides(sink: SectionSink, { offset, firstId }: Sides): void {
  sink.describe(SIDES_SECTION, [offset, firstId]);
}

/** Where positions do not follow the keys' order, the rank of each one's key. */
export const ORDER_SECTION: SectionKind<Permutation> = {
  name: 'order',
  required: true,
  packing: () => Permutation.packing,
  read: (facts, pages) => Permutation.paged(pages, 1 << facts.number(MOST_PAGE_BITS)),
};

export const KEYS_SECTION: SectionKind<Keys> = {
  name: 'keys',
  required: true,
  packing: ([kind, count, pageBits]) =>
    kind === TEXT
      ? (coder, plain) => codeSortedStrings(coder, plain && FrontCodedList.read(plain))
      : PagedIntegers.packing(count, pageBits),
  read(facts, pages, earlier): Keys {
    const [kind, count] = [facts.number(TEXT), facts.number(MAX_SIDE)];
    const sorted =
      kind === TEXT
        ? new TextKeys(
            new PagedStrings(new Pages(pages, (reader) => ({ strings: FrontCodedList.read(reader) }))),
          )
        : kind === INTEGERS
          ? new ListedKeys(new PagedIntegers(pages, count, facts.number(MOST_PAGE_BITS)))
          : new RangeKeys(count, facts.number());
    return arrangedKeys(sorted, earlier.get(SIDES_SECTION), earlier.get(ORDER_SECTION));
  },
  verify: (keys) => keys.verify(),
};

export function arrangedKeys(
  sorted: IntegerKeys | TextKeys,
  sides: Sides | undefined,
  ranks: Permutation | undefined,
): Keys {
  let keys: Keys = sorted;
  if (sides) {
    checkFormat(!(sorted instanceof TextKeys), 'it is bipartite, but its keys are text');
    keys = new BipartiteKeys(sorted, sides);
  }
  checkFormat((ranks?.length ?? keys.count) === keys.count, 'the order of its keys has the wrong length');
  return ranks ? new PermutedKeys(keys, ranks) : keys;
}

/** Writes the smallest form of `count` increasing integers from `first` to `last`, which `list` can supply. */
export function writeIntegerKeys(
  sink: SectionSink,
  { integerBits }: KeySizes,
  { count, first, last }: { count: number; first: number; last: number },
  list: (push: (key: number) => void) => void,
): void {
  if (count === 0 || last - first === count - 1) {
    describeRangeKeys(sink, count, first);
    return;
  }
  PagedIntegers.write(sink.pagesOf(KEYS_SECTION), integerBits, list);
  sink.describe(KEYS_SECTION, [INTEGERS, count, integerBits], last);
}

export function describeRangeKeys(sink: SectionSink, count: number, first: number): void {
  sink.describe(KEYS_SECTION, [CONSECUTIVE, count, count > 0 ? first : 0]);
}

/** Writes the increasing keys that `list` supplies, and returns how many they are. */
export function writeTextKeys(
  sink: SectionSink,
  { textBytes }: KeySizes,
  list: (push: (bytes: Uint8Array, length: number) => void) => void,
): number {
  const pages = sink.pagesOf(KEYS_SECTION);
  const pager = new StringPager(textBytes, (first, strings, label) => pages.add(first, strings, label));
  list((bytes, length) => pager.push(bytes, length));
  pager.finish();
  sink.describe(KEYS_SECTION, [TEXT, pager.length], pager.length);
  return pager.length;
}

export function writeOrder(sink: SectionSink, { integerBits }: KeySizes, ranks: Uint32Array): void {
  Permutation.from(ranks).writePages(sink.pagesOf(ORDER_SECTION), 1 << integerBits);
  sink.describe(ORDER_SECTION, [integerBits], ranks.length);
}

/** Writes the keys of an index of any format, as they are. */
export function copyKeys(sink: SectionSink, pageSizes: KeySizes, keys: Keys): void {
  const { count } = keys;
  if (keys instanceof PermutedKeys) {
    writeOrder(
      sink,
      pageSizes,
      countingUp(count).map((position) => keys.ranks.get(position)),
    );
    copyKeys(sink, pageSizes, keys.sorted);
  } else if (keys instanceof BipartiteKeys) {
    describeSides(sink, keys.sides);
    copyKeys(sink, pageSizes, keys.ids);
  } else if (keys instanceof TextKeys) {
    writeTextKeys(sink, pageSizes, (push) => {
      for (let position = 0; position < count; position++) {
        const { bytes, length } = keys.list.peek(position);
        push(bytes, length);
      }
    });
  } else {
    const [first, last] = [0, count - 1].map((position) => (count > 0 ? Number(keys.keyAt(position)) : 0));
    writeIntegerKeys(sink, pageSizes, { count, first, last }, (push) => {
      for (let position = 0; position < count; position++) push(Number(keys.keyAt(position)));
    });
  }
}
