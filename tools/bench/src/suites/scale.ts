import { rmSync } from 'node:fs';
import { openGraph } from '@k2graph/library';
import { billionEdges, checkAgainst, shuffledWeb } from '../generated.js';
import { summarize } from '../measure.js';
import { figure, megabytes, printTable, time } from '../report.js';
import { CLI, measuredBuild, runMeasured, scratchPath } from '../workspace.js';

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const size of [1e7, 1e8, 1e9]) {
    const { model, folder } = await shuffledWeb(size);
    const largest = size === 1e9 ? await billionEdges() : undefined;
    const path = largest?.path ?? scratchPath('scale.k2g');
    const builds = largest
      ? [largest.built]
      : [1, 2, 3].map(() => measuredBuild(folder, path, { memory: '2G' }));
    const { edges, bytes, peakDiskBytes } = builds[0];
    const timing = summarize(builds.map((build) => build.seconds));
    const peakBytes = Math.max(...builds.map((build) => build.peakBytes));
    checkAgainst(model, await openGraph(path));
    rows.push([
      figure(edges),
      time(timing),
      `${figure((1e9 * timing.median) / edges)} ns`,
      ...[bytes, peakBytes].map(megabytes),
      `${figure(peakDiskBytes / edges)} bytes`,
    ]);
  }
  printTable(
    'Shuffled web-like graphs with `--memory 2G`',
    ['Edges', 'Build', 'An edge', 'Index', 'Peak memory', 'Peak disk an edge'],
    rows,
  );
  const { folder, path } = await billionEdges();
  rmSync(folder, { recursive: true });
  for (const command of ['verify', 'components', 'pagerank --top 1', 'harmonic --top 1 --log2m 4']) {
    const [name, ...flags] = command.split(' ');
    const { seconds, peakBytes } = runMeasured(
      CLI,
      name,
      path,
      ...flags,
      ...(name === 'verify' ? [] : ['--memory', '8G']),
    );
    printTable(
      'A billion edges',
      ['Command', 'Time', 'Peak memory'],
      [[`\`${command}\``, `${figure(seconds)} s`, megabytes(peakBytes)]],
    );
  }
}
