import { checkFormat, joinRegions, Pages, viewOf, type PageList } from '@k2graph/storage';
import { K2Tree } from '../k2-tree.js';
import type { HeapKernels } from '../kernels/heap-kernels.js';
import type { BuildKernels } from '../kernels/build-kernels.js';
import type { TreeKernels } from '../kernels/tree-kernels.js';
import type { BandVisitor } from '../lists/list-format.js';
import { Partition } from '../partition.js';
import type { Measure } from '../query/measure.js';
import type { BlockVisitor } from '../query/tally.js';
import type { Range, Sides, Window } from '../ranges.js';
import { isSameShape, type Shape } from '../shape.js';
import { WeightedMatrix } from '../weighted-matrix.js';
import { checkCoding, type WeightSurvey } from '../weights/coding.js';
import { COVER_BYTES, coverOf, Covers, type Axis, type PagesByBand } from './cover.js';

const MOST_SMALL_CELLS = 1 << 19;

let spareValues: Uint32Array | undefined;

/** A tree of the whole matrix's shape that holds some consecutive cells of it. */
export interface Tile {
  readonly tree: K2Tree;
  readonly weighted?: WeightedMatrix;
}

/** Receives `count` cells as `row, column …`, and their weights if those were asked for. */
export type WeightedBatchVisitor = (cells: Uint32Array, count: number, weights: Float64Array) => void;

export type CellFilter = (row: number, column: number, weight: number) => boolean;

/** A visitor that closes each batch up over the cells that fail a test, and gives `visit` the rest. */
export const passing =
  (keeps: CellFilter, visit: WeightedBatchVisitor): WeightedBatchVisitor =>
  (cells, count, weights) => {
    let kept = 0;
    for (let at = 0; at < count; at++) {
      if (!keeps(cells[2 * at], cells[2 * at + 1], weights[at])) continue;
      weights[kept] = weights[at];
      cells[2 * kept] = cells[2 * at];
      cells[2 * kept++ + 1] = cells[2 * at + 1];
    }
    if (kept > 0) visit(cells, kept, weights);
  };

/** A tile's label is its cover and, with weights, their sum in units. */
export function tileLabel(cells: Uint32Array, { weighted }: Tile, buildKernels?: BuildKernels): Uint8Array {
  return joinRegions([
    coverOf(cells, buildKernels),
    Float64Array.from(weighted ? [weighted.summing.root] : []),
  ]);
}

/** Stored tiles. The directory finds one by the number of cells before it. */
export function tilePages(list: PageList, shape: Shape, survey: WeightSurvey | undefined): Pages<Tile> {
  return new Pages(list, (reader, page) => {
    const weighted = survey && WeightedMatrix.read(reader);
    if (survey && weighted) checkCoding(weighted.weights.coding, survey);
    const tree = weighted?.tree ?? K2Tree.read(reader);
    checkFormat(
      isSameShape(tree.topology.shape, shape) && tree.size === list.firstOf(page + 1) - list.firstOf(page),
      'a tile does not match the tree',
    );
    tree.verifyFrame();
    return { tree, weighted };
  });
}

/** The clustered part of a matrix: one tree, cut along its curve into tiles.  */
export class Tiles {
  readonly size: number;
  /** Set once `descriptorOf` has found a tile that kernels can read. */
  kernels?: HeapKernels;
  private generation = 0;
  private known?: Covers;
  private readonly banded: (PagesByBand | undefined)[] = [undefined, undefined];

  constructor(
    readonly shape: Shape,
    readonly pages: Pages<Tile>,
    /** How many top levels keep counts. */
    readonly countLevels: number,
    /** Where the pages come from, if they are packed. They then do not follow the curve. */
    readonly packed?: { treaps(survey: WeightSurvey, lightest: boolean): PageList },
  ) {
    this.size = pages.list.end;
  }

  get covers(): Covers {
    return (this.known ??= new Covers(this.pages.list, this.shape.rows));
  }

  byBand(axis: Axis): PagesByBand {
    return (this.banded[axis] ??= this.covers.byBand(axis));
  }

  /** Where `kernels` find a tile; 0 if they cannot, or if its lines would often overflow a small state. */
  descriptorOf(page: number): number {
    const { pages } = this;
    const known = pages.addressOf(page);
    if (known !== 0 && this.generation === this.kernels?.generation) return known;
    const { tree } = pages.get(page);
    if (tree.size > MOST_SMALL_CELLS || !tree.kernels) return 0;
    const { descriptor, shared } = tree.kernels;
    // The tiles of a huge index lie in several heaps, and those of the others are read through their trees.
    if (shared !== (this.kernels ??= shared)) return 0;
    if (this.generation !== shared.generation) pages.addresses.fill(0);
    this.generation = shared.generation;
    return (pages.addresses[page] = descriptor);
  }

