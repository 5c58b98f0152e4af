import { rmSync } from 'node:fs';
import { openGraph } from '@k2graph/graph';
import { checkAgainst, shuffledWeb } from '../generated.js';
import { figure, megabytes, printTable } from '../report.js';
import { measuredBuild, scratchPath } from '../workspace.js';

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const size of [1e7, 1e8, 1e9]) {
    const { model, folder } = await shuffledWeb(size);
    const { edges, seconds, bytes, peakBytes, spilledBytes } = measuredBuild(
      folder,
      scratchPath('scale.k2g'),
      { memory: '2G' },
    );
    if (size > 1e8) rmSync(folder, { recursive: true });
    checkAgainst(model, await openGraph(scratchPath('scale.k2g')));
    rows.push([
      figure(edges),
      `${figure(seconds)} s`,
      `${figure((1e9 * seconds) / edges)} ns`,
      ...[bytes, peakBytes, spilledBytes].map(megabytes),
    ]);
  }
  printTable(
    'Shuffled web-like graphs with `--memory 2G`',
    ['Edges', 'Build', 'An edge', 'Index', 'Peak memory', 'Spilled'],
    rows,
  );
}
