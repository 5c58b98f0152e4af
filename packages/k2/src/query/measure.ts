import type { Dac } from '@k2graph/succinct';
import type { Topology } from '../tree/topology.js';
import type { Totals } from '../tree/totals.js';

/** Something that adds up over cells. Window and block queries are written once, against this. */
export interface Measure {
  /** Each cell adds 1. */
  readonly countsCells: boolean;
  /** The total of the whole matrix. */
  readonly root: number;
  /** The stored totals of the top levels, as in `Totals`. */
  readonly differences: readonly Dac[];
  /** The total under a node whose total is not stored. */
  under(depth: number, node: number): number;
  /** The total of one leaf's cells in the rows [top, bottom] and the columns [left, right]. */
  inLeaf(leaf: number, top: number, bottom: number, left: number, right: number): number;
}

/** The number of cells. */
export class CountMeasure implements Measure {
  readonly countsCells = true;
  readonly root: number;
  readonly differences: readonly Dac[];

  constructor(
    private readonly tree: Topology,
    counts: Totals | undefined,
  ) {
    this.root = tree.cells;
    this.differences = counts?.differences ?? [];
  }

  under(depth: number, node: number): number {
    return this.tree.cellsUnder(depth, node);
  }

  inLeaf(leaf: number, top: number, bottom: number, left: number, right: number): number {
    return this.tree.leaves.cellsInWindow(this.tree.leaves.codeOf(leaf), top, bottom, left, right);
  }
}