  /** Undefined for an empty cell, and 1 without weights. */
  get(row: number, column: number): number | undefined {
    const { covers } = this;
    const { shift, starts, pages } = this.byBand(0);
    for (let at = starts[row >>> shift]; at < starts[(row >>> shift) + 1]; at++) {
      if (!covers.meetsSpan(pages[at], 1, column, column) || !covers.meetsSpan(pages[at], 0, row, row))
        continue;
      if (this.pages.list.defers?.(pages[at])) continue;
      const { tree, weighted } = this.pages.get(pages[at]);
      if (tree.has(row, column)) return weighted?.get(row, column) ?? 1;
    }
    return undefined;
  }

  /** The number of cells in a window, or the sum of their units. */
  total(sides: Sides, summing: boolean): number {
    const { covers, pages } = this;
    let sum = 0;
    for (
      let page = covers.nextMeeting(0, sides);
      page < pages.length;
      page = covers.nextMeeting(page + 1, sides)
    ) {
      if (covers.isInside(page, sides)) sum += this.totalOf(page, summing);
      else if (!pages.list.defers?.(page)) {
        const tile = pages.get(page);
        sum += tile.tree.total(measureOf(tile, summing), covers.clip(page, sides));
      }
    }
    return sum;
  }

  isEmpty(sides: Sides): boolean {
    for (let page = 0; page < this.pages.length; page++)
      if (this.covers.meets(page, sides) && !this.pages.get(page).tree.isEmpty(sides)) return false;
    return true;
  }

  tally(rows: Partition, columns: Partition, summing: boolean, add: BlockVisitor): void {
    const { covers, pages } = this;
    for (let page = 0; page < pages.length; page++) {
      const [row, column] = [rows, columns].map((partition, axis) =>
        partition.blockOfAll(covers.first(page, axis as Axis), covers.last(page, axis as Axis)),
      );
      if (row === Partition.NONE || column === Partition.NONE) continue;
      if (row !== undefined && column !== undefined) add(row, column, this.totalOf(page, summing));
      else if (!pages.list.defers?.(page))
        pages.hold(page, (tile) => tile.tree.tally(measureOf(tile, summing), rows, columns, add));
    }
  }

  forEachBatch(
    sides: Sides,
    withWeights: boolean,
    visit: WeightedBatchVisitor,
    [start, end]: Range = [0, this.pages.length],
  ): void {
    for (
      let page = this.covers.nextMeeting(start, sides);
      page < end;
      page = this.covers.nextMeeting(page + 1, sides)
    )
      if (!this.pages.list.defers?.(page)) {
        const clipped = this.covers.clip(page, sides);
        const { rows, columns } = clipped;
        // Listing whole subtrees is so much quicker than walking down to cells that it pays to list too many.
        if (clipped === sides || rows.length + columns.length < 64)
          this.forEachBatchOf(page, clipped, withWeights, visit);
        else
          this.forEachBatchOf(
            page,
            { rows: rows.hull, columns: columns.hull },
            withWeights,
            passing((row, column) => sides.rows.has(row) && sides.columns.has(column), visit),
          );
      }
  }

  forEachBatchOf(page: number, window: Window, withWeights: boolean, visit: WeightedBatchVisitor): void {
    this.pages.hold(page, ({ tree, weighted }) => {
      const weights = withWeights ? weighted?.weights : undefined;
      tree.collect(window, weights, (cells, count, numbers) => {
        if (weights) for (let at = 0; at < count; at++) numbers[at] = weights.weightOf(numbers[at]);
        visit(cells, count, numbers);
      });
    });
  }

  /** With `takeInstead`, that gets the tiles which kernels can read, and `visit` only the cells of the others. */
  readBand(axis: Axis, range: Range, visit: BandVisitor, takeInstead?: (kernels: TreeKernels) => void): void {
    for (let page = 0; page < this.pages.length; page++) {
      if (!this.covers.meetsSpan(page, axis, range[0], range[1] - 1)) continue;
      const { tree } = this.pages.get(page);
      if (tree.kernels && takeInstead) takeInstead(tree.kernels);
      else if (tree.kernels) tree.kernels.shared.readBand(tree.kernels.descriptor, axis === 0, range, visit);
      else
        tree.forEachBatch(axis === 0 ? { rows: range } : { columns: range }, (cells, count) => {
          const values = (spareValues ??= new Uint32Array(cells.length));
          for (let at = 0; at < count; at++) {
            values[at] = cells[2 * at + 1 - axis];
            cells[at] = cells[2 * at + axis];
          }
          visit(cells, values, count);
        });
    }
  }

  /** A whole tile's total, from the directory where that has it. */
  private totalOf(page: number, summing: boolean): number {
    if (!summing) return this.pages.itemsOf(page);
    const label = this.pages.list.labelOf(page);
    return label.length === COVER_BYTES + 8
      ? viewOf(label).getFloat64(COVER_BYTES, true)
      : measureOf(this.pages.get(page), true).root;
  }
}

const measureOf = ({ tree, weighted }: Tile, summing: boolean): Measure =>
  summing && weighted ? weighted.summing : tree.counting;
