import { checkProperties, CONTROL_OPTIONS, type Control } from '@k2graph/base';
import { checkGraph, type Graph } from '@k2graph/graph';
import { NodeValues } from './node-values.js';
import { Pacer } from './pacer.js';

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

/** Reads a node's neighbours in either direction, each once and without the node itself. */
class SimpleNeighbors {
  readonly found: Uint32Array;
  private readonly isFound: Uint8Array;

  constructor(private readonly graph: Graph) {
    this.found = new Uint32Array(graph.order);
    this.isFound = new Uint8Array(graph.order);
  }

  /** Fills `found` with those that `keeps`, and returns how many there are. */
  read(node: number, keeps: (neighbor: number) => boolean): number {
    const { found, isFound } = this;
    let length = 0;
    this.graph.positions.forEachNeighbor(node, 'both', (neighbor) => {
      if (neighbor === node || isFound[neighbor] || !keeps(neighbor)) return;
      isFound[neighbor] = 1;
      found[length++] = neighbor;
    });
    for (let at = 0; at < length; at++) isFound[found[at]] = 0;
    return length;
  }
}

/**
 * Counts triangles, with directions and self-loops ignored. Each edge points to its end of higher degree, which
 * keeps lists short. The lists of as many nodes as fit in O(nodes) memory are held, and all lists stream past them.
 */
export async function triangles(graph: Graph, options: Control = {}): Promise<Triangles> {
  checkGraph(graph);
  checkProperties('the options', options, CONTROL_OPTIONS);
  return countTriangles(
    graph,
    options,
    Math.min(2 ** 32 - 1, Math.max(4 * graph.order, Math.min(graph.size, 1 << 23))),
  );
}

/** `room` is how many neighbours are held at once, and is at least the number of nodes. */
export async function countTriangles(graph: Graph, control: Control, room: number): Promise<Triangles> {
  const { order } = graph;
  const pacer = new Pacer(control, { stage: 'triangles', total: order, unit: 'nodes' });
  const neighbors = new SimpleNeighbors(graph);
  const { found } = neighbors;
  const degrees = new Uint32Array(order);
  for (let node = 0; node < order; node++)
    if (pacer.tick((degrees[node] = neighbors.read(node, () => true)))) await pacer.pause(0);
  const readHigher = (node: number): number =>
    neighbors.read(node, (other) => (degrees[other] - degrees[node] || other - node) > 0);

  const counts = new Float64Array(order);
  const [held, starts, marks] = [new Uint32Array(room), new Uint32Array(order + 1), new Uint8Array(order)];
  for (let first = 0, end = 0; first < order; first = end) {
    for (starts[first] = 0; end < order; end++) {
      const length = readHigher(end);
      if (starts[end] + length > room) break;
      held.set(found.subarray(0, length), starts[end]);
      starts[end + 1] = starts[end] + length;
      if (pacer.tick(degrees[end])) await pacer.pause(first);
    }
    for (let low = 0; low < order; low++) {
      const list =
        low >= first && low < end
          ? held.subarray(starts[low], starts[low + 1])
          : found.subarray(0, readHigher(low));
      let work = degrees[low];
      for (const higher of list) marks[higher] = 1;
      for (const middle of list) {
        if (middle < first || middle >= end) continue;
        let closed = 0;
        for (let at = starts[middle]; at < starts[middle + 1]; at++) {
          counts[held[at]] += marks[held[at]];
          closed += marks[held[at]];
        }
        counts[low] += closed;
        counts[middle] += closed;
        work += starts[middle + 1] - starts[middle];
      }
      for (const higher of list) marks[higher] = 0;
      if (pacer.tick(work)) await pacer.pause(Math.floor(first + ((end - first) * low) / order));
    }
  }

  const pairsAt = (node: number): number => (degrees[node] * (degrees[node] - 1)) / 2;
  const clustering = counts.map((count, node) => (count === 0 ? 0 : count / pairsAt(node)));
  const corners = counts.reduce((sum, count) => sum + count, 0);
  return {
    count: corners / 3,
    transitivity: corners === 0 ? 0 : corners / counts.reduce((sum, _, node) => sum + pairsAt(node), 0),
    averageClustering: clustering.reduce((sum, share) => sum + share, 0) / (order || 1),
    byNode: new NodeValues(graph, counts),
    clustering: new NodeValues(graph, clustering),
  };
}
