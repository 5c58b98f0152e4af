import { K2Tree } from '@k2graph/k2';
import { toBytes } from '@k2graph/storage';
import type { Grid } from '../grids.js';
import type { Square } from '../windows.js';

/** The paper's mk2tree: one K²-tree for each weight, asked from the heaviest down. Weights are small integers. */
export class TreePerWeight {
  private readonly trees: K2Tree[];

  constructor({ side, cells, weights }: Grid) {
    const byWeight: number[][] = [];
    weights.forEach((weight, point) =>
      (byWeight[weight] ??= []).push(cells[2 * point], cells[2 * point + 1]),
    );
    this.trees = Array.from(byWeight, (own?: number[]) =>
      K2Tree.from(side, side, own ?? [], { countLevels: 0, topLevels: 3 }),
    );
  }

  get bytes(): number {
    return this.trees.reduce((sum, tree) => sum + toBytes(tree).length, 0);
  }

  /** The weights of the `k` heaviest points. */
  top(k: number, window: Square): number[] {
    const found: number[] = [];
    for (let weight = this.trees.length - 1; weight >= 0; weight--) {
      for (const scan = this.trees[weight].scanRows(window); scan.next();) {
        for (let at = 0; at < scan.length; at++) if (found.push(weight) === k) return found;
      }
    }
    return found;
  }
}
