import { checkBelow, checkOptions, option, type OptionsOf } from '@k2graph/base';
import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Curve, dropRepeats } from './construct/curve.js';
import { buildLevels, topologyOf } from './construct/levels.js';
import { TreeKernels } from './kernels/tree-kernels.js';
import type { BuildKernels } from './kernels/build-kernels.js';
import { Partition } from './partition.js';
import {
  CellCollector,
  type BatchVisitor,
  type CellNumbering,
  type NumberedBatchVisitor,
} from './query/cell-collector.js';
import { LineReader, type Lines } from './query/lines.js';
import { CountMeasure, type Measure } from './query/measure.js';
import { WindowWalk, type CellVisitor } from './query/report.js';
import { TreeRowScan, type RowScan } from './query/row-scan.js';
import { Tally, type BlockVisitor } from './query/tally.js';
import { windowTotal } from './query/window-total.js';
import { Ranges, sidesOf, type Window } from './ranges.js';
import { planShape, SHAPE_OPTIONS, type ShapeOptions } from './shape.js';
import { Topology } from './tree/topology.js';
import { Totals } from './tree/totals.js';

/** The paper's advice: deeper counts cost space and gain little time. */
export const DEFAULT_COUNT_LEVELS = 8;

export interface TreeOptions extends ShapeOptions {
  /** How many top levels keep counts. Default 8. Counts change only the speed of queries. */
  readonly countLevels?: number;
}

export const TREE_OPTIONS: OptionsOf<TreeOptions> = {
  ...SHAPE_OPTIONS,
  countLevels: option.number(-Infinity, Infinity),
};

/**
 * A compressed binary matrix: the hybrid K²-tree, with counts on its top levels (sections 2.4 and 6 of
 * the paper). Rows and columns are equally cheap to read. Queries may be nested in each other's callbacks.
 */
export class K2Tree {
  readonly rows: number;
  readonly columns: number;
  /** The number of cells that are set. */
  readonly size: number;
  /** @internal */
  readonly counting: Measure;

  private rowReader?: Lines;
  private columnReader?: Lines;
  private opened?: { readonly kernels: TreeKernels | undefined };

  /** @internal Use `from` or `read`. */
  constructor(
    /** @internal */ readonly topology: Topology,
    /** @internal */ readonly counts?: Totals,
  ) {
    this.rows = topology.shape.rows;
    this.columns = topology.shape.columns;
    this.size = topology.cells;
    this.counting = new CountMeasure(topology, counts);
  }

  /** Builds a tree from `row, column, row, column …`, in any order and with any repeats. */
  static from(
    rows: number,
    columns: number,
    coordinates: ArrayLike<number>,
    options: TreeOptions = {},
  ): K2Tree {
    checkOptions('the options', options, TREE_OPTIONS);
    const curve = new Curve(planShape(rows, columns, options));
    const cells = checkedCells(rows, columns, coordinates);
    curve.sort(cells, new Uint32Array(cells.length));
    return K2Tree.fromSorted(curve, dropRepeats(cells), options.countLevels ?? DEFAULT_COUNT_LEVELS);
  }

  /** @internal The cells are sorted and distinct. */
  static fromSorted(
    curve: Curve,
    cells: Uint32Array,
    countLevels: number,
    buildKernels?: BuildKernels,
  ): K2Tree {
    checkBelow('countLevels', countLevels, 2 ** 53);
    const levels =
      buildKernels?.buildLevels(curve, cells, countLevels) ?? buildLevels(curve, cells, countLevels);
    const topology = topologyOf(curve, cells.length / 2, levels);
    return new K2Tree(
      topology,
      countLevels > 0 ? Totals.build(topology.levels, topology.cells, levels.counts) : undefined,
    );
  }

  static read(reader: LayoutReader): K2Tree {
    const topology = Topology.read(reader);
    return new K2Tree(topology, reader.number(1) === 1 ? Totals.read(reader, topology.levels) : undefined);
  }

