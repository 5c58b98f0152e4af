import { checkChoice, checkInteger, checkProperties, CONTROL_OPTIONS, type Control } from '@k2graph/base';
import { checkGraph, WAYS, type EdgeEnd, type Graph, type Key, type Way } from '@k2graph/graph';
import { NodeValues } from './node-values.js';
import { Pacer } from './pacer.js';

export interface SearchOptions extends Control {
  /** Which way edges are followed. Default `out`. */
  readonly direction?: Way;
  /** Go no further than this many hops. */
  readonly maxDistance?: number;
}

/** The sides of a bipartite graph on which a search starts and ends. */
const endsOf = ({ direction }: SearchOptions): [EdgeEnd, EdgeEnd] =>
  direction === 'in' ? ['target', 'source'] : ['source', 'target'];

/** Searches breadth first. `reach` is called once for each node found, and stops the search by returning true. */
async function search(
  graph: Graph,
  start: number,
  options: SearchOptions,
  reach: (node: number, parent: number, distance: number) => boolean,
): Promise<void> {
  checkProperties('the options', options, [...CONTROL_OPTIONS, 'direction', 'maxDistance']);
  const { direction = 'out', maxDistance = graph.order } = options;
  checkChoice('the direction', direction, WAYS);
  checkInteger('the greatest distance', maxDistance, 0);
  const pacer = new Pacer(options, { stage: 'search', total: graph.order, unit: 'nodes' });
  const seen = new Uint8Array(graph.order);
  const queue = new Uint32Array(graph.order);
  const state = { head: 0, tail: 0, distance: 0, stopped: false, work: 0 };
  const meet = (node: number): void => {
    state.work++;
    if (seen[node]) return;
    seen[node] = 1;
    queue[state.tail++] = node;
    state.stopped ||= reach(node, queue[state.head], state.distance);
  };
  meet(start);
  while (state.head < state.tail && !state.stopped && state.distance++ < maxDistance) {
    const levelEnd = state.tail;
    // Neighbouring rows share most of their way down the tree.
    if (levelEnd - state.head > 1) queue.subarray(state.head, levelEnd).sort();
    for (; state.head < levelEnd; state.head++) {
      state.work = 0;
      graph.positions.forEachNeighbor(queue[state.head], direction, meet);
      if (state.stopped as boolean) return;
      if (pacer.tick(state.work)) await pacer.pause(state.head);
    }
  }
}

/** The hops from a node to every other; Infinity where there is no path. Weights play no part. */
export async function distances(
  graph: Graph,
  source: Key,
  options: SearchOptions = {},
): Promise<NodeValues<Float64Array>> {
  checkGraph(graph);
  const hops = new Float64Array(graph.order).fill(Infinity);
  await search(graph, graph.positionOf(source, endsOf(options)[0]), options, (node, _, distance) => {
    hops[node] = distance;
    return false;
  });
  return new NodeValues(graph, hops);
}

/** The keys along a path with the fewest hops, both ends included, or undefined if there is none. */
export async function shortestPath(
  graph: Graph,
  source: Key,
  target: Key,
  options: SearchOptions = {},
): Promise<Key[] | undefined> {
  checkGraph(graph);
  const [near, far] = endsOf(options);
  const [start, goal] = [graph.positionOf(source, near), graph.positionOf(target, far)];
  const parents = new Uint32Array(graph.order);
  const path: Key[] = [];
  await search(graph, start, options, (node, parent, distance) => {
    parents[node] = parent;
    for (let at = node; node === goal && path.length <= distance; at = parents[at])
      path.push(graph.keyAt(at));
    return node === goal;
  });
  return path.length > 0 ? path.reverse() : undefined;
}
