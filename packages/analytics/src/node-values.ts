import { hide, topPositions } from '@k2graph/base';
import type { Key } from '@k2graph/graph';
import type { Scope } from './scope.js';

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
    if (scope.members) this.positions = scope.members;
    hide(this, 'scope');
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
