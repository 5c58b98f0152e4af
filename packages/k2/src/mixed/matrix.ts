import { checkBelow } from '@k2graph/base';
import type { Heap } from '@k2graph/storage';
import { copyLine } from '../k2-tree.js';
import { HeapKernels } from '../kernels/heap-kernels.js';
import { suitsKernels } from '../kernels/tree-kernels.js';
import type { BandVisitor } from '../lists/list-format.js';
import type { Partition } from '../partition.js';
import type { Lines } from '../query/lines.js';
import type { CellVisitor } from '../query/report.js';
import type { RowScan } from '../query/row-scan.js';
import type { BlockVisitor } from '../query/tally.js';
import { sidesOf, type Range, type Sides, type Window } from '../ranges.js';
import { WeightCoding, type WeightSurvey } from '../weights/coding.js';
import type { WeightedSource } from '../weights/queries.js';
import type { WeightedRowScan } from '../weights/weighted-scan.js';
import { BandScan } from './band-scan.js';
import type { Axis } from './cover.js';
import { MatrixLines } from './matrix-lines.js';
import { tallyScattered, totalScattered } from './scattered-totals.js';
import type { Scattered } from './scattered.js';
import type { Tiles, WeightedBatchVisitor } from './tiles.js';
import type { Treaps } from './treaps.js';

export interface MatrixParts {
  readonly tiles: Tiles;
  readonly scattered: Scattered;
  /** Of all the weights, if there are any. */
  readonly survey?: WeightSurvey;
  readonly heaviest?: Treaps;
  readonly lightest?: Treaps;
  /** Where the pages lie. */
  readonly heap?: Heap;
}

/**
 * A square matrix in pages, as two disjoint parts: a K²-tree for the clustered cells, and coded lists for the scattered
 * ones. Every answer is that of the tiles combined with that of the lists. Queries may be nested in each other's
 * callbacks, except in those of `tally`.
 */
export class Matrix {
  readonly rows: number;
  readonly columns: number;
  readonly size: number;
  /** What the queries about weights work on; undefined without any. */
  readonly weights?: WeightedSource;
  private readonly tiles: Tiles;
  private readonly scattered: Scattered;
  private rowReader?: Lines;
  private columnReader?: Lines;

  constructor(readonly parts: MatrixParts) {
    const { tiles, scattered, survey } = parts;
    this.tiles = tiles;
    this.scattered = scattered;
    this.rows = this.columns = scattered.side;
    this.size = tiles.size + scattered.size;
    this.weights = survey && {
      matrix: this,
      coding: WeightCoding.unitsFor(survey),
      units: (window) => this.total(sidesOf(window, this), true),
      scan: (window, least, most) =>
        new BandScan(this, sidesOf(window, this), [least, most]) as WeightedRowScan,
      ranked: (windows, lightest) =>
        (lightest ? parts.lightest : parts.heaviest)?.ranked(
          windows.map((window) => sidesOf(window, this)),
          (row, column) => this.get(row, column),
        ),
    };
  }

  /** Undefined where the TypeScript does all the work. They are compiled when they are first wanted. */
  get kernels(): HeapKernels | undefined {
    return this.scattered.size > 0 || suitsKernels(this.tiles.shape)
      ? HeapKernels.of(this.parts.heap)
      : undefined;
  }

  has(row: number, column: number): boolean {
    return this.get(row, column) !== undefined;
  }

  /** A cell's weight: undefined if it is empty, and 1 without weights. */
  get(row: number, column: number): number | undefined {
    checkBelow('the row', row, this.rows);
    checkBelow('the column', column, this.columns);
    return this.tiles.get(row, column) ?? this.scattered.get(row, column);
  }

  /** The reader that all queries of one kind share, so its result must be used at once. */
  lineReader(isRow: boolean): Lines {
    if (isRow) return (this.rowReader ??= this.linesAlong(0));
    return (this.columnReader ??= this.linesAlong(1));
  }

