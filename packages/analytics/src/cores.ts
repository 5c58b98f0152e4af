import { countingUp } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { HeldNeighbors, LineNeighbors, entryBudget, type Neighbors } from './neighbors.js';
import { NodeValues } from './node-values.js';
import { Pacer } from './pacer.js';
import { scopeOf, type AnalysisOptions, type Scope } from './scope.js';
import { countEntries, holdEntries } from './streamed-lists.js';

/** Takes an edge from each of some nodes that are above the core, queues those that reach it, and returns the queue's length. */
function loseEdges(
  degrees: Uint32Array,
  { found, start }: Neighbors,
  end: number,
  core: number,
  queue: Uint32Array,
  queued: number,
): number {
  let length = queued;
  for (let at = start; at < end; at++) {
    const node = found[at];
    if (degrees[node] > core && --degrees[node] === core) queue[length++] = node;
  }
  return length;
}

/**
 * For each node, the largest k for which it is in a subgraph whose nodes all have degree k or more. As in graphology, a
 * directed graph's degree is in plus out. Self-loops are left out. Nodes are peeled off in waves, which are read in order.
 */
export async function coreNumbers(graph: Graph, given?: AnalysisOptions): Promise<NodeValues<Uint32Array>> {
  const [scope, options] = await scopeOf(graph, given, { name: 'finding cores', nodeBytes: 17 });
  return peelCores(scope, options, entryBudget(scope.graph.order));
}

/** `room` is how many neighbours may be kept decoded. */
export async function peelCores(
  scope: Scope,
  options: AnalysisOptions,
  room: number,
): Promise<NodeValues<Uint32Array>> {
  const { order, size, index } = scope.graph;
  const pacer = new Pacer(options, { stage: 'cores', total: order, unit: 'nodes' });
  const { lengths: degrees } = await countEntries(index, 'both', pacer);
  const holds = 2 * size <= room;
  const sides: Neighbors[] = holds
    ? [new HeldNeighbors(await holdEntries(index, 'both', degrees, pacer))]
    : [true, false].map((isRow) => new LineNeighbors(index.matrix.lineReader(isRow)));
  const [left, queue] = [countingUp(order), new Uint32Array(order)];
  let [head, tail, leftCount] = [0, 0, order];
  /** Queues the nodes of least degree among those above a core, and returns that degree. */
  const nextCore = (last: number): number => {
    let [kept, least] = [0, Infinity];
    for (let at = 0; at < leftCount; at++)
      if (degrees[left[at]] > last) least = Math.min(least, degrees[(left[kept++] = left[at])]);
    leftCount = kept;
    for (let at = 0; at < kept; at++) if (degrees[left[at]] === least) queue[tail++] = left[at];
    return least;
  };
  // Once all nodes are queued, their edges can change nothing.
  for (let core = -1; tail < order;) {
    if (head === tail) core = nextCore(core);
    else if (!holds) queue.subarray(head, tail).sort();
    for (const waveEnd = tail; head < waveEnd && tail < order; head++) {
      let work = 0;
      for (let side = 0; side < sides.length && core > 0; side++) {
        const end = sides[side].read(queue[head]);
        tail = loseEdges(degrees, sides[side], end, core, queue, tail);
        work += end - sides[side].start;
      }
      if (pacer.tick(work)) await pacer.pause(head);
    }
  }
  return new NodeValues(scope, degrees);
}
