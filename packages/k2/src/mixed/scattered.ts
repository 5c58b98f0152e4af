import { sumOf } from '@k2graph/base';
import { MOST_PAGE_ENTRIES } from '../lists/list-format.js';
import type { Lists, ListVisitor } from '../lists/lists.js';
import { MANY_BOUNDS, type Sides } from '../ranges.js';
import type { Axis } from './cover.js';
import type { Grid } from './grid.js';
import type { WeightedBatchVisitor } from './tiles.js';

export interface ScatteredParts {
  /** The cells by row, and again by column, but for those whose mirror image is listed too with the same weight. */
  readonly byRow?: Lists;
  readonly byColumn?: Lists;
  /** Those others. A node's list is a part of its row and of its column alike. */
  readonly mutual?: Lists;
  readonly counts?: Grid;
  readonly sums?: Grid;
}

/** Starting to read a list costs about as much as decoding this many entries. */
const ENTRIES_A_READ = 64;

/** One for each report that has been in progress at once, so that reports can nest. */
const spareBatches: { cells: Uint32Array; weights: Float64Array }[] = [];

/** The scattered part of a matrix: coded lists, which read a line in time that follows its length. */
export class Scattered {
  readonly size: number;
  private readonly ofAxes: readonly (readonly Lists[])[];

  constructor(
    readonly side: number,
    readonly parts: ScatteredParts,
  ) {
    this.ofAxes = [parts.byRow, parts.byColumn].map((own) =>
      [own, parts.mutual].filter((lists) => lists !== undefined),
    );
    this.size = sumOf(this.ofAxes[0], ({ entries }) => entries);
  }

  /** The lists that together hold the rows, or the columns. */
  listsOf(axis: Axis): readonly Lists[] {
    return this.ofAxes[axis];
  }

  /** Reads the lines [start, end), for their cells in [low, stop) along the other axis. */
  read(
    axis: Axis,
    start: number,
    end: number,
    low: number,
    stop: number,
    countsOnly: boolean,
    visit: ListVisitor,
  ): void {
    if (start >= end || low >= stop) return;
    const query = { firstNode: start, lastNode: end - 1, low, high: stop - 1, countsOnly };
    for (const lists of this.ofAxes[axis]) lists.read(query, visit);
  }

  /** Lines with fewer between them than this are quicker to read together, with those. */
  get nearLines(): number {
    return (ENTRIES_A_READ * this.side) / this.size;
  }

  /** Undefined for an empty cell, and 1 without weights. */
  get(row: number, column: number): number | undefined {
    let weight: number | undefined;
    this.read(0, row, row + 1, column, column + 1, false, ({ length, entries }, page) => {
      if (length > 0) weight = page.weightOf(entries[0]);
    });
    return weight;
  }

  /** Reads a window along whichever side has fewer lines. Within one list's share, a row's cells come in order. */
  forEachBatch({ rows, columns }: Sides, withWeights: boolean, visit: WeightedBatchVisitor): void {
    if (this.size === 0 || rows.length === 0 || columns.length === 0) return;
    const axis = rows.size <= columns.size ? 0 : 1;
    const [lines, across] = axis === 0 ? [rows, columns] : [columns, rows];
    const batch = spareBatches.pop() ?? {
      cells: new Uint32Array(2 * MOST_PAGE_ENTRIES),
      weights: new Float64Array(MOST_PAGE_ENTRIES),
    };
    const { cells, weights } = batch;
    const [hasGaps, isJoined] = [across.length > 1, lines.bounds.length > MANY_BOUNDS];
    const pass: ListVisitor = ({ length, nodes, values, entries }, page) => {
      let count = 0;
      for (let at = 0; at < length; at++) {
        if ((isJoined && !lines.has(nodes[at])) || (hasGaps && !across.has(values[at]))) continue;
        if (withWeights) weights[count] = page.weightOf(entries[at]);
        cells[2 * count + axis] = nodes[at];
        cells[2 * count++ + 1 - axis] = values[at];
      }
      if (count > 0) visit(cells, count, weights);
    };
    const [low, high] = [across.bounds[0], across.bounds[across.bounds.length - 1] - 1];
    const [{ bounds }, near] = [lines, isJoined ? this.nearLines : 0];
    for (const lists of this.ofAxes[axis]) {
      for (let first = 0, end = 1; end < bounds.length; end += 2) {
        if (end + 1 < bounds.length && bounds[end + 1] - bounds[end] < near) continue;
        lists.read(
          { firstNode: bounds[first], lastNode: bounds[end] - 1, low, high, countsOnly: false },
          pass,
        );
        first = end + 1;
      }
    }
    spareBatches.push(batch);
  }
}
