/** Telling a distant index what a query will read, so that those pages are fetched together. Any other index is told nothing. */
import type { Cell, Table } from '@k2graph/formats';
import { RangeKeys } from '../keys/integer-keys.js';
import type { GraphIndex } from '../sections/read-index.js';

/** A longer answer has by then met most of the pages that it will. */
const MOST_PREFETCHED = 1 << 18;

export const isDistant = ({ source }: GraphIndex): boolean => source.lookahead !== undefined;

/** `items` is called only for a distant index. `read` may run often or in part, so it must have no effect but its result. */
export function prefetch<Item>(
  { source }: GraphIndex,
  items: () => Iterable<Item>,
  read: (item: Item) => unknown,
): void {
  if (!source.lookahead) return;
  const wanted = new Set<Item>();
  for (const item of items()) if (wanted.add(item).size === MOST_PREFETCHED) break;
  source.lookahead.gather(Array.from(wanted, (item) => () => read(item)));
}

/** `items.map(read)`, for reads that do not depend on each other. */
export function readTogether<Item, Result>(
  index: GraphIndex,
  items: readonly Item[],
  read: (item: Item) => Result,
): Result[] {
  if (items.length > 1) prefetch(index, () => items, read);
  return items.map((item) => read(item));
}

export function prefetchKeys(index: GraphIndex, positions: () => Iterable<number>): void {
  if (!(index.keys instanceof RangeKeys))
    prefetch(index, positions, (position) => index.keys.keyAt(position));
}

/** The same rows, with the keys of many fetched at a time. */
export function withKeysPrefetched(index: GraphIndex, table: Table): Table {
  const { columns } = table;
  const isKeyed = columns.map(({ keys }) => keys === index.keys || keys === index.sourceKeys);
  if (!isDistant(index) || !isKeyed.includes(true)) return table;
  function* rows(): Iterable<readonly Cell[]> {
    const source = table.rows()[Symbol.iterator]();
    for (let next = source.next(); !next.done;) {
      const batch: Cell[][] = [];
      for (; !next.done && batch.length < MOST_PREFETCHED / 2; next = source.next())
        batch.push([...next.value]);
      prefetchKeys(index, () =>
        batch.flatMap((row) =>
          row.filter((cell, at): cell is number => isKeyed[at] && typeof cell === 'number'),
        ),
      );
      yield* batch;
    }
  }
  return { ...table, rows };
}
