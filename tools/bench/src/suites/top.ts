/** The paper's experiment on top-k (its section 7.1). */
import { K2Treap } from '@k2graph/k2';
import { toBytes } from '@k2graph/storage';
import { TreePerWeight } from '../baselines/tree-per-weight.js';
import { WaveletTop } from '../baselines/wavelet-top.js';
import { contest, marksOf, rowOf, type Standing } from '../contest.js';
import { realGrids, uniformGrid, type Grid } from '../grids.js';
import { race } from '../measure.js';
import { runSdsl } from '../peers/sdsl.js';
import { savePlot, type Mark } from '../plot.js';
import { printTable, ratio, time } from '../report.js';
import { type Square, sumOver, topWindows } from '../windows.js';

const PAPER_GRID = "the paper's grid";

async function againstSelecting(grid: Grid, treap: K2Treap): Promise<void> {
  const windows = topWindows(grid.side)[0].slice(0, 30);
  const { ranking, selecting } = await race({
    ranking: () => windows.map((window) => treap.top(10, window).map(({ weight }) => weight)),
    selecting: () =>
      windows.map((window) => {
        const best = Array<number>(10).fill(-1);
        treap.forEachCell(
          window,
          (_row, _column, weight) => weight > best[9] && best.fill(weight, 9).sort((a, b) => b - a),
        );
        return best;
      }),
  });
  printTable(
    `Top-10 in a window of side 500 on ${PAPER_GRID}`,
    ['Top-k', 'Reporting and selecting', 'Ratio'],
    [[time(ranking, 30), time(selecting, 30), ratio(selecting, ranking)]],
  );
}

export async function run(): Promise<void> {
  const panels: Record<string, Mark[]> = {};
  const grids = {
    [PAPER_GRID]: uniformGrid(2048, 128, 0.3),
    ...(await realGrids(['cnr-2000', 'soc-Slashdot0902'])),
  };
  for (const [name, grid] of Object.entries(grids)) {
    const treap = K2Treap.from(grid.side, grid.side, grid.cells, grid.weights);
    const baselines = Object.entries({ wtrmq: new WaveletTop(grid), mk2tree: new TreePerWeight(grid) });
    const sets = topWindows(grid.side);
    const byK: Standing[][] = [];
    for (const k of [10, 100]) {
      const contenders = {
        'K²-treap': {
          bytes: toBytes(treap).length,
          answer: (window: Square) => sumOver(treap.top(k, window), ({ weight }) => weight),
        },
        ...Object.fromEntries(
          baselines.map(([label, baseline]) => [
            label,
            { bytes: baseline.bytes, answer: (window: Square) => sumOver(baseline.top(k, window), Number) },
          ]),
        ),
      };
      byK.push(
        await contest(grid.weights.length, sets, contenders, {
          'sdsl treap': runSdsl('treap', grid, sets, k),
        }),
      );
    }
    const header = [10, 100].flatMap((k) => ['square', 'row', 'column'].map((shape) => `${shape}, k = ${k}`));
    const rows = byK[0].map((standing, at) =>
      rowOf({ ...standing, timings: [...standing.timings, ...byK[1][at].timings] }),
    );
    printTable(`Top-k on ${name}, µs`, ['Structure', 'Bits a point', ...header, 'Spread'], rows);
    panels[`${name}: top-10 in a square`] = marksOf(byK[0], 0);
    if (name === PAPER_GRID) await againstSelecting(grid, treap);
  }
  savePlot('top', panels);
}
