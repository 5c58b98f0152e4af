import { OverflowError } from '@k2graph/base';
import type { GraphIndex, Way } from '@k2graph/graph';
import type { WeightCoding } from '@k2graph/k2';
import { WeightedNeighbors } from '../neighbors.js';
import type { Pacer } from '../pacer.js';

/** A binary heap of nodes by distance, and then by position, in which a node can move up. */
class Frontier {
  length = 0;
  private readonly nodes: Uint32Array;
  /** For a node in the heap, 1 more than its place. */
  private readonly places: Uint32Array;

  constructor(private readonly distances: Float64Array) {
    [this.nodes, this.places] = [0, 1].map(() => new Uint32Array(distances.length));
  }

  /** Adds a node, or notes that its distance has fallen. */
  raise(node: number): void {
    let at = (this.places[node] || ++this.length) - 1;
    for (let parent; at > 0 && this.precedes(node, this.nodes[(parent = (at - 1) >>> 1)]); at = parent)
      this.put(this.nodes[parent], at);
    this.put(node, at);
  }

  pop(): number {
    const { nodes } = this;
    const [first, last] = [nodes[0], nodes[--this.length]];
    let at = 0;
    for (let child = 1; child < this.length; at = child, child = 2 * at + 1) {
      if (child + 1 < this.length && this.precedes(nodes[child + 1], nodes[child])) child++;
      if (this.precedes(last, nodes[child])) break;
      this.put(nodes[child], at);
    }
    this.put(last, at);
    return first;
  }

  private precedes(a: number, b: number): boolean {
    return (this.distances[a] - this.distances[b] || a - b) < 0;
  }

  private put(node: number, at: number): void {
    this.nodes[at] = node;
    this.places[node] = at + 1;
  }
}

/**
 * The least sums of weights from a node, up to `most`; with a `goal`, only that one's is sure to be found. Weights are added
 * in their units, so short decimals give exact sums.
 */
export async function dijkstra(
  index: GraphIndex,
  coding: WeightCoding,
  { start, goal, way, most }: { start: number; goal?: number; way: Way; most: number },
  pacer: Pacer,
): Promise<{ distances: Float64Array; parents: Uint32Array }> {
  const order = index.matrix.rows;
  const [units, parents] = [new Float64Array(order).fill(Infinity), new Uint32Array(order)];
  const [frontier, neighbors] = [
    new Frontier(units),
    new WeightedNeighbors(index, way, (weight) => coding.unitsOfWeight(weight)),
  ];
  const limit = coding.survey.decimals === 0 ? Number.MAX_SAFE_INTEGER : Number.MAX_VALUE;
  units[start] = 0;
  frontier.raise(start);
  for (let settled = 0; frontier.length > 0; settled++) {
    const node = frontier.pop();
    if (units[node] > limit || units[node] === Number.MAX_VALUE)
      throw new OverflowError('a distance is too large for a number to hold exactly');
    if (node === goal) break;
    const end = neighbors.read(node);
    const { found, weights } = neighbors;
    for (let at = 0; at < end; at++) {
      const sum = Math.min(Number.MAX_VALUE, units[node] + weights[at]);
      if (sum >= units[found[at]] || sum / coding.scale > most) continue;
      units[found[at]] = sum;
      parents[found[at]] = node;
      frontier.raise(found[at]);
    }
    if (pacer.tick(256 + end)) await pacer.pause(settled);
  }
  for (let node = 0; node < order; node++) units[node] /= coding.scale;
  return { distances: units, parents };
}
