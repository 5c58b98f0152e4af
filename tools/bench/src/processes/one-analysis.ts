/** Times one analysis, in a process whose peak memory is that analysis's. Arguments: work, index, start position. */
import * as k2graph from '@k2graph/library';
import { secondsFor } from '../measure.js';
import { peakBytes } from './peak-memory.js';

export interface Analysed {
  readonly answer: number;
  readonly seconds: number[];
  readonly peakBytes: number;
}

function reachedIn(hops: Float64Array): number {
  let reached = 0;
  for (let node = 0; node < hops.length; node++) if (hops[node] < Infinity) reached++;
  return reached;
}

const [work, path, start] = process.argv.slice(2);
const graph = await k2graph.openGraph(path);
const key = graph.keyAt(Number(start));
const WORKS = {
  strong: async () => (await k2graph.strongComponents(graph)).count,
  cores: async () => (await k2graph.coreNumbers(graph)).top(1)[0][1],
  search: async () => reachedIn((await k2graph.distances(graph, key)).values),
  pagerank: async () => (await k2graph.pagerank(graph)).get(key),
  triangles: async () => (await k2graph.triangles(graph)).averageClustering,
  communities: async () => (await k2graph.communities(graph)).modularity,
  harmonic: async () => (await k2graph.harmonic(graph)).averageDistance,
  betweenness: async () => (await k2graph.betweenness(graph, { samples: 64 })).get(key),
};
export type Work = keyof typeof WORKS;

const seconds: number[] = [];
let answer = 0;
while (seconds.length < 3 && (seconds.at(0) ?? 0) < 5)
  seconds.push(await secondsFor(async () => (answer = await WORKS[work as Work]())));
console.log(JSON.stringify({ answer, seconds, peakBytes: peakBytes() }));
