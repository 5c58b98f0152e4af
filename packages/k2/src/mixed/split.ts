/**
 * Which cells stay in the tree. A node of side s costs its bits, and is crossed by s rows and s columns whether they
 * have a cell in it or not. Its *gain* is what its cells would cost in the lists, less that, summed over the children
 * that gain. A node that gains nothing goes to the lists with all below it. Costs are whole half-bits, so that no sum
 * depends on the order of its terms.
 */

import { countLess } from '@k2graph/base';
import type { Region } from '@k2graph/storage';
import type { Curve } from '../construct/curve.js';
import type { BuildKernels } from '../kernels/build-kernels.js';
import type { Edges } from './curve-pages.js';

export type Cell = readonly [row: number, column: number];

/** The cells from `start` up to `end` in tree order. Both are corners of leaves; a missing one is the matrix's own. */
export interface CurveBounds {
  readonly start?: Cell;
  readonly end?: Cell;
}

/** A node that gains, and whose parent reaches past the bounds, so that it may yet be dropped with an ancestor. */
export interface SplitRoot {
  readonly depth: number;
  readonly cell: Cell;
  readonly gain: number;
}

export interface SplitSizes {
  /** Multiplies the cost of the lists: 0 sends every cell there, and a huge one none. */
  readonly listWeight: number;
  /** Up to this side an index is small anyway, so the split gives more bits for speed. */
  readonly smallSide: number;
}

/** What a line pays to cross a node. */
const CROSSING_COST = 1;
const SMALL_CROSSING_COST = 8;
/** A leaf costs this, and 2 more for each of its first four cells. */
const LEAF_COST = 10;
/** The kernel takes a larger node a child at a time, so that the levels below stay in the processor's cache. */
const CACHED_CELLS = 1 << 15;

export class Splitter {
  /** What a cell costs in the lists, and what a node costs at each depth. */
  private readonly listedCost: number;
  private readonly costs: Float64Array;

  constructor(
    private readonly curve: Curve,
    { listWeight, smallSide }: SplitSizes,
  ) {
    const { kBits, rows } = curve.shape;
    // 2 × log2(rows) − 4 bits, with the logarithm taken in whole quarters.
    const quarters = (BigInt(rows) ** 4n).toString(2).length - 1;
    this.listedCost = Math.max(0, Math.round(listWeight * (quarters - 8)));
    const crossingCost = rows <= smallSide ? SMALL_CROSSING_COST : CROSSING_COST;
    this.costs = Float64Array.from(kBits, (bits, depth) => {
      const stored = depth === kBits.length - 1 ? LEAF_COST : (9 * 4 ** bits) / 4;
      return stored + crossingCost * 2 ** (curve.shifts[depth] + bits);
    });
  }

  /**
   * Splits the sorted, distinct cells within some bounds. The first `staying` of `edges` are then those of the tree, and
   * the rest are at the start of `others`. The roots whose numbers are in `dropped` keep nothing.
   */
  split(
    edges: Edges,
    others: Edges,
    bounds: CurveBounds,
    dropped: readonly number[],
    buildKernels: BuildKernels,
  ): { roots: SplitRoot[]; staying: number } {
    const { cells, weights } = edges;
    const roots: SplitRoot[] = [];
    const count = cells.length / 2;
    const marks = buildKernels.scratch.array('groups', Uint8Array, count + 1).fill(0);
    for (let start = 0, end; start < count; start = end) {
      const cell: Cell = [cells[2 * start], cells[2 * start + 1]];
      const depth = this.depthWithin(cell, bounds);
      end = this.endOfNode(cells, start, depth);
      const gain = this.gainOf(
        cells.subarray(2 * start, 2 * end),
        depth,
        marks.subarray(start),
        buildKernels,
      );
      if (gain > 0 && dropped.includes(roots.push({ depth, cell, gain }) - 1)) mark(marks, start, end);
    }
    if (weights && others.weights) separate(weights, marks, others.weights, buildKernels);
    return { roots, staying: separate(cells, marks, others.cells, buildKernels) };
  }

  /** For the roots of consecutive bounds, the numbers of those that are dropped with an ancestor. */
  settle(rootsOfParts: readonly (readonly SplitRoot[])[]): number[][] {
    const roots = rootsOfParts.flatMap((ofPart, part) =>
      ofPart.map((root, number) => ({ ...root, part, number })),
    );
    const isDropped = new Uint8Array(roots.length);
    const gainOf = (start: number, end: number, depth: number): number => {
      if (roots[start].depth === depth) return roots[start].gain;
      let gain = -this.costs[depth];
      for (let from = start, to = from + 1; from < end; from = to++) {
        while (to < end && this.curve.partingDepth(...roots[from].cell, ...roots[to].cell) > depth) to++;
        gain += gainOf(from, to, depth + 1);
      }
      if (gain <= 0) isDropped.fill(1, start, end);
      return Math.max(0, gain);
    };
    if (roots.length > 0) gainOf(0, roots.length, 0);
    const dropped = rootsOfParts.map((): number[] => []);
    roots.forEach(({ part, number }, at) => isDropped[at] && dropped[part].push(number));
    return dropped;
  }

