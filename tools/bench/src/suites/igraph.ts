/** The analyses beside igraph's, which holds the graph uncompressed. Only the algorithm is timed. */

import { ok } from 'node:assert';
import { execFileSync, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { idLines } from '@k2graph/corpora';
import { graphStats, openGraph } from '@k2graph/library';
import { summarize } from '../measure.js';
import type { Analysed, Work } from '../processes/one-analysis.js';
import { figure, megabytes, printTable, ratio, time } from '../report.js';
import { indexOf, runNode, Unavailable, writeScratch, type Dataset } from '../workspace.js';

const PYTHON = '/usr/bin/python3';
const SCRIPT = fileURLToPath(new URL('../../igraph/analyse.py', import.meta.url));
const COMPARED = {
  strong: 'Strong components',
  cores: 'Cores',
  search: 'Breadth-first search',
  pagerank: 'PageRank',
  triangles: 'Triangles',
  communities: 'Communities',
} satisfies Partial<Record<Work, string>>;
const OURS_ALONE = { harmonic: 'Harmonic centrality', betweenness: 'Betweenness, 64 sources' };

async function compareOn(dataset: Dataset): Promise<void> {
  const index = await indexOf(dataset);
  const graph = await openGraph(index);
  const ends = new Uint32Array(2 * graph.size);
  let filled = 0;
  graph.positions.forEachEdge((source, target) => {
    ends[filled++] = source;
    ends[filled++] = target;
  });
  const text = await writeScratch('positions.tsv', [idLines(ends)]);
  const start = String(graph.positionOf((await graphStats(graph)).outDegree.top[0][0]));
  const rows = Object.entries({ ...COMPARED, ...OURS_ALONE }).map(([work, label]) => {
    const ours = JSON.parse(runNode('processes/one-analysis.js', work, index, start)) as Analysed;
    const own = [label, time(summarize(ours.seconds)), megabytes(ours.peakBytes)];
    if (work in OURS_ALONE) return [...own, '', '', ''];
    const theirs = JSON.parse(
      execFileSync(PYTHON, [SCRIPT, work, text, start], { encoding: 'utf8' }),
    ) as Analysed;
    const share = ours.answer / theirs.answer;
    if (work === 'communities') own[0] += `, with ${figure(100 * share)}% of igraph's modularity`;
    else
      ok(
        Math.abs(share - 1) < 1e-6,
        `the libraries disagree on ${label}: ${ours.answer} and ${theirs.answer}`,
      );
    const timing = summarize(theirs.seconds);
    return [...own, time(timing), megabytes(theirs.peakBytes), ratio(timing, summarize(ours.seconds))];
  });
  printTable(
    `Beside igraph, on ${dataset}`,
    ['Work', 'k2graph', 'Memory', 'igraph', 'Memory', "igraph's time over ours"],
    rows,
  );
}

export async function run(): Promise<void> {
  if (spawnSync(PYTHON, ['-c', 'import igraph']).status !== 0)
    throw new Unavailable('it needs python3-igraph');
  for (const dataset of ['cnr-2000', 'Kronecker 19'] as const) await compareOn(dataset);
}
