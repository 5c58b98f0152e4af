import { countingUp, sortBy } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { balancedBands } from '@k2graph/k2';
import { sharedBuffer } from '@k2graph/storage';
import { holdLists, entryBudget } from '../neighbors.js';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import { scopeOf, type AnalysisOptions, type Scope } from '../scope.js';
import { countEntries } from '../streamed-lists.js';
import { JobRunner, THREAD_OPTIONS, type ThreadOptions } from '../workers/job-runner.js';
import { HigherNeighbors } from './close-triangles.js';

export interface Triangles {
  readonly count: number;
  /** The share of all pairs of a node's neighbours, over all nodes, that are joined. */
  readonly transitivity: number;
  /** The mean of `clustering`. */
  readonly averageClustering: number;
  /** The triangles through each node. */
  readonly byNode: NodeValues<Float64Array>;
  /** The share of each node's pairs of neighbours that are joined; 0 if it has fewer than two. */
  readonly clustering: NodeValues<Float64Array>;
}

export interface TriangleOptions extends AnalysisOptions, ThreadOptions {}

/** A job takes up to some tenths of a second. */
const EDGES_A_JOB = 1 << 17;

/**
 * Each edge points to its end of higher degree, which keeps lists short. The lists of as many nodes as fit in `room` are
 * held, and all lists stream past them. `room` is at least the number of nodes.
 */
export async function countTriangles(scope: Scope, options: ThreadOptions, room: number): Promise<Triangles> {
  const { graph } = scope;
  const { order, size, index } = graph;
  const pacer = new Pacer(options, { stage: 'triangles', total: order, unit: 'nodes' });
  const [degrees, ranks] = [0, 1].map(() => new Uint32Array(sharedBuffer(4 * order)));
  const counts = await JobRunner.use(graph, options, 24 * size, async (runner) => {
    const { lengths } = await countEntries(index, 'both', pacer);
    sortBy(countingUp(order), lengths).forEach((node, place) => (ranks[node] = order - 1 - place));
    const lanes = Array.from({ length: runner.threads }, () => ({
      counts: new Float64Array(sharedBuffer(8 * order)),
      marks: new Uint32Array(sharedBuffer(4 * order)),
    }));
    const ranges = balancedBands(index.matrix, 'rows', Math.ceil(size / EDGES_A_JOB) || 1);
    for (let first = 0; first < order;) {
      const held = await holdLists(
        new HigherNeighbors(index, ranks, first),
        order - first,
        Math.min(room, size),
        pacer,
      );
      const block = [first, (first += held.nodes)] as const;
      let done = 0;
      await runner.share(ranges, async (range, lane) => {
        await runner.run('closeTriangles', { ...lanes[lane], range, held, block, ranks, degrees });
        pacer.report(block[0] + Math.floor((held.nodes * ++done) / ranges.length));
      });
    }
    const total = new Float64Array(order);
    for (const lane of lanes)
      for (let node = 0; node < order; node++) total[node] += lane.counts[ranks[node]];
    return total;
  });

  const pairsAt = (node: number): number => (degrees[node] * (degrees[node] - 1)) / 2;
  const clustering = counts.map((count, node) => (count === 0 ? 0 : count / pairsAt(node)));
  const corners = counts.reduce((sum, count) => sum + count, 0);
  return {
    count: corners / 3,
    transitivity: corners === 0 ? 0 : corners / counts.reduce((sum, _, node) => sum + pairsAt(node), 0),
    averageClustering: clustering.reduce((sum, share) => sum + share, 0) / (order || 1),
    byNode: new NodeValues(scope, counts),
    clustering: new NodeValues(scope, clustering),
  };
}

/** Counts triangles, with directions and self-loops ignored. */
export async function triangles(graph: Graph, given?: TriangleOptions): Promise<Triangles> {
  const [scope, options] = await scopeOf(
    graph,
    given,
    { name: 'counting triangles', nodeBytes: 72 },
    THREAD_OPTIONS,
  );
  return countTriangles(scope, options, entryBudget(scope.graph.order));
}
