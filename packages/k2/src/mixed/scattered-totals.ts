/** Counts and sums of listed cells. The inside of a window comes from the grid, and only its border from the lists. */

import { bitLength } from '@k2graph/succinct';
import type { DecodedLists } from '../lists/list-format.js';
import type { ListPage } from '../lists/list-page.js';
import type { ListVisitor } from '../lists/lists.js';
import { Partition, PartitionBuilder } from '../partition.js';
import type { BlockVisitor } from '../query/tally.js';
import { MANY_BOUNDS, type Sides } from '../ranges.js';
import type { Axis } from './cover.js';
import type { Grid } from './grid.js';
import type { Scattered } from './scattered.js';

/** A look-up in the grid costs about as much as decoding this many entries. */
const ENTRIES_A_LOOKUP = 8;

/** The number of cells in a window, or the sum of their units. */
export function totalScattered(scattered: Scattered, { rows, columns }: Sides, summing: boolean): number {
  if (scattered.size === 0 || rows.length === 0 || columns.length === 0) return 0;
  const grid = summing ? scattered.parts.sums : scattered.parts.counts;
  if (rows.length > 1 || columns.length > 1 || grid?.canSubtract === false) {
    let sum = 0;
    tallyScattered(
      scattered,
      Partition.of(rows),
      Partition.of(columns),
      summing,
      (_row, _column, share) => (sum += share),
    );
    return sum;
  }
  const top = rows.bounds[0];
  const bottom = rows.bounds[1];
  const left = columns.bounds[0];
  const right = columns.bounds[1];
  if (!summing && bottom - top === scattered.side && right - left === scattered.side) return scattered.size;

  let sum = 0;
  let sign = 1;
  const add: ListVisitor = (found, page) => (sum += sign * (summing ? unitsIn(found, page) : found.length));
  /** Subtracts if the lines are given backwards. */
  const addStrip = (axis: Axis, from: number, to: number, low: number, stop: number): void => {
    sign = from <= to ? 1 : -1;
    scattered.read(axis, Math.min(from, to), Math.max(from, to), low, stop, !summing, add);
  };
  if (grid) {
    const gridTop = grid.nearest(top);
    const gridBottom = grid.nearest(bottom);
    const gridLeft = grid.nearest(left);
    const gridRight = grid.nearest(right);
    const lines =
      Math.abs(top - gridTop) +
      Math.abs(bottom - gridBottom) +
      Math.abs(left - gridLeft) +
      Math.abs(right - gridRight);
    if (lines < Math.min(bottom - top, right - left)) {
      sum = grid.total(gridTop, gridBottom, gridLeft, gridRight);
      addStrip(1, left, gridLeft, gridTop, gridBottom);
      addStrip(1, gridRight, right, gridTop, gridBottom);
      addStrip(0, top, gridTop, left, right);
      addStrip(0, gridBottom, bottom, left, right);
      return sum;
    }
  }
  if (bottom - top <= right - left) addStrip(0, top, bottom, left, right);
  else addStrip(1, left, right, top, bottom);
  return sum;
}

function unitsIn({ length, entries }: DecodedLists, page: ListPage): number {
  let sum = 0;
  for (let at = 0; at < length; at++) sum += page.unitsOf(entries[at]);
  return sum;
}

function linesIn(partition: Partition, side: number): number {
  let lines = 0;
  partition.forEachPart(side, (start, end) => (lines += end - start));
  return lines;
}

/** Each part as the whole bands of the grid that it covers, and what is left at its ends. */
function againstGrid(partition: Partition, grid: Grid): { whole: Partition; cut: Partition } {
  const [whole, cut] = [new PartitionBuilder(), new PartitionBuilder()];
  partition.forEachPart(grid.side, (start, end, block) => {
    const from = Math.min(end, grid.above(start));
    const to = Math.max(from, grid.below(end));
    cut.add(start, from, block);
    whole.add(from, to, block);
    cut.add(to, end, block);
  });
  return { whole: whole.finish(), cut: cut.finish() };
}

