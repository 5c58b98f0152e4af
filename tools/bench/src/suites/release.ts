/** This version beside the release of format 1. A ratio is the release's time over ours, so more is better. */
import { existsSync } from 'node:fs';
import { race } from '../measure.js';
import { versions } from '../peers/release.js';
import type { Comparison, Work } from '../processes/beside-release.js';
import { megabytes, printTable, ratio, time } from '../report.js';
import {
  CLI,
  indexOf,
  keptPath,
  measuredBuild,
  PANEL,
  runNode,
  scratchPath,
  textOf,
  type Dataset,
} from '../workspace.js';

const { release } = await versions();

async function releaseIndexOf(dataset: Dataset): Promise<string> {
  const path = keptPath(`${dataset}.release.k2g`);
  if (!existsSync(path)) runNode(release.cli, 'build', await textOf(dataset), '-o', path, '--quiet');
  return path;
}

function compare(theirs: string, ours: string, works: readonly Work[]): Comparison[] {
  const results = runNode('processes/beside-release.js', theirs, ours, ...works);
  return Object.values(JSON.parse(results) as Record<Work, Comparison>);
}

const cellOf = ({ release, ours, operations }: Comparison): string =>
  `${time({ ...ours, spread: 0 }, operations)}, ${ratio(release, ours)}`;

async function printQueries(
  title: string,
  datasets: readonly Dataset[],
  works: readonly Work[],
  ourIndexOf: (dataset: Dataset) => Promise<string> = indexOf,
): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of datasets)
    rows.push([
      dataset,
      ...compare(await releaseIndexOf(dataset), await ourIndexOf(dataset), works).map(cellOf),
    ]);
  printTable(title, ['Graph', ...works], rows);
}

async function printBuilds(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of PANEL) {
    const [text, output] = [await textOf(dataset), scratchPath('built.k2g')];
    const buildWith = (cli: string) => (): number =>
      (JSON.parse(runNode(cli, 'build', text, '-o', output, '--json')) as { edges: number }).edges;
    const { theirs, ours } = await race({ theirs: buildWith(release.cli), ours: buildWith(CLI) }, 3);
    const { peakBytes } = measuredBuild(text, output, { memory: '256M' });
    rows.push([dataset, time(ours), ratio(theirs, ours), megabytes(peakBytes)]);
  }
  printTable('Building from text', ['Graph', 'Time', 'Ratio', 'Peak memory with `--memory 256M`'], rows);
}

export async function run(): Promise<void> {
  await printQueries('Random nodes, time an edge', PANEL, ['outNeighbors', 'inNeighbors']);
  await printQueries('Counts', PANEL, ['1% count', '0.0001% count', 'slowest count']);
  await printQueries('Whole passes', PANEL, ['scan', 'blocks']);
  await printQueries(
    'An index of format 1',
    ['cnr-2000', 'soc-Slashdot0902'],
    ['outNeighbors', '1% count', 'scan', 'blocks'],
    releaseIndexOf,
  );
  await printBuilds();
}
