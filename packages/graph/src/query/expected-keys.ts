/** Telling a distant index which keys an answer will name, so that their pages are fetched together. */
import type { Ranges, RowScan } from '@k2graph/k2';
import { RangeKeys } from '../keys/integer-keys.js';
import type { GraphIndex } from '../sections/read-index.js';

/** A longer answer has by then met most of the pages that it will. */
export const MOST_EXPECTED_KEYS = 1 << 18;

/** `positions` is called only for a distant index. */
export function expectKeys(
  { source, keys }: GraphIndex,
  positions: () => Iterable<number>,
  most: number = Infinity,
): void {
  if (!source.lookahead || keys instanceof RangeKeys) return;
  const wanted: number[] = [];
  for (const position of positions()) if (wanted.push(position) >= Math.min(most, MOST_EXPECTED_KEYS)) break;
  source.lookahead.gather(
    Array.from(new Set(Uint32Array.from(wanted).sort()), (position) => () => keys.keyAt(position)),
  );
}

export function* membersOf(ranges: Ranges, order: number): Iterable<number> {
  for (const [start, end] of ranges)
    for (let position = start; position < Math.min(end, order); position++) yield position;
}

export function* endsIn(scan: RowScan): Iterable<number> {
  while (scan.next()) {
    yield scan.row;
    yield* scan.columns.subarray(0, scan.length);
  }
}
