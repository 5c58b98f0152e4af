/** The queries about weights that go the same way whatever holds the cells. */

import { sumOf } from '@k2graph/base';
import { compareCells, type WeightedCell, type WeightWindow } from '../k2-treap.js';
import { sidesOf, type Range, type Window } from '../ranges.js';
import type { WeightCoding } from './coding.js';
import { ListScan, type WeightedRowScan } from './weighted-scan.js';

export interface WeightedSource {
  readonly matrix: { readonly rows: number; readonly columns: number; count(window: Window): number };
  readonly coding: WeightCoding;
  /** The sum in a window, in the coding's units. */
  units(window: Window): number;
  /** The cells of a window whose weights are in [least, most]. */
  scan(window: Window, least: number, most: number): WeightedRowScan;
  /** Undefined without a treap. */
  ranked(windows: readonly Window[], lightest: boolean): IterableIterator<WeightedCell> | undefined;
}

/** An interval's cells come from a treap, and are then sorted, up to this many. */
const MOST_LISTED = 1 << 18;
/** A step in a treap takes about as long as scanning this many cells in row order. */
export const SCANNED_A_STEP = 8;

/** The sum of the weights in disjoint windows. A sum of integers past 2^53 is a bigint. */
export function sumIn(source: WeightedSource, windows: readonly Window[]): number | bigint {
  const units = sumOf(windows, (window) => source.units(window));
  if (source.coding.trusts(units)) return units / source.coding.scale;
  let exact = 0n;
  for (const window of windows) {
    for (const scan = source.scan(window, -Infinity, Infinity); scan.next();) {
      for (let index = 0; index < scan.length; index++) exact += BigInt(scan.weights[index]);
    }
  }
  return Number.isSafeInteger(Number(exact)) ? Number(exact) : exact;
}

export function rankedIn(
  source: WeightedSource,
  windows: readonly Window[],
  lightest: boolean,
): IterableIterator<WeightedCell> {
  return source.ranked(windows, lightest) ?? rankedByScan(source, windows, lightest);
}

export function scanInterval(source: WeightedSource, window: WeightWindow): WeightedRowScan {
  const { minWeight = -Infinity, maxWeight = Infinity, ...sides } = window;
  const few = fewCellsIn(source, sides, [minWeight, maxWeight], SCANNED_A_STEP);
  return few ? new ListScan(few) : source.scan(sides, minWeight, maxWeight);
}

/** The cells in an interval, if a treap reaches its far end in fewer steps than the window has cells over `cellsAStep`. */
export function fewCellsIn(
  source: WeightedSource,
  window: Window,
  [least, most]: Range,
  cellsAStep: number,
): WeightedCell[] | undefined {
  const listFrom = (lightest: boolean): WeightedCell[] | undefined => {
    const ranked = source.ranked([window], lightest);
    let steps = ranked ? Math.min(MOST_LISTED, source.matrix.count(window) / cellsAStep) : 0;
    if (!ranked || steps < 1) return undefined;
    const cells: WeightedCell[] = [];
    for (const cell of ranked) {
      if (lightest ? cell.weight > most : cell.weight < least) break;
      if (--steps < 0) return undefined;
      if (cell.weight >= least && cell.weight <= most) cells.push(cell);
    }
    return cells;
  };
  return (least > -Infinity ? listFrom(false) : undefined) ?? (most < Infinity ? listFrom(true) : undefined);
}

/** Without a treap: each pass over the windows finds the next batch. */
function* rankedByScan(
  source: WeightedSource,
  windows: readonly Window[],
  lightest: boolean,
): IterableIterator<WeightedCell> {
  const compare = (a: WeightedCell, b: WeightedCell): number => compareCells(a, b, lightest);
  const sides = windows.map((window) => sidesOf(window, source.matrix));
  for (let batch = 256, last: WeightedCell | undefined; ; batch = Math.min(4 * batch, MOST_LISTED)) {
    let best: WeightedCell[] = [];
    let cutoff: WeightedCell | undefined;
    for (const [at, { rows, columns }] of sides.entries()) {
      const earlier = sides.slice(0, at);
      for (const scan = source.scan({ rows, columns }, -Infinity, Infinity); scan.next();) {
        for (let index = 0; index < scan.length; index++) {
          const cell = { row: scan.row, column: scan.columns[index], weight: scan.weights[index] };
          if ((last && compare(cell, last) <= 0) || (cutoff && compare(cell, cutoff) > 0)) continue;
          if (earlier.some((other) => other.rows.has(cell.row) && other.columns.has(cell.column))) continue;
          if (best.push(cell) < 2 * batch) continue;
          best = best.sort(compare).slice(0, batch);
          cutoff = best[batch - 1];
        }
      }
    }
    best = best.sort(compare).slice(0, batch);
    yield* best;
    if (best.length < batch) return;
    last = best[batch - 1];
  }
}
