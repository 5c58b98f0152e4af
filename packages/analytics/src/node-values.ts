import { checkInteger, hide } from '@k2graph/base';
import type { Graph, Key } from '@k2graph/graph';

/** The `count` positions with the highest values, highest first, and the lower position first on a tie. */
export function topPositions(
  length: number,
  valueAt: (position: number) => number,
  count: number,
): Uint32Array {
  checkInteger('the number of nodes to keep', count, 0);
  const kept = new Uint32Array(Math.min(length, 2 * count + 64));
  const compare = (a: number, b: number): number => valueAt(b) - valueAt(a) || a - b;
  let [filled, cutoff] = [0, -Infinity];
  for (let position = 0; position < length && count > 0; position++) {
    if (valueAt(position) <= cutoff) continue;
    if (filled === kept.length) [filled, cutoff] = [count, valueAt(kept.sort(compare)[count - 1])];
    kept[filled++] = position;
  }
  return kept.subarray(0, filled).sort(compare).subarray(0, count);
}

/** A number for each node. Iterating gives `[key, value]` in position order. */
export class NodeValues<
  Values extends Float64Array | Uint32Array = Float64Array | Uint32Array,
> implements Iterable<[Key, number]> {
  /** @internal */
  constructor(
    private readonly graph: Graph,
    /** By position. */
    readonly values: Values,
  ) {
    hide(this, 'graph');
  }

  get(key: Key): number {
    return this.values[this.graph.positionOf(key)];
  }

  /** The nodes with the highest values, highest first. Nodes that a search did not reach are left out. */
  top(count: number): [Key, number][] {
    const { graph, values } = this;
    return Array.from(
      topPositions(
        values.length,
        (position) => (values[position] === Infinity ? -Infinity : values[position]),
        count === Infinity ? values.length : count,
      ),
      (position) => [graph.keyAt(position), values[position]],
    );
  }

  toJSON(): [Key, number][] {
    return [...this];
  }

  *[Symbol.iterator](): IterableIterator<[Key, number]> {
    const { graph, values } = this;
    for (let position = 0; position < values.length; position++)
      yield [graph.index.keys.keyAt(position), values[position]];
  }
}