  write(writer: LayoutWriter): void {
    this.topology.write(writer);
    writer.number(this.counts ? 1 : 0);
    this.counts?.write(writer);
  }

  /** Throws a FormatError unless all the parts agree with each other. Linear time. */
  verify(): void {
    const { topology, counts } = this;
    topology.verify();
    checkFormat((counts?.root ?? this.size) === this.size, 'the counts belong to another tree');
    counts?.verify(topology, (depth, node) => topology.cellsUnder(depth, node));
    this.verifyExtent();
  }

  /** @internal The quick part of `verify`. With false ranks, a few nodes could pose as a tree of any size. */
  verifyFrame(): void {
    if (this.kernels?.frameHolds()) return;
    for (const { bits } of this.topology.levels) bits.verify();
    this.verifyExtent();
  }

  /** Throws a FormatError if a cell lies in the padding. It visits only the nodes along the matrix's edge. */
  private verifyExtent(): void {
    const { topology } = this;
    const all = Ranges.of([[0, Infinity]]);
    const inPadding =
      new WindowWalk(topology, Ranges.of([[this.rows, Infinity]]), all).run() ||
      new WindowWalk(topology, all, Ranges.of([[this.columns, Infinity]])).run();
    checkFormat(!inPadding, 'a cell lies outside the matrix');
  }

  has(row: number, column: number): boolean {
    checkBelow('the row', row, this.rows);
    checkBelow('the column', column, this.columns);
    const leaf = this.topology.nodeAt(this.topology.levels.length, row, column);
    const { leaves } = this.topology;
    const mask = leaves.side - 1;
    return leaf >= 0 && ((leaves.rowOfCode(leaves.codeOf(leaf), row & mask) >> (column & mask)) & 1) === 1;
  }

  /** The columns set in a row, increasing. */
  row(row: number): Uint32Array {
    const length = this.readRow(row, NOWHERE);
    return this.lineReader(true).found.slice(0, length);
  }

  /** The rows set in a column, increasing. */
  column(column: number): Uint32Array {
    const length = this.readColumn(column, NOWHERE);
    return this.lineReader(false).found.slice(0, length);
  }

  /**
   * `row` without allocating. Writes from `out[offset]` on, as many as fit, and returns how many the row
   * has. A row near the one read before is much cheaper than a distant one.
   */
  readRow(row: number, out: Uint32Array, offset: number = 0): number {
    checkBelow('the row', row, this.rows);
    return copyLine(this.lineReader(true), row, out, offset);
  }

  /** `column` without allocating, as `readRow`. */
  readColumn(column: number, out: Uint32Array, offset: number = 0): number {
    checkBelow('the column', column, this.columns);
    return copyLine(this.lineReader(false), column, out, offset);
  }

  /** The number of cells in a window. Its cost follows the window's border, not its area. */
  count(window: Window = {}): number {
    return this.total(this.counting, window);
  }

  isEmpty(window: Window = {}): boolean {
    return !new WindowWalk(this.topology, ...this.sidesOf(window)).run();
  }

  /** Visits a window's cells in the tree's own order, which is the fastest. */
  forEachCell(window: Window, visit: CellVisitor): void {
    this.forEachBatch(window, (cells, count) => {
      for (let at = 0; at < 2 * count; at += 2) visit(cells[at], cells[at + 1]);
    });
  }

  /** `forEachCell` without a call for each cell. The array is overwritten after each visit. */
  forEachBatch(window: Window, visit: BatchVisitor): void {
    this.collect(window, undefined, visit);
  }

  /** @internal */
  collect(window: Window, numbering: CellNumbering | undefined, visit: NumberedBatchVisitor): void {
    const [rows, columns] = this.sidesOf(window);
    // The padding holds no cells, and with it more nodes lie wholly inside the window.
    CellCollector.use(this.topology, numbering, visit, (collector) =>
      new WindowWalk(
        this.topology,
        withPadding(rows, this.rows),
        withPadding(columns, this.columns),
        collector,
      ).run(),
    );
  }

