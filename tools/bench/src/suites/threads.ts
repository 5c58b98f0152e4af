import { openGraph, pagerank } from '@k2graph/library';
import { shuffledWeb } from '../generated.js';
import { race } from '../measure.js';
import { printTable, ratio, time } from '../report.js';
import { measuredBuild, scratchPath } from '../workspace.js';

export async function run(): Promise<void> {
  const { folder } = await shuffledWeb(1e8);
  const index = scratchPath('threads.k2g');
  const builds = await race(
    {
      one: () => measuredBuild(folder, index, { threads: 1 }).bytes,
      two: () => measuredBuild(folder, index, { threads: 2 }).bytes,
    },
    3,
  );
  const graph = await openGraph(index);
  const rank = (threads: number) => async (): Promise<unknown> =>
    (await pagerank(graph, { threads, tolerance: 1e-2 })).top(3);
  const ranks = await race({ one: rank(1), two: rank(2) }, 3);
  const rows = Object.entries({ Build: builds, PageRank: ranks }).map(([work, { one, two }]) => [
    work,
    time(one),
    time(two),
    ratio(one, two),
  ]);
  printTable('100 million shuffled edges', ['Work', 'One thread', 'Two threads', 'Ratio'], rows);
}
