/**
 * Core numbers, by peeling off the nodes of least degree (Matula and Beck 1983), in waves (Dasari, Desh and Zubair 2014).
 * Cost: a pass over the lists on all threads for the degrees, and then each list once more, on one.
 */
import { countingUp } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import type { Lists } from './adjacency/lists.js';
import { analyse, type AnalysisOptions } from './analysis.js';
import { COUNT_DEGREES } from './degrees.js';
import { NodeSorter } from './node-sorter.js';
import type { NodeValues } from './node-values.js';

const NODES_A_YIELD = 1 << 12;

/** A node's degree falls until it is the node's core, and the node is then queued. */
class Peeling {
  private readonly queue: Uint32Array;
  private queued = 0;
  /** The first `leftCount` include all the nodes that are not queued. */
  private readonly left: Uint32Array;
  private leftCount: number;

  constructor(private readonly degrees: Uint32Array) {
    [this.queue, this.left] = [new Uint32Array(degrees.length), countingUp(degrees.length)];
    this.leftCount = degrees.length;
  }

  *run(sides: readonly Lists[]): Iterable<number> {
    const order = this.degrees.length;
    const sorter = new NodeSorter(order);
    // Once all nodes are queued, their edges can change nothing.
    for (let head = 0, core = -1; this.queued < order;) {
      if (head === this.queued) core = this.nextCore(core);
      else sorter.sort(this.queue, head, this.queued);
      for (const waveEnd = this.queued; head < waveEnd && this.queued < order;) {
        const end = Math.min(waveEnd, head + NODES_A_YIELD);
        for (const lists of core > 0 ? sides : []) this.remove(lists, head, end, core);
        if (Math.floor(end / NODES_A_YIELD) > Math.floor(head / NODES_A_YIELD)) yield end;
        head = end;
      }
    }
  }

  /** Queues the nodes of least degree among those above a core, and returns that degree. */
  private nextCore(last: number): number {
    const { degrees, left, queue, leftCount } = this;
    let [kept, least] = [0, 2 ** 32 - 1];
    for (let at = 0; at < leftCount; at++)
      if (degrees[left[at]] > last) least = Math.min(least, degrees[(left[kept++] = left[at])]);
    this.leftCount = kept;
    for (let at = 0; at < kept; at++) if (degrees[left[at]] === least) queue[this.queued++] = left[at];
    return least;
  }

  /** Takes the edges of some queued nodes from their other ends. */
  private remove(lists: Lists, start: number, stop: number, core: number): void {
    const { degrees, queue } = this;
    let { queued } = this;
    for (let place = start; place < stop; place++) {
      const { first, starts, found } = lists.around(queue[place]);
      for (let at = starts[queue[place] - first], end = starts[queue[place] - first + 1]; at < end; at++) {
        const node = found[at];
        if (degrees[node] > core && --degrees[node] === core) queue[queued++] = node;
      }
    }
    this.queued = queued;
  }
}

/**
 * For each node, the largest k for which it is in a subgraph whose nodes all have degree k or more. As in graphology, a
 * directed graph's degree is in plus out. Self-loops are left out.
 */
export function coreNumbers(graph: Graph, given?: AnalysisOptions): Promise<NodeValues<Uint32Array>> {
  return analyse(graph, given, {}, { name: 'finding cores', nodeBytes: 17, passes: 2 }, async (analysis) => {
    const { order, adjacency } = analysis;
    const pacer = analysis.begin('cores', 'nodes', order);
    const [sides, degrees] = [[adjacency.stored(0), adjacency.stored(1)], analysis.array(Uint32Array, order)];
    await analysis.hold(sides);
    for (const lists of sides) await analysis.run(COUNT_DEGREES, { lists, degrees }, lists.bandCount);
    await pacer.follow(new Peeling(degrees).run(sides));
    return analysis.valuesOf(degrees);
  });
}