  /** Says that a window's cells will be read, which only a distant matrix acts on. */
  prefetch?(window: Window): void;

  /** As in `K2Tree`. */
  readRow(row: number, out: Uint32Array, offset: number = 0): number {
    checkBelow('the row', row, this.rows);
    return copyLine(this.lineReader(true), row, out, offset);
  }

  readColumn(column: number, out: Uint32Array, offset: number = 0): number {
    checkBelow('the column', column, this.columns);
    return copyLine(this.lineReader(false), column, out, offset);
  }

  count(window: Window = {}): number {
    return this.total(sidesOf(window, this), false);
  }

  isEmpty(window: Window): boolean {
    const sides = sidesOf(window, this);
    return this.tiles.isEmpty(sides) && totalScattered(this.scattered, sides, false) === 0;
  }

  /** Visits a window's cells in the order that is fastest. The arrays are overwritten after each visit. */
  forEachBatch(window: Window, withWeights: boolean, visit: WeightedBatchVisitor): void {
    const sides = sidesOf(window, this);
    this.tiles.forEachBatch(sides, withWeights, visit);
    this.scattered.forEachBatch(sides, withWeights, visit);
  }

  forEachCell(window: Window, visit: CellVisitor): void {
    this.forEachBatch(window, false, (cells, count) => {
      for (let at = 0; at < 2 * count; at += 2) visit(cells[at], cells[at + 1]);
    });
  }

  /** Streams a window's cells in row order, without their weights. */
  scanRows(window: Window = {}): RowScan {
    return new BandScan(this, sidesOf(window, this));
  }

  /** Counts the cells of every pair of blocks, or sums their units. The shares that `add` gets must be summed. */
  tally(rows: Partition, columns: Partition, summing: boolean, add: BlockVisitor): void {
    this.tiles.tally(rows, columns, summing, add);
    tallyScattered(this.scattered, rows, columns, summing, add);
  }

  /** The quickest way to the cells of some consecutive rows or columns. A line's cells come in a few increasing runs. */
  readBand(axis: Axis, range: Range, visit: BandVisitor): void {
    this.prefetch?.(axis === 0 ? { rows: range } : { columns: range });
    this.tiles.readBand(axis, range, visit);
    this.scattered.read(axis, ...range, 0, this.columns, false, ({ nodes, values, length }) =>
      visit(nodes, values, length),
    );
  }

  /**
   * Adds to `counts` the cells in each row or column of a band, which is up to 2^16 lines from a multiple of that on.
   * With `skipsLoops`, a cell on the diagonal does not count.
   */
  countLines(axis: Axis, start: number, counts: Uint32Array, skipsLoops: boolean): void {
    const range: Range = [start, start + counts.length];
    const add: BandVisitor = (lines, values, count) => {
      for (let at = 0; at < count; at++)
        if (!skipsLoops || lines[at] !== values[at]) counts[lines[at] - start]++;
    };
    this.prefetch?.(axis === 0 ? { rows: range } : { columns: range });
    // The tiles of a huge index lie in several heaps.
    const used = new Set<HeapKernels>();
    this.tiles.readBand(axis, range, add, ({ shared, descriptor }) => {
      if (!used.has(shared)) shared.lineCounts.fill(0);
      used.add(shared);
      shared.countBand(descriptor, axis === 0, range, skipsLoops);
    });
    for (const { lineCounts } of used)
      for (let at = 0; at < counts.length; at++) counts[at] += lineCounts[at];
    this.scattered.read(axis, ...range, 0, this.columns, !skipsLoops, ({ nodes, values, length }) =>
      add(nodes, values, length),
    );
  }

  protected linesAlong(axis: Axis): Lines {
    return new MatrixLines(this.tiles, this.scattered, axis);
  }

  protected total(sides: Sides, summing: boolean): number {
    return this.tiles.total(sides, summing) + totalScattered(this.scattered, sides, summing);
  }
}
