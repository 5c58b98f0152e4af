import { race } from '../measure.js';
import { printTable, ratio, time } from '../report.js';
import { PLACEMENTS, squares, sumOver } from '../windows.js';
import { graphOf } from '../workspace.js';

const WINDOWS = 100;

export async function run(): Promise<void> {
  const { matrix } = (await graphOf('cnr-2000')).index;
  const rows: string[][] = [];
  for (const placement of PLACEMENTS) {
    const windows = squares(matrix.rows, 0.01, placement, WINDOWS);
    const { counting, visiting } = await race({
      counting: () => sumOver(windows, (window) => matrix.count(window)),
      visiting: () => {
        let edges = 0;
        for (const window of windows) matrix.forEachCell(window, () => edges++);
        return edges;
      },
    });
    rows.push([placement, time(counting, WINDOWS), time(visiting, WINDOWS), ratio(visiting, counting)]);
  }
  printTable(
    'Counting a 1% window of cnr-2000',
    ['Placement', 'With counts', 'Visiting the edges', 'Ratio'],
    rows,
  );
}
