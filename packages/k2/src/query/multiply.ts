import type { K2Tree } from '../k2-tree.js';
import type { CellWeights } from '../weights/cell-weights.js';
import type { LineRange, Product } from './product.js';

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

/** Adds the cells of each line in a range to `counts`, whose first entry is for the range's start. */
export function addLineCounts(tree: K2Tree, counts: Uint32Array, lines: LineRange): void {
  if (tree.kernels?.addLineCounts(counts, lines)) return;
  const { range, transposed, skipDiagonal } = lines;
  const end = Number(transposed);
  tree.forEachBatch(transposed ? { columns: range } : { rows: range }, (cells, count) => {
    for (let at = 0; at < 2 * count; at += 2)
      if (!skipDiagonal || cells[at] !== cells[at + 1]) counts[cells[at + end] - range[0]]++;
  });
}
