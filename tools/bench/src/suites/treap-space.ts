/** The paper's synthetic grids. */
import { K2Treap } from '@k2graph/k2';
import { toBytes } from '@k2graph/storage';
import { uniformGrid } from '../grids.js';
import { printTable } from '../report.js';

const PERCENTS = [10, 30, 50, 70, 100];

export function run(): void {
  const rows = [1024, 2048].flatMap((side) =>
    [16, 128, 1024].map((weights) => [
      String(side),
      String(weights),
      ...PERCENTS.map((percent) => {
        const grid = uniformGrid(side, weights, percent / 100);
        return ((8 * toBytes(K2Treap.from(side, side, grid.cells, grid.weights)).length) / side ** 2).toFixed(
          2,
        );
      }),
    ]),
  );
  printTable('Bits a cell', ['Side', 'Weights', ...PERCENTS.map((percent) => `${percent}% full`)], rows);
}
