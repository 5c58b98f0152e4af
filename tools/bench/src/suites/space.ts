import type { BuildOptions } from '@k2graph/library';
import { figure, printTable } from '../report.js';
import { graphOf, PANEL } from '../workspace.js';

const SETTINGS: Record<string, BuildOptions> = {
  default: {},
  '`--layout tree`': { layout: 'tree' },
  'with `--no-degrees --count-levels 0` too': { layout: 'tree', degrees: false, countLevels: 0 },
};

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of PANEL) {
    const { edges, shareInLists } = (await graphOf(dataset)).info();
    const row = [dataset, figure(edges), `${(100 * shareInLists).toFixed(0)}%`];
    for (const options of Object.values(SETTINGS))
      row.push((await graphOf(dataset, options)).info().bitsPerEdge.toFixed(2));
    rows.push(row);
  }
  printTable('Bits an edge, whole file', ['Graph', 'Edges', 'In lists', ...Object.keys(SETTINGS)], rows);
}
