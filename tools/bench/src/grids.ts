import { Random } from '@k2graph/corpora';
import { K2Tree } from '@k2graph/k2';
import { graphOf, type Dataset } from './workspace.js';

export interface Grid {
  readonly side: number;
  /** Pairs of row and column. */
  readonly cells: Uint32Array;
  readonly weights: Float64Array;
}

/** The paper's synthetic grid: a share of the cells, at random, with uniform weights. */
export function uniformGrid(side: number, distinctWeights: number, share: number): Grid {
  const random = new Random(side + distinctWeights);
  const cells = new Uint32Array(2 * side * side);
  const weights = new Float64Array(side * side);
  let count = 0;
  for (let row = 0; row < side; row++) {
    for (let column = 0; column < side; column++) {
      if (random.fraction() >= share) continue;
      cells[2 * count] = row;
      cells[2 * count + 1] = column;
      weights[count++] = random.below(distinctWeights);
    }
  }
  return { side, cells: cells.subarray(0, 2 * count), weights: weights.subarray(0, count) };
}

/** A tree's cells in row order, with weights of 0 to 127 that follow from their places. */
function gridOf(tree: Pick<K2Tree, 'rows' | 'size' | 'scanRows'>): Grid {
  const cells = new Uint32Array(2 * tree.size);
  let filled = 0;
  for (const scan = tree.scanRows(); scan.next();) {
    for (let at = 0; at < scan.length; at++)
      [cells[filled++], cells[filled++]] = [scan.row, scan.columns[at]];
  }
  const random = new Random(tree.size);
  return { side: tree.rows, cells, weights: new Float64Array(tree.size).map(() => random.below(128)) };
}

/** Points in clusters of very different sizes and spreads, like places on a map. */
function clusteredGrid(side: number, points: number): Grid {
  const random = new Random(points);
  const cells = new Uint32Array(2 * points);
  for (let filled = 0; filled < cells.length;) {
    const centre = [random.below(side), random.below(side)];
    const size = Math.ceil(50_000 * random.fraction() ** 6);
    const spread = Math.sqrt(size) * (1 + 10 * random.fraction());
    for (const end = Math.min(cells.length, filled + 2 * size); filled < end; filled++) {
      const offset = spread * (random.fraction() + random.fraction() + random.fraction() - 1.5);
      cells[filled] = Math.max(0, Math.min(side - 1, Math.round(centre[filled & 1] + offset)));
    }
  }
  return gridOf(K2Tree.from(side, side, cells, { countLevels: 0 }));
}

export async function realGrids(datasets: readonly Dataset[]): Promise<Record<string, Grid>> {
  const grids: Record<string, Grid> = {};
  for (const dataset of datasets) grids[dataset] = gridOf((await graphOf(dataset)).index.matrix);
  return { ...grids, 'clustered points': clusteredGrid(2 ** 19, 2_000_000) };
}
