import { bitsFrom, lowestOne } from '@k2graph/succinct';
import type { Ranges } from '../ranges.js';
import type { Topology } from '../tree/topology.js';
import type { CellCollector } from './cell-collector.js';

export type CellVisitor = (row: number, column: number) => void;

/** The depth-first walk of a window (Algorithm 1 of the paper), for its cells or for whether it has any. */
export class WindowWalk {
  /** Without a collector, the walk stops at the first sign of a cell. */
  constructor(
    private readonly tree: Topology,
    private readonly rows: Ranges,
    private readonly columns: Ranges,
    private readonly collector?: CellCollector,
  ) {}

  /** True if the walk stopped early. */
  run(): boolean {
    return this.tree.cells > 0 && this.walk(0, 0, 0, 0, false, false);
  }

  /** `allRows` and `allColumns` say that the node lies within the window on that side. */
  private walk(
    depth: number,
    node: number,
    top: number,
    left: number,
    allRows: boolean,
    allColumns: boolean,
  ): boolean {
    const { tree, rows, columns } = this;
    if (allRows && allColumns) {
      this.collector?.addSubtree(depth, node, top, left);
      return this.collector === undefined;
    }
    if (depth === tree.levels.length) return this.walkLeaf(node, top, left, allRows, allColumns);
    const level = tree.levels[depth];
    const { shift, childMask, k } = level;
    let next = level.firstChild(node);
    for (let row = 0; row < k; row++) {
      let bits = bitsFrom(level.words, node * level.groupBits + row * k) & ((1 << k) - 1);
      if (bits === 0) continue;
      const childTop = (top | (row << shift)) >>> 0;
      const rowsMeet = allRows || rows.meets(childTop, childTop + childMask);
      const rowsCover = allRows || (rowsMeet && rows.covers(childTop, childTop + childMask));
      for (; bits !== 0; bits &= bits - 1) {
        const child = next++;
        const childLeft = (left | (lowestOne(bits) << shift)) >>> 0;
        if (!rowsMeet || !(allColumns || columns.meets(childLeft, childLeft + childMask))) continue;
        const columnsCover = allColumns || columns.covers(childLeft, childLeft + childMask);
        if (this.walk(depth + 1, child, childTop, childLeft, rowsCover, columnsCover)) return true;
      }
    }
    return false;
  }

  private walkLeaf(leaf: number, top: number, left: number, allRows: boolean, allColumns: boolean): boolean {
    const { leaves } = this.tree;
    const { collector } = this;
    const code = leaves.codeOf(leaf);
    for (let row = 0; row < leaves.side; row++) {
      let bits = leaves.rowOfCode(code, row);
      if (bits === 0 || !(allRows || this.rows.has(top + row))) continue;
      for (; bits !== 0; bits &= bits - 1) {
        const column = left + lowestOne(bits);
        if (!(allColumns || this.columns.has(column))) continue;
        if (collector === undefined) return true;
        collector.addCell(top + row, column, leaf);
      }
    }
    return false;
  }
}
