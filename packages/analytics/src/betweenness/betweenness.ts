import { mapInOrder, type OptionsOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { entriesOf, holdLists, neighborsOf, entryBudget } from '../neighbors.js';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import { scopeOf, type AnalysisOptions, type OwnOptions } from '../scope.js';
import { SAMPLE_OPTIONS, sourcesOf, type SampleOptions } from '../sources.js';
import { JobRunner, THREAD_OPTIONS, type ThreadOptions } from '../workers/job-runner.js';

export interface BetweennessOptions extends AnalysisOptions, ThreadOptions, SampleOptions {}

export const BETWEENNESS_OPTIONS: OptionsOf<OwnOptions<BetweennessOptions>> = {
  ...SAMPLE_OPTIONS,
  ...THREAD_OPTIONS,
};

const EDGES_A_JOB = 1 << 24;

/**
 * For each node, the sum over pairs of other nodes of its share of their paths with the fewest hops. A pair of an undirected
 * graph counts once. Each source takes two passes over the edges that it reaches.
 */
export async function betweenness(
  graph: Graph,
  given?: BetweennessOptions,
): Promise<NodeValues<Float64Array>> {
  const [scope, options] = await scopeOf(
    graph,
    given,
    { name: 'betweenness', nodeBytes: 72 },
    BETWEENNESS_OPTIONS,
  );
  const { order, directed, index } = scope.graph;
  const sources = sourcesOf(order, options);
  const pacer = new Pacer(options, { stage: 'betweenness', total: sources.length, unit: 'nodes' });
  const entries = entriesOf(index, 'out');
  const held =
    entries <= entryBudget(order) && sources.length > 1
      ? await holdLists(neighborsOf(index, 'out'), order, entries, pacer)
      : undefined;
  // The jobs, and the order in which their sums are added, do not depend on the threads.
  const length = Math.ceil(Math.min(sources.length / 8, EDGES_A_JOB / (entries + order)));
  const jobs = function* (): Iterable<Uint32Array> {
    for (let start = 0; start < sources.length; start += length) yield sources.slice(start, start + length);
  };
  const scores = new Float64Array(order);
  await JobRunner.use(scope.graph, options, entries * sources.length, async (runner) => {
    let done = 0;
    for await (const sums of mapInOrder(jobs(), runner.threads === 1 ? 1 : 2 * runner.threads, (some) =>
      runner.run('sumDependencies', { sources: some, held }),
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
