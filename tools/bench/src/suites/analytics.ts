import { ok } from 'node:assert';
import { idLines } from '@k2graph/corpora';
import {
  buildGraph,
  coreNumbers,
  distances,
  openGraph,
  pagerank,
  strongComponents,
  weakComponents,
} from '@k2graph/library';
import { race, secondsFor, summarize } from '../measure.js';
import { figure, megabytes, printTable, ratio, time } from '../report.js';
import { graphOf, indexOf, runNode, scratchPath, textOf, writeScratch, type Dataset } from '../workspace.js';

interface Analysed {
  readonly results: Record<string, { answer: number; seconds: number[] }>;
  readonly peakBytes: number;
}

async function onPath(nodes: number): Promise<string[]> {
  const text = await writeScratch('path.tsv', [
    idLines(new Uint32Array(2 * nodes - 2).map((_, at) => (at + 1) >> 1)),
  ]);
  await buildGraph(text, scratchPath('path.k2g'));
  const graph = await openGraph(scratchPath('path.k2g'));
  const timings = await race(
    {
      weak: async () => (await weakComponents(graph)).largest,
      strong: async () => (await strongComponents(graph)).count,
      search: async () => (await distances(graph, 0)).get(nodes - 1) + 1,
    },
    3,
  );
  return [figure(nodes), ...Object.values(timings).map((timing) => time(timing, nodes))];
}

const BY_SIZE: readonly Dataset[] = [
  'web, 100K pages',
  'web, 1.5M pages',
  'web, 8M pages',
  'Kronecker 16',
  'Kronecker 20',
  'Kronecker 22',
];

async function onDataset(dataset: Dataset): Promise<string[]> {
  const graph = await graphOf(dataset);
  let start = graph.keyAt(0);
  for (const key of graph.nodes()) if (graph.outDegree(key) > graph.outDegree(start)) start = key;
  const cells: string[] = [];
  for (const work of [
    async () => (await pagerank(graph)).get(start),
    async () => (await weakComponents(graph)).count,
    async () => (await strongComponents(graph)).count,
    async () => (await coreNumbers(graph)).get(start),
    async () => (await distances(graph, start)).get(start),
  ]) {
    const seconds = [await secondsFor(work)];
    while (seconds.length < 5 && seconds[0] < 1) seconds.push(await secondsFor(work));
    cells.push(time(summarize(seconds), graph.size));
  }
  return [dataset, figure(graph.size), ...cells];
}

export async function run(): Promise<void> {
  const inputs = { k2graph: await indexOf('cnr-2000'), graphology: await textOf('cnr-2000') };
  const [ours, theirs] = Object.entries(inputs).map(
    (args) => JSON.parse(runNode('processes/analyse.js', ...args)) as Analysed,
  );
  const rows = Object.entries({ pagerank: 'PageRank', components: 'Weak components' }).map(
    ([name, label]) => {
      // The two stop within the tolerance of the limit, by different ways.
      ok(
        Math.abs(ours.results[name].answer / theirs.results[name].answer - 1) < 1e-5,
        `the libraries disagree on ${label}`,
      );
      const [fast, slow] = [ours, theirs].map(({ results }) => summarize(results[name].seconds));
      return [label, time(fast), time(slow), ratio(slow, fast)];
    },
  );
  rows.push([
    'Peak memory',
    megabytes(ours.peakBytes),
    megabytes(theirs.peakBytes),
    `${figure(theirs.peakBytes / ours.peakBytes)}×`,
  ]);
  printTable('Analytics on cnr-2000', ['Work', 'k2graph', 'graphology', 'Ratio'], rows);
  const bySize: string[][] = [];
  for (const dataset of BY_SIZE) bySize.push(await onDataset(dataset));
  printTable(
    'Time an edge on generated graphs',
    ['Graph', 'Edges', 'PageRank', 'Weak components', 'Strong components', 'Cores', 'Breadth-first search'],
    bySize,
  );
  printTable(
    'Time a node on a path',
    ['Nodes', 'Weak components', 'Strong components', 'Breadth-first search'],
    [await onPath(1e6), await onPath(1e7)],
  );
}
