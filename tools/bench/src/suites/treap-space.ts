/** The paper's synthetic grids. */
import { K2Treap } from '@k2graph/k2';
import { toBytes } from '@k2graph/storage';
import { uniformGrid } from '../grids.js';
import { race, warmUp } from '../measure.js';
import { printTable } from '../report.js';
import { squares, sumOver } from '../windows.js';

const PERCENTS = [10, 30, 50, 70, 100];

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const side of [1024, 2048, 4096, 8192]) {
    const windows = squares(side, (500 / side) ** 2, 'random', 100);
    for (const weights of [16, 128, 1024]) {
      const row = [String(side), String(weights)];
      for (const percent of PERCENTS) {
        const grid = uniformGrid(side, weights, percent / 100);
        const treap = K2Treap.from(side, side, grid.cells, grid.weights);
        const times: string[] = [];
        for (const k of [10, 100]) {
          const work = (): number => sumOver(windows, (window) => treap.top(k, window).length);
          warmUp(work);
          const { top } = await race({ top: work });
          times.push(String(Math.round((1e6 * top.median) / windows.length)));
        }
        row.push(`**${((8 * toBytes(treap).length) / side ** 2).toFixed(2)}** (${times.join(', ')})`);
      }
      rows.push(row);
    }
  }
  printTable(
    'Bits a cell (and µs for top-10 and top-100 in a window of side 500)',
    ['Side', 'Weights', ...PERCENTS.map((percent) => `${percent}% full`)],
    rows,
  );
}
