/** The paper's experiment on range counts (its section 7.2). */
import { K2Tree } from '@k2graph/k2';
import { copyForKernels, LayoutReader, toBytes, toRegions } from '@k2graph/storage';
import { WaveletGrid } from '../baselines/wavelet-grid.js';
import { contest, marksOf, rowOf, type Contender } from '../contest.js';
import { realGrids, type Grid } from '../grids.js';
import { runSdsl } from '../peers/sdsl.js';
import { savePlot, type Mark } from '../plot.js';
import { printTable } from '../report.js';
import { countWindows, PERCENTS, PLACEMENTS } from '../windows.js';

function treeOf({ side, cells }: Grid, countLevels: number): Contender {
  const tree = K2Tree.read(
    new LayoutReader(copyForKernels(toRegions(K2Tree.from(side, side, cells, { countLevels })))),
  );
  return { bytes: toBytes(tree).length, answer: (window) => tree.count(window) };
}

export async function run(): Promise<void> {
  const panels: Record<string, Mark[]> = {};
  for (const [name, grid] of Object.entries(
    await realGrids(['cnr-2000', 'cnr-2000-2006', 'soc-Slashdot0902']),
  )) {
    const sets = countWindows(grid.side);
    const wavelets = new WaveletGrid(grid);
    const standings = await contest(
      grid.weights.length,
      sets,
      {
        ...Object.fromEntries(
          [0, 4, 8, 32].map((levels) => [
            `K², ${levels === 32 ? 'all' : levels} counted`,
            treeOf(grid, levels),
          ]),
        ),
        wtgrid: { bytes: wavelets.bytes, answer: (window) => wavelets.count(window) },
      },
      { 'sdsl RRR': runSdsl('rrr', grid, sets), 'sdsl plain': runSdsl('plain', grid, sets) },
    );
    const header = PLACEMENTS.flatMap((placement) => PERCENTS.map((percent) => `${placement} ${percent}%`));
    printTable(
      `Window counts on ${name}, µs`,
      ['Structure', 'Bits a point', ...header, 'Spread'],
      standings.map(rowOf),
    );
    panels[`${name}: 1% on the diagonal`] = marksOf(standings, sets.length - 1);
  }
  savePlot('counts', panels);
}
