/** What the writers need of a graph. Nodes are known by position, which need not be their number in the file. */
import type { ByteBuffer } from '@k2graph/storage';
import type { Attribute, AttributeValue } from './nodes/attribute.js';

export interface KeyList {
  readonly type: 'integer' | 'text';
  readonly count: number;
  keyAt(position: number): number | string;
  /** Appends the key as it was written in the input. */
  appendKey(position: number, out: ByteBuffer): void;
}

/** A cursor over the sources that have edges, in order. The first `length` of `columns` are the targets. */
export interface EdgeCursor {
  next(): boolean;
  readonly row: number;
  readonly columns: Uint32Array;
  readonly weights?: Float64Array;
  readonly length: number;
}

/** The positions of the nodes to write, increasing. */
export interface NumberedPositions extends Iterable<number> {
  readonly size: number;
  has(position: number): boolean;
  /** A position's place among them, from 0. */
  numberOf(position: number): number;
}

export interface WritableGraph {
  readonly directed: boolean;
  readonly weighted: boolean;
  readonly keys: KeyList;
  /** Whether the keys are written as words, as text keys and those of a bipartite graph are. */
  readonly hasNamedKeys: boolean;
  readonly nodes: NumberedPositions;
  readonly attributes: {
    readonly columns: readonly Attribute[];
    valueAt(column: number, position: number): AttributeValue | undefined;
    of(position: number): Record<string, AttributeValue>;
  };
  /** For a bipartite graph that can go back to being a rectangle, the number of its rows. */
  readonly rectangleRows?: number;
  countEdges(): number;
  /** An undirected edge comes once, lower position first. */
  scanEdges(): EdgeCursor;
  /** Each node's successors by number. Undirected edges go both ways. */
  successorLists(): Iterable<Uint32Array>;
}

/** A value in a table that is being written. */
export type Cell = AttributeValue | undefined;