  /** Streams a window's cells in row order. */
  scanRows(window: Window = {}): RowScan {
    return this.treeScan(window);
  }

  /** @internal */
  treeScan(window: Window): TreeRowScan {
    return new TreeRowScan(this.topology, ...this.sidesOf(window));
  }

  /** @internal Counts the cells of every pair of blocks in one traversal. The shares that `add` gets must be summed. */
  countBlocks(rows: Partition, columns: Partition, add: BlockVisitor): void {
    this.tally(this.counting, rows, columns, add);
  }

  /** @internal */
  tally(measure: Measure, rows: Partition, columns: Partition, add: BlockVisitor): void {
    if (!(measure.countsCells && this.kernels?.tally(rows, columns, add)))
      new Tally(this.topology, measure, rows, columns, add).run();
  }

  /** @internal A tree that was read from a heap has them. They are compiled when a query first wants them. */
  get kernels(): TreeKernels | undefined {
    return (this.opened ??= { kernels: TreeKernels.open(this.topology, this.counts) }).kernels;
  }

  /** @internal */
  total(measure: Measure, window: Window): number {
    const [rows, columns] = this.sidesOf(window);
    if (this.size === 0 || rows.length === 0 || columns.length === 0) return 0;
    if (rows.length > 1 || columns.length > 1) {
      let sum = 0;
      this.tally(
        measure,
        Partition.of(rows),
        Partition.of(columns),
        (_row, _column, share) => (sum += share),
      );
      return sum;
    }
    // A window that reaches the matrix's edge takes the padding too, so that no border runs there.
    const { lastCoordinate } = this.topology;
    const [top, left] = [rows.bounds[0], columns.bounds[0]];
    const bottom = rows.bounds[1] === this.rows ? lastCoordinate : rows.bounds[1] - 1;
    const right = columns.bounds[1] === this.columns ? lastCoordinate : columns.bounds[1] - 1;
    if (top + left === 0 && bottom === lastCoordinate && right === lastCoordinate) return measure.root;
    const kernels = measure.countsCells ? this.kernels : undefined;
    return (
      kernels?.count(top, bottom, left, right) ??
      windowTotal(this.topology, measure, 0, 0, measure.root, top, bottom, left, right)
    );
  }

  private sidesOf(window: Window): [rows: Ranges, columns: Ranges] {
    const { rows, columns } = sidesOf(window, this);
    return [rows, columns];
  }

  /** @internal Readers share their memory, so a result must be used at once. */
  lineReader(isRow: boolean): Lines {
    if (isRow) return (this.rowReader ??= this.kernels?.lines(true) ?? new LineReader(this.topology, true));
    return (this.columnReader ??= this.kernels?.lines(false) ?? new LineReader(this.topology, false));
  }
}

function withPadding(ranges: Ranges, side: number): Ranges {
  return ranges.union(Ranges.of([[side, Infinity]]));
}

const NOWHERE = new Uint32Array(0);

export function copyLine(reader: Lines, line: number, out: Uint32Array, offset: number): number {
  const length = reader.read(line);
  const { found } = reader;
  for (let index = 0, end = Math.min(length, out.length - offset); index < end; index++) {
    out[offset + index] = found[index];
  }
  return length;
}

/** A copy of the coordinates, each checked against the matrix. */
export function checkedCells(rows: number, columns: number, coordinates: ArrayLike<number>): Uint32Array {
  if (coordinates.length % 2 !== 0) throw new RangeError('coordinates must come in pairs of row and column');
  const cells = new Uint32Array(coordinates.length);
  for (let at = 0; at < cells.length; at += 2) {
    checkBelow('a row', coordinates[at], rows);
    checkBelow('a column', coordinates[at + 1], columns);
    cells[at] = coordinates[at];
    cells[at + 1] = coordinates[at + 1];
  }
  return cells;
}
