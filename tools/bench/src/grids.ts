import { Random } from '@k2graph/corpora';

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
