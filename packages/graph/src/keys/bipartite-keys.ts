import { UsageError } from '@k2graph/base';
import type { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';
import { integerOf, numericBound, type IntegerKeys } from './integer-keys.js';
import type { Key, Keys } from './keys.js';

export interface Sides {
  /** What is added to a column's id. */
  readonly offset: number;
  /** The least id that a node may have, 0 or 1. */
  readonly firstId: number;
}

/**
 * The two id spaces of a bipartite graph or a rectangular matrix: the rows' ids, then the columns'.
 * Where a node's side is plain, as at an end of an edge, it goes by its own id. Elsewhere it is
 * `row:ID` or `column:ID`, and those names are accepted everywhere.
 *
 * Layout: one increasing list, in which a column's id is moved up past every row's.
 */
export class BipartiteKeys implements Keys {
  readonly type = 'integer';
  readonly count: number;
  /** The number of rows, and so the first column's position. */
  readonly rows: number;
  private readonly offset: number;

  /** With a `side`, nodes go by their own ids, and a bare id is looked up on that side. */
  constructor(
    readonly ids: IntegerKeys,
    readonly sides: Sides,
    private readonly side?: 'row' | 'column',
  ) {
    this.count = ids.count;
    this.offset = sides.offset;
    this.rows = ids.countBelow(sides.offset + sides.firstId);
  }

  /** The positions among which a bare id is looked up. */
  get extent(): [start: number, end: number] {
    return [this.side === 'column' ? this.rows : 0, this.side === 'row' ? this.rows : this.count];
  }

  onSide(side: 'row' | 'column'): BipartiteKeys {
    return new BipartiteKeys(this.ids, this.sides, side);
  }

  verify(): void {
    this.ids.verify();
  }

  /** A node's id on its own side. */
  idAt(position: number): number {
    return this.ids.keyAt(position) - (position < this.rows ? 0 : this.offset);
  }

  keyAt(position: number): Key {
    return this.side
      ? this.idAt(position)
      : `${position < this.rows ? 'row' : 'column'}:${this.idAt(position)}`;
  }

  appendKey(position: number, out: ByteBuffer): void {
    const key = this.keyAt(position);
    if (typeof key === 'number') appendInteger(key, out);
    else out.append(encodeKey(key));
  }

  positionOf(key: Key): number {
    const named = typeof key === 'string' ? /^(row|column):(.*)$/.exec(key) : null;
    const id = integerOf(named?.[2] ?? key);
    const side = named?.[1] ?? this.side;
    const { firstId } = this.sides;
    if (id < firstId || side === undefined) return -1;
    if (side === 'column') return this.ids.positionOf(this.offset + id);
    return id < this.offset + firstId ? this.ids.positionOf(id) : -1;
  }

  /** Refuses a bare id where nothing says which side it is on. */
  checkSide(key: Key): void {
    if (this.side !== undefined || integerOf(key) < 0) return;
    throw new UsageError(
      `the graph is bipartite, so the id ${key} could be row:${key} or column:${key}; say which`,
    );
  }

  countBelow(bound: Key): number {
    const id = Math.max(this.sides.firstId, numericBound(bound));
    return this.side === 'column'
      ? this.ids.countBelow(this.offset + id)
      : Math.min(this.rows, this.ids.countBelow(id));
  }
}
