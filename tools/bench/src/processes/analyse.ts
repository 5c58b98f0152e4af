/** Runs PageRank and weak components in one library, in a process whose peak memory is that library's. */
import { secondsFor } from '../measure.js';
import { peakBytes } from './peak-memory.js';

/** graphology stops when the total change is below this times the number of nodes. */
const TOLERANCE_A_NODE = 1e-12;
const [library, path] = process.argv.slice(2);

async function analyses(): Promise<Record<'pagerank' | 'components', () => Promise<number> | number>> {
  if (library === 'k2graph') {
    const { openGraph, pagerank, weakComponents } = await import('@k2graph/library');
    const graph = await openGraph(path);
    return {
      pagerank: async () => (await pagerank(graph, { tolerance: TOLERANCE_A_NODE * graph.order })).get(0),
      components: async () => (await weakComponents(graph)).count,
    };
  }
  const graph = await (await import('../peers/graphology.js')).loadGraphology(path);
  const { centrality } = (await import('graphology-metrics')).default;
  const { countConnectedComponents } = (await import('graphology-components')).default;
  return {
    pagerank: () =>
      centrality.pagerank(graph, {
        tolerance: TOLERANCE_A_NODE,
        maxIterations: 1000,
        getEdgeWeight: null,
      })[0],
    components: () => countConnectedComponents(graph),
  };
}

const results: Record<string, { answer: number; seconds: number[] }> = {};
for (const [name, work] of Object.entries(await analyses())) {
  const result = (results[name] = { answer: 0, seconds: [] as number[] });
  while (result.seconds.length < 3)
    result.seconds.push(await secondsFor(async () => (result.answer = await work())));
}
console.log(JSON.stringify({ results, peakBytes: peakBytes() }));
