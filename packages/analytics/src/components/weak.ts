/**
 * Weak components, by union-find without locks (Shiloach and Vishkin 1982, with the linking of Sutton, Ben-Nun and Barak 2018).
 * A parent is never above its child, so a root is the first node of its component whatever the threads do.
 * Cost: one pass over the rows, on all threads.
 */
import type { Graph } from '@k2graph/graph';
import type { Band } from '../adjacency/band.js';
import type { Lists } from '../adjacency/lists.js';
import { analyse, type Analysis, type AnalysisOptions } from '../analysis.js';
import type { Task } from '../threads/task.js';
import { componentsOf, type Components } from './labels.js';

/** Halves the path. Another thread can only move a node that is no root further up, so a stale parent is still an ancestor. */
function rootOf(parents: Uint32Array, start: number): number {
  let node = start;
  for (let parent = parents[node]; parent !== node; parent = parents[node]) {
    const above = parents[parent];
    if (above === parent) return parent;
    node = parents[node] = above;
  }
  return node;
}

/** Returns the common root. */
function link(parents: Uint32Array, first: number, second: number): number {
  for (let a = first, b = second; ;) {
    a = rootOf(parents, a);
    b = rootOf(parents, b);
    const high = Math.max(a, b);
    const low = Math.min(a, b);
    if (a === b || Atomics.compareExchange(parents, high, high, low) === high) return low;
  }
}

function linkBand({ first, nodes, starts, found }: Band, parents: Uint32Array, labels?: Uint32Array): void {
  for (let node = first, at = 0; node < first + nodes; node++) {
    let root = parents[node];
    for (const end = starts[node - first + 1]; at < end; at++) {
      const other = found[at];
      if (parents[other] !== root && (!labels || labels[other] === labels[node]))
        root = link(parents, root, other);
    }
  }
}

export const LINK_ENDS: Task<{
  readonly lists: Lists;
  readonly parents: Uint32Array;
  readonly labels?: Uint32Array;
}> = {
  name: 'link ends',
  open:
    ({ lists, parents, labels }) =>
    (band) =>
      linkBand(lists.band(band), parents, labels),
};

function compress(parents: Uint32Array): void {
  for (let node = 0; node < parents.length; node++) parents[node] = parents[parents[node]];
}

/** The first node of each node's component. With `labels`, only the edges between equal ones count. */
export async function firstsOfComponents(
  analysis: Analysis,
  lists: Lists,
  labels?: Uint32Array,
): Promise<Uint32Array> {
  const parents = analysis.countingUp(lists.shape.nodes);
  await analysis.run(
    LINK_ENDS,
    { lists, parents, labels },
    lists.bandCount,
    labels ? undefined : (band) => lists.firstOf(band),
  );
  compress(parents);
  return parents;
}

/** The components, with edges followed either way. */
export function weakComponents(graph: Graph, given?: AnalysisOptions): Promise<Components> {
  return analyse(
    graph,
    given,
    {},
    { name: 'finding components', nodeBytes: 16, passes: 1 },
    async (analysis) => {
      analysis.begin('components', 'nodes', analysis.order);
      const rows = analysis.adjacency.stored(0);
      await analysis.hold([rows]);
      return componentsOf(analysis, await firstsOfComponents(analysis, rows));
    },
  );
}
