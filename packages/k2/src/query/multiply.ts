import type { K2Tree } from '../k2-tree.js';
import type { CellWeights } from '../weights/cell-weights.js';
import type { Product } from './product.js';

function addCells(cells: Uint32Array, count: number, { x, y, transposed, skipDiagonal }: Product): void {
  const out = Number(transposed);
  for (let at = 0; at < 2 * count; at += 2) {
    if (!skipDiagonal || cells[at] !== cells[at + 1]) y[cells[at + out]] += x[cells[at + 1 - out]];
  }
}

/** Adds to part of `y` the product of the matrix, or of its transpose, with `x`. Without weights a cell is 1. */
export function multiplyInto(tree: K2Tree, weights: CellWeights | undefined, product: Product): void {
  const { x, y, range, transposed, skipDiagonal } = product;
  const window = transposed ? { columns: range } : { rows: range };
  if (!weights) {
    if (!tree.kernels?.multiply(product))
      tree.forEachBatch(window, (cells, count) => addCells(cells, count, product));
    return;
  }
  const out = Number(transposed);
  tree.collect(window, weights, (cells, count, numbers) => {
    for (let at = 0; at < 2 * count; at += 2) {
      if (!skipDiagonal || cells[at] !== cells[at + 1])
        y[cells[at + out]] += x[cells[at + 1 - out]] * weights.weightOf(numbers[at >> 1]);
    }
  });
}
