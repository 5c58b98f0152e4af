import type { BuildOptions } from '@k2graph/library';
import { printTable } from '../report.js';
import { DATASETS, graphOf, type Dataset } from '../workspace.js';

const SETTINGS: Record<string, BuildOptions> = {
  default: {},
  '`--no-degrees`': { degrees: false },
  '`--no-degrees --count-levels 0`': { degrees: false, countLevels: 0 },
};

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of Object.keys(DATASETS) as Dataset[]) {
    const row: string[] = [dataset];
    for (const options of Object.values(SETTINGS))
      row.push((await graphOf(dataset, options)).info().bitsPerEdge.toFixed(2));
    rows.push(row);
  }
  printTable('Bits an edge, whole file', ['Graph', ...Object.keys(SETTINGS)], rows);
}
