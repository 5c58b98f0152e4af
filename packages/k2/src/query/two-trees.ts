import { bitsFrom, lowestOne } from '@k2graph/succinct';
import type { Topology } from '../tree/topology.js';
import type { CellCollector } from './cell-collector.js';

/** One of two trees of the same shape, and which of its cells are wanted. */
export interface WalkedTree {
  readonly tree: Topology;
  readonly collector: CellCollector;
  /** The cells that the other tree lacks, and those that it has too. */
  readonly keepsOwn: boolean;
  readonly keepsShared: boolean;
}

/** A node of a tree with all below it, by its depth and corner. */
export interface Subtree {
  readonly depth: number;
  readonly top: number;
  readonly left: number;
}

const NONE = -1;

/** Walks two trees side by side. Where only one has a subtree, it is listed or skipped whole. */
export function walkTogether(sides: readonly [WalkedTree, WalkedTree], subtree: Subtree): void {
  const [first, second] = sides;
  const { levels } = first.tree;

  const walkLeaves = (a: number, b: number, top: number, left: number): void => {
    const [codeA, codeB] = [first.tree.leaves.codeOf(a), second.tree.leaves.codeOf(b)];
    const keep = (
      { collector, keepsOwn, keepsShared }: WalkedTree,
      leaf: number,
      row: number,
      own: number,
      other: number,
    ): void => {
      for (
        let bits = own & ((keepsOwn ? ~other : 0) | (keepsShared ? other : 0));
        bits !== 0;
        bits &= bits - 1
      ) {
        collector.addCell(top + row, left + lowestOne(bits), leaf);
      }
    };
    for (let row = 0; row < first.tree.leaves.side; row++) {
      const bitsA = first.tree.leaves.rowOfCode(codeA, row);
      const bitsB = second.tree.leaves.rowOfCode(codeB, row);
      keep(first, a, row, bitsA, bitsB);
      keep(second, b, row, bitsB, bitsA);
    }
  };

  const walk = (depth: number, a: number, b: number, top: number, left: number): void => {
    if (a === NONE || b === NONE) {
      const side = a === NONE ? second : first;
      if (a !== b && side.keepsOwn) side.collector.addSubtree(depth, Math.max(a, b), top, left);
    } else if (depth === levels.length) walkLeaves(a, b, top, left);
    else {
      const [levelA, levelB] = [levels[depth], second.tree.levels[depth]];
      const { k, shift, groupBits } = levelA;
      let [childA, childB] = [levelA.firstChild(a), levelB.firstChild(b)];
      for (let row = 0; row < k; row++) {
        const bitsA = bitsFrom(levelA.words, a * groupBits + row * k);
        const bitsB = bitsFrom(levelB.words, b * groupBits + row * k);
        for (let bits = (bitsA | bitsB) & ((1 << k) - 1); bits !== 0; bits &= bits - 1) {
          const column = lowestOne(bits);
          walk(
            depth + 1,
            (bitsA >> column) & 1 ? childA++ : NONE,
            (bitsB >> column) & 1 ? childB++ : NONE,
            (top | (row << shift)) >>> 0,
            (left | (column << shift)) >>> 0,
          );
        }
      }
    }
  };
  walk(
    subtree.depth,
    first.tree.nodeAt(subtree.depth, subtree.top, subtree.left),
    second.tree.nodeAt(subtree.depth, subtree.top, subtree.left),
    subtree.top,
    subtree.left,
  );
}