/** Totals for every pair of blocks, from the rows, from the columns or with the grid, whichever reads least. */
export function tallyScattered(
  scattered: Scattered,
  rows: Partition,
  columns: Partition,
  summing: boolean,
  add: BlockVisitor,
): void {
  if (scattered.size === 0) return;
  const { side } = scattered;
  const grid = summing ? scattered.parts.sums : scattered.parts.counts;
  const [rowLines, columnLines] = [linesIn(rows, side), linesIn(columns, side)];
  if (grid) {
    const [byRow, byColumn] = [againstGrid(rows, grid), againstGrid(columns, grid)];
    const lookups = byRow.whole.starts.length * byColumn.whole.starts.length;
    const cost =
      linesIn(byRow.cut, side) +
      linesIn(byColumn.cut, side) +
      (lookups * ENTRIES_A_LOOKUP * side) / scattered.size;
    if (cost < Math.min(rowLines, columnLines)) {
      byRow.whole.forEachPart(side, (top, bottom, row) =>
        byColumn.whole.forEachPart(side, (left, right, column) => {
          const share = grid.total(top, bottom, left, right);
          if (share !== 0) add(row, column, share);
        }),
      );
      tallyLines(scattered, 0, byRow.cut, columns, summing, add);
      tallyLines(scattered, 1, byColumn.cut, byRow.whole, summing, add);
      return;
    }
  }
  if (rowLines <= columnLines) tallyLines(scattered, 0, rows, columns, summing, add);
  else tallyLines(scattered, 1, columns, rows, summing, add);
}

/** Finds parts in about constant time, through the part at every 2^shift-th member. */
class PartFinder {
  private readonly shift: number;
  private readonly marks: Uint32Array;

  constructor(
    private readonly partition: Partition,
    side: number,
  ) {
    const { starts } = partition;
    // With many marks a part, a search seldom has a branch to guess; but they should stay in the cache.
    const marksBits = starts.length < 1 << 13 ? 4 : 1;
    this.shift = Math.min(31, Math.max(0, bitLength(side) - bitLength(starts.length) - marksBits));
    this.marks = new Uint32Array((side >>> this.shift) + 2);
    for (let mark = 0, part = 0, step = 2 ** this.shift; mark < this.marks.length; mark++) {
      while (part + 1 < starts.length && starts[part + 1] <= mark * step) part++;
      this.marks[mark] = part;
    }
  }

  partOf(member: number): number {
    return this.partition.partOf(
      member,
      this.marks[member >>> this.shift],
      this.marks[(member >>> this.shift) + 1],
    );
  }
}

function tallyLines(
  scattered: Scattered,
  axis: Axis,
  lines: Partition,
  across: Partition,
  summing: boolean,
  add: BlockVisitor,
): void {
  const { side } = scattered;
  let [low, stop, parts] = [side, 0, 0];
  across.forEachPart(side, (start, end) => ([low, stop, parts] = [Math.min(low, start), end, parts + 1]));
  const [lineFinder, finder] = [new PartFinder(lines, side), new PartFinder(across, side)];
  const { starts, blocks } = across;
  const countsOnly = parts === 1 && !summing;

  // Neighbouring lines mostly belong to one block and link to the same ones, so shares are gathered by part.
  const held = new Float64Array(starts.length);
  const touched: number[] = [];
  let heldBlock: number = Partition.NONE;
  const flush = (): void => {
    for (const part of touched) {
      if (held[part] !== 0 && blocks[part] !== Partition.NONE) {
        if (axis === 0) add(heldBlock, blocks[part], held[part]);
        else add(blocks[part], heldBlock, held[part]);
      }
      held[part] = 0;
    }
    touched.length = 0;
  };
  const hold = (part: number, share: number): void => {
    if (held[part] === 0) touched.push(part);
    held[part] += share;
  };
  const visit: ListVisitor = ({ length, nodes, values, entries }, page) => {
    for (let at = 0, blockEnd = 0, isSkipped = false; at < length; at++) {
      if (nodes[at] >= blockEnd) {
        const part = lineFinder.partOf(nodes[at]);
        isSkipped = lines.blocks[part] === Partition.NONE;
        if (!isSkipped && lines.blocks[part] !== heldBlock) {
          flush();
          heldBlock = lines.blocks[part];
        }
        blockEnd = part + 1 < lines.starts.length ? lines.starts[part + 1] : side;
      }
      if (!isSkipped)
        hold(finder.partOf(countsOnly ? low : values[at]), summing ? page.unitsOf(entries[at]) : 1);
    }
  };

  const near = lines.starts.length > MANY_BOUNDS ? scattered.nearLines : 0;
  let [from, to] = [0, 0];
  lines.forEachPart(side, (start, end) => {
    if (to === 0 || start > to + near) {
      scattered.read(axis, from, to, low, stop, countsOnly, visit);
      from = start;
    }
    to = end;
  });
  scattered.read(axis, from, to, low, stop, countsOnly, visit);
  flush();
}
