import { hide, NotFoundError, placeFrom, quote, topPositions } from '@k2graph/base';
import type { EdgeEnd, Graph, GraphIndex, Key } from '@k2graph/graph';

/** The keys of the nodes that an analysis numbers from 0. */
export class Scope {
  constructor(
    readonly graph: Graph,
    /** For a view, each node's position. */
    readonly members?: Uint32Array,
  ) {}

  keyAt(node: number): Key {
    return this.graph.index.keys.keyAt(this.members?.[node] ?? node);
  }

  /** How many of the nodes come before a position. */
  countBelow(position: number): number {
    const { members } = this;
    return members ? placeFrom(position, members) : position;
  }

  nodeOf(key: Key, end?: EdgeEnd): number {
    const position = this.graph.positionOf(key, end);
    const node = this.countBelow(position);
    if (!this.members || this.members.at(node) === position) return node;
    throw new NotFoundError(`the node ${quote(String(key))} is not in the selection`);
  }
}

/** A number for each node. Iterating gives `[key, value]` in position order. */
export class NodeValues<
  Values extends Float64Array | Uint32Array = Float64Array | Uint32Array,
> implements Iterable<[Key, number]> {
  /** After an analysis of a selection, the position of each value's node. */
  readonly positions?: Uint32Array;

  /** @internal */
  constructor(
    private readonly scope: Scope,
    /** By position, unless there are `positions`. */
    readonly values: Values,
  ) {
    if (scope.members) this.positions = scope.members.slice();
    hide(this, 'scope');
  }

  /** @internal The index whose positions these are. */
  get index(): GraphIndex {
    return this.scope.graph.index;
  }

  get(key: Key): number {
    return this.values[this.scope.nodeOf(key)];
  }

  /** The nodes with the highest values, highest first. Nodes that a search did not reach are left out. */
  top(count: number): [Key, number][] {
    const { scope, values } = this;
    return Array.from(
      topPositions(
        values.length,
        (position) => (values[position] === Infinity ? -Infinity : values[position]),
        count === Infinity ? values.length : count,
      ),
      (position) => [scope.keyAt(position), values[position]],
    );
  }

  toJSON(): [Key, number][] {
    return [...this];
  }

  *[Symbol.iterator](): IterableIterator<[Key, number]> {
    const { scope, values } = this;
    for (let position = 0; position < values.length; position++)
      yield [scope.keyAt(position), values[position]];
  }
}
