import { mapInOrder } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { entriesOf, holdLists, neighborsOf, roomFor } from '../neighbors.js';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import { scopeOf, type AnalysisOptions } from '../scope.js';
import { sourcesOf, type SampleOptions } from '../sources.js';
import { Crew, type ThreadOptions } from '../workers/crew.js';
import { hireWorkers } from '../workers/graph-workers.js';

export interface BetweennessOptions extends AnalysisOptions, ThreadOptions, SampleOptions {}

const EDGES_A_JOB = 1 << 24;

/**
 * For each node, the sum over pairs of other nodes of its share of their paths with the fewest hops. A pair of an undirected
 * graph counts once. Each source takes two passes over the edges that it reaches.
 */
export async function betweenness(
  graph: Graph,
  options: BetweennessOptions = {},
): Promise<NodeValues<Float64Array>> {
  const scope = await scopeOf(graph, options, { name: 'betweenness', nodeBytes: 72 }, [
    'samples',
    'seed',
    'threads',
  ]);
  const { order, directed, index } = scope.graph;
  const sources = sourcesOf(order, options);
  const pacer = new Pacer(options, { stage: 'betweenness', total: sources.length, unit: 'nodes' });
  const entries = entriesOf(index, 'out');
  const held =
    entries <= roomFor(order) && sources.length > 1
      ? await holdLists(neighborsOf(index, 'out'), order, entries, pacer)
      : undefined;
  // The jobs, and the order in which their sums are added, do not depend on the threads.
  const length = Math.ceil(Math.min(sources.length / 8, EDGES_A_JOB / (entries + order)));
  const jobs = function* (): Iterable<Uint32Array> {
    for (let start = 0; start < sources.length; start += length) yield sources.slice(start, start + length);
  };
  const scores = new Float64Array(order);
  await Crew.use(scope.graph, options, entries * sources.length, hireWorkers, async (crew) => {
    let done = 0;
    for await (const sums of mapInOrder(jobs(), crew.threads === 1 ? 1 : 2 * crew.threads, (some) =>
      crew.run('sumDependencies', { sources: some, held }),
    )) {
      for (let node = 0; node < order; node++) scores[node] += sums[node];
      pacer.report(Math.min(sources.length, (done += length)));
    }
  });
  const scale = order / sources.length / (directed ? 1 : 2);
  return new NodeValues(
    scope,
    scores.map((score) => score * scale),
  );
}
