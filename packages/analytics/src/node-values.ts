import { hide, topPositions } from '@k2graph/base';
import type { Graph, Key } from '@k2graph/graph';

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