  /** The depth of the largest node around a cell that lies within the bounds. */
  private depthWithin(cell: Cell, { start, end }: CurveBounds): number {
    const { curve } = this;
    const below = (bound: Cell): number => curve.partingDepth(...cell, ...bound) + 1;
    const isCorner = (bound: Cell, depth: number): boolean =>
      bound.every((coordinate) => coordinate % 2 ** (curve.shifts[depth] + curve.shape.kBits[depth]) === 0);
    const forStart = start
      ? Math.min(
          below(start),
          curve.shifts.findIndex((_, depth) => isCorner(start, depth)),
        )
      : 0;
    return Math.max(forStart, end ? below(end) : 0);
  }

  /** Where the cells end that share their node at a depth with the cell `start`. */
  private endOfNode(cells: Uint32Array, start: number, depth: number): number {
    const [row, column] = [cells[2 * start], cells[2 * start + 1]];
    const isOutside = (at: number): number =>
      Number(at > start && this.curve.partingDepth(row, column, cells[2 * at], cells[2 * at + 1]) < depth);
    return countLess(cells.length / 2, isOutside, 1);
  }

  /** The gain of the node at depth `top` that has some cells. It marks those under every node that does not gain. */
  private gainOf(cells: Uint32Array, top: number, marks: Uint8Array, buildKernels: BuildKernels): number {
    const { costs, listedCost, curve } = this;
    const leafDepth = costs.length - 1;
    if (cells.length > 2 * CACHED_CELLS && buildKernels.kernelsFor()) {
      let gain = -costs[top];
      for (let start = 0, end; 2 * start < cells.length; start = end) {
        end = this.endOfNode(cells, start, top + 1);
        gain += this.gainOf(cells.subarray(2 * start, 2 * end), top + 1, marks.subarray(start), buildKernels);
      }
      if (gain <= 0) mark(marks, 0, cells.length / 2);
      return Math.max(0, gain);
    }
    const room = buildKernels.scratch.array('spare cells', BigInt64Array, (3 * cells.length) / 2 + 3);
    const kernels = buildKernels.kernelsFor(cells, marks, room);
    if (kernels) {
      const { kBits } = curve.shape;
      const [nodes, marked] = [room.byteOffset, marks.byteOffset];
      // The depth at which a leaf of one cell has lost its gain.
      let [lone, loneCost] = [leafDepth, 0];
      while (lone > Math.max(1, top) && costs[leafDepth] + loneCost < listedCost) loneCost += costs[--lone];
      let count = kernels.gatherLeaves(
        cells.byteOffset,
        cells.length / 2,
        kBits[leafDepth],
        listedCost,
        costs[leafDepth],
        curve.shifts[lone] + kBits[lone],
        loneCost,
        nodes,
        marked,
      );
      for (let depth = leafDepth - 1; depth >= top && count > 0; depth--)
        count = kernels.gatherGains(nodes, count, kBits[depth], costs[depth], marked);
      return count > 0 ? Number(room[1]) : 0;
    }
    const parting = (at: number): number =>
      curve.partingDepth(cells[2 * at], cells[2 * at + 1], cells[2 * at - 2], cells[2 * at - 1]);
    let end = 0;
    const nextNode = (depth: number): number => {
      const start = end;
      let gain = -costs[depth];
      do {
        gain += depth === leafDepth ? listedCost - (end++ - start < 4 ? 2 : 0) : nextNode(depth + 1);
      } while (2 * end < cells.length && parting(end) >= depth);
      if (gain <= 0) mark(marks, start, end);
      return Math.max(0, gain);
    };
    return nextNode(top);
  }
}

/** Ranges nest no deeper than the tree, so a byte can count those that a cell is in. */
function mark(marks: Uint8Array, start: number, end: number): void {
  marks[start]++;
  marks[end]--;
}

/** Moves the marked items, of 8 bytes each, to `others`, closes up the rest, and returns how many those are. */
function separate(items: Region, marks: Uint8Array, others: Region, buildKernels: BuildKernels): number {
  const count = items.byteLength / 8;
  const kernels = buildKernels.kernelsFor(items, marks, others);
  if (kernels) return kernels.separateItems(items.byteOffset, count, marks.byteOffset, others.byteOffset);
  const [from, to] = [items, others].map(
    ({ buffer, byteOffset }) => new Int32Array(buffer, byteOffset, 2 * count),
  );
  let staying = 0;
  for (let at = 0, depth = 0; at < count; at++) {
    depth = (depth + marks[at]) & 255;
    const place = depth === 0 ? staying++ : at - staying;
    (depth === 0 ? from : to)[2 * place] = from[2 * at];
    (depth === 0 ? from : to)[2 * place + 1] = from[2 * at + 1];
  }
  return staying;
}
