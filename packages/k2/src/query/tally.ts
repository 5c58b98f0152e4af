import { bitsFrom, lowestOne } from '@k2graph/succinct';
import { Partition } from '../partition.js';
import type { Topology } from '../tree/topology.js';
import { meanOfChildren, totalOfChild } from '../tree/totals.js';
import type { Measure } from './measure.js';

/** Receives a share of a block pair's total. A pair may get many shares; an empty pair gets none. */
export type BlockVisitor = (rowBlock: number, columnBlock: number, total: number) => void;

/** Totals for every pair of blocks, in one traversal that stops at each node lying inside one pair. */
export class Tally {
  private heldRow: number = Partition.NONE;
  private heldColumn: number = Partition.NONE;
  private held = 0;

  constructor(
    private readonly tree: Topology,
    private readonly measure: Measure,
    private readonly rows: Partition,
    private readonly columns: Partition,
    private readonly add: BlockVisitor,
  ) {}

  run(): void {
    const { tree, rows, columns } = this;
    if (tree.cells === 0) return;
    // The padding holds no cells, so parts that start in it cut nothing.
    const lastRowPart = rows.partOf(tree.shape.rows - 1);
    this.visit(0, 0, this.measure.root, 0, 0, 0, lastRowPart, 0, columns.partOf(tree.shape.columns - 1));
    this.share(Partition.NONE, Partition.NONE, 0);
  }

  /** The node's corner is (top, left), and it meets the parts [rowLow, rowHigh] × [columnLow, columnHigh]. */
  private visit(
    depth: number,
    node: number,
    total: number,
    top: number,
    left: number,
    rowLow: number,
    rowHigh: number,
    columnLow: number,
    columnHigh: number,
  ): void {
    const { tree, measure, rows, columns } = this;
    if (depth === tree.levels.length) {
      this.visitLeaf(node, top, left, rowLow, rowHigh, columnLow, columnHigh);
      return;
    }
    const level = tree.levels[depth];
    const { shift, childMask, k } = level;
    const differences = depth < measure.differences.length ? measure.differences[depth] : undefined;
    const mean = differences ? meanOfChildren(level, node, total) : 0;

    for (let row = 0; row < k; row++) {
      const start = node * level.groupBits + row * k;
      let bits = bitsFrom(level.words, start) & ((1 << k) - 1);
      if (bits === 0) continue;
      const childTop = (top | (row << shift)) >>> 0;
      const firstRows = rows.partOf(childTop, rowLow, rowHigh);
      const lastRows = rows.partOf(childTop + childMask, firstRows, rowHigh);
      const oneRowBlock = firstRows === lastRows;
      if (oneRowBlock && rows.blocks[firstRows] === Partition.NONE) continue;

      for (let child = level.bits.rank1Unchecked(start); bits !== 0; bits &= bits - 1, child++) {
        const childLeft = (left | (lowestOne(bits) << shift)) >>> 0;
        const firstColumns = columns.partOf(childLeft, columnLow, columnHigh);
        const lastColumns = columns.partOf(childLeft + childMask, firstColumns, columnHigh);
        const oneColumnBlock = firstColumns === lastColumns;
        if (oneColumnBlock && columns.blocks[firstColumns] === Partition.NONE) continue;
        const childTotal = differences ? totalOfChild(differences, child, mean) : 0;
        if (oneRowBlock && oneColumnBlock) {
          const share = differences ? childTotal : measure.under(depth + 1, child);
          this.share(rows.blocks[firstRows], columns.blocks[firstColumns], share);
        } else {
          this.visit(
            depth + 1,
            child,
            childTotal,
            childTop,
            childLeft,
            firstRows,
            lastRows,
            firstColumns,
            lastColumns,
          );
        }
      }
    }
  }

  private visitLeaf(
    leaf: number,
    top: number,
    left: number,
    rowLow: number,
    rowHigh: number,
    columnLow: number,
    columnHigh: number,
  ): void {
    const { rows, columns } = this;
    const { leaves } = this.tree;
    const last = leaves.side - 1;
    const code = leaves.codeOf(leaf);
    for (let rowPart = rowLow; rowPart <= rowHigh; rowPart++) {
      const rowBlock = rows.blocks[rowPart];
      if (rowBlock === Partition.NONE) continue;
      const firstRow = rowPart === rowLow ? 0 : rows.starts[rowPart] - top;
      const lastRow = rowPart === rowHigh ? last : rows.starts[rowPart + 1] - 1 - top;
      for (let part = columnLow; part <= columnHigh; part++) {
        if (columns.blocks[part] === Partition.NONE) continue;
        const firstColumn = part === columnLow ? 0 : columns.starts[part] - left;
        const lastColumn = part === columnHigh ? last : columns.starts[part + 1] - 1 - left;
        const cells = leaves.cellsInWindow(code, firstRow, lastRow, firstColumn, lastColumn);
        if (cells === 0) continue;
        const share = this.measure.countsCells
          ? cells
          : this.measure.inLeaf(leaf, firstRow, lastRow, firstColumn, lastColumn);
        this.share(rowBlock, columns.blocks[part], share);
      }
    }
  }

  /** Neighbouring nodes mostly belong to one pair, so their shares are handed on as one. */
  private share(rowBlock: number, columnBlock: number, amount: number): void {
    if (rowBlock !== this.heldRow || columnBlock !== this.heldColumn) {
      if (this.heldRow !== Partition.NONE) this.add(this.heldRow, this.heldColumn, this.held);
      this.heldRow = rowBlock;
      this.heldColumn = columnBlock;
      this.held = 0;
    }
    this.held += amount;
  }
}
