import {
  checkInteger,
  checkProperties,
  countingUp,
  describeValue,
  hide,
  NotFoundError,
  quote,
  sortBy,
  UsageError,
  type OptionName,
} from '@k2graph/base';
import type { AttributeValue } from '@k2graph/formats';
import { Ranges, type RowScan, type WeightedCell } from '@k2graph/k2';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import type { Key, Keys } from '../keys/keys.js';
import { nearKey } from '../keys/near-keys.js';
import type { GraphIndex } from '../sections/read-index.js';

import { verifyIndex } from '../sections/verify.js';
import { selectionPropertiesWith } from './edge-filter.js';
import { endsIn, expectKeys, MOST_EXPECTED_KEYS } from './expected-keys.js';
import { infoOf, type GraphInfo } from './info.js';
import { PositionGraph, type PositionSelection, type WeightBounds } from './position-graph.js';
import { isKey, selectPositions, type EdgeSelection, type Selection } from './selection.js';

export type EdgeEnd = 'source' | 'target';

export interface Edge {
  readonly source: Key;
  readonly target: Key;
  /** Only in a weighted graph. */
  readonly weight?: number;
}

export interface WeightedEdge extends Edge {
  readonly weight: number;
}

export interface TopOptions extends EdgeSelection {
  /** How many edges at most. Default: all, found one by one. */
  readonly k?: number;
  readonly lightest?: boolean;
}

/**
 * An open index, queried by key. It is immutable, and queries may be nested and interleaved.
 * In an undirected graph, "out" and "in" both mean all of a node's neighbours.
 * In a bipartite one, a bare id names a row for "out" and a column for "in".
 */
export class Graph {
  /** The number of nodes. */
  readonly order: number;
  /** The number of edges. */
  readonly size: number;
  readonly directed: boolean;
  readonly weighted: boolean;
  /** The same graph by position, for loops that must not allocate. */
  readonly positions: PositionGraph;

  /** @internal Use `openGraph`. */
  constructor(/** @internal */ readonly index: GraphIndex) {
    this.positions = new PositionGraph(index);
    this.order = this.positions.order;
    this.size = this.positions.size;
    this.directed = index.directed;
    this.weighted = index.matrix.weights !== undefined;
    hide(this, 'index', 'keysAt');
  }

  info(): GraphInfo {
    return infoOf(this.index);
  }

  /**
   * The index itself, to save or send. Of a loaded graph it is its own memory, and must not be changed.
   * That may be a SharedArrayBuffer, which some web APIs refuse; `slice()` gives a plain copy.
   */
  bytes(): Uint8Array {
    const { source, given, name } = this.index;
    if (source.size > 2 ** 32) throw new UsageError(`${name} is larger than an array can be; copy its file`);
    return given
      ? new Uint8Array(given.buffer, given.byteOffset, given.byteLength)
      : source.read(0, source.size);
  }

  /** Closes the file of a graph that was opened with `cache`, which then answers no more. Any other has nothing to close. */
  close(): void {
    this.index.source.close?.();
  }

  /** Checks every checksum, and that all sections agree with the edges. Throws an IndexError if not. */
  verify(): void {
    verifyIndex(this.index);
  }

  hasNode(key: Key): boolean {
    const { sourceKeys, targetKeys } = this.index;
    return sourceKeys.positionOf(key) >= 0 || (targetKeys !== sourceKeys && targetKeys.positionOf(key) >= 0);
  }

  /**
   * A node's row and column. This, and every query about one node, throws NotFoundError for an unknown key.
   * In a bipartite graph sources and targets have ids of their own, so a bare id needs its `end`.
   */
  positionOf(key: Key, end?: EdgeEnd): number {
    const keys = this.keysOf(end);
    const position = keys.positionOf(key);
    if (position >= 0) return position;
    if (!isKey(key)) throw new UsageError(`a key must be a string or a number, found ${describeValue(key)}`);
    if (keys instanceof BipartiteKeys) keys.checkSide(key);
    const near = nearKey(keys, key);
    throw new NotFoundError(
      `${this.index.name} has no node ${quote(String(key))}${near === undefined ? '' : `; did you mean ${quote(near)}?`}`,
    );
  }

  keyAt(position: number): Key {
    checkInteger('a position', position, 0, this.order - 1);
    return this.index.keys.keyAt(position);
  }

  /** A new object, without the attributes that this node lacks. */
  getNodeAttributes(key: Key): Record<string, AttributeValue> {
    return this.index.attributes.of(this.positionOf(key));
  }

  /** Undefined if this node lacks it. Throws UsageError if the graph has no such attribute. */
  getNodeAttribute(key: Key, name: string): AttributeValue | undefined {
    const { attributes } = this.index;
    return attributes.valueAt(attributes.columnNamed(name), this.positionOf(key));
  }

  /** The keys of all nodes, or of a selection, in position order. */
  *nodes(selection: Selection = { positions: [0, this.order] }): IterableIterator<Key> {
    for (const [start, end] of this.select(selection)) {
      for (let position = start; position < Math.min(end, this.order); position++)
        yield this.index.keys.keyAt(position);
    }
  }

  hasEdge(source: Key, target: Key): boolean {
    return this.positions.hasEdge(...this.endsOf(source, target));
  }

  /** In position order. */
  outNeighbors(key: Key): Key[] {
    return this.neighborKeys(this.positionOf(key, 'source'), false);
  }

  inNeighbors(key: Key): Key[] {
    return this.neighborKeys(this.positionOf(key, 'target'), true);
  }

  /** `outNeighbors` of each key. It is faster, since it reads the nodes in position order. */
  outNeighborsOf(keys: readonly Key[]): Key[][] {
    return this.neighborKeysOf(keys, false);
  }

  inNeighborsOf(keys: readonly Key[]): Key[][] {
    return this.neighborKeysOf(keys, true);
  }

  /** The number of neighbours, so a self-loop counts once. */
  outDegree(key: Key): number {
    return this.positions.outDegree(this.positionOf(key, 'source'));
  }

  inDegree(key: Key): number {
    return this.positions.inDegree(this.positionOf(key, 'target'));
  }

  /** The positions of a selection. Passing the result in its place saves looking it up again. `end` is as in `positionOf`. */
  select(selection: Selection, end?: EdgeEnd): Ranges {
    return selectPositions(this.index, selection, this.keysOf(end));
  }

  /** An undirected edge counts once if, either way round, it has one end in `from` and the other in `to`. */
  countEdges(selection: EdgeSelection = {}): number {
    return this.positions.countEdges(this.resolve(selection));
  }

  /** Streams edges by source and then target. An undirected edge comes once, lower position first. */
  edges(selection: EdgeSelection & WeightBounds = {}): IterableIterator<Edge> {
    return this.firstEdges(selection, Infinity);
  }

  /** @internal `edges` but the first `skipped`. Only about `wanted` of them all will be taken. */
  *firstEdges(
    selection: EdgeSelection & WeightBounds,
    wanted: number,
    skipped: number = 0,
  ): IterableIterator<Edge> {
    const keys = this.index.sourceKeys;
    let passed = 0;
    for (const scan = this.scan(selection, wanted); scan.next();) {
      const first = Math.max(0, skipped - passed);
      passed += scan.length;
      if (first >= scan.length) continue;
      const source = keys.keyAt(scan.row);
      for (let at = first; at < scan.length; at++) {
        const target = keys.keyAt(scan.columns[at]);
        yield scan.weights ? { source, target, weight: scan.weights[at] } : { source, target };
      }
    }
  }

  /** Undefined if there is no such edge. This, and every query about weights, throws UsageError in a graph without any. */
  edgeWeight(source: Key, target: Key): number | undefined {
    return this.positions.edgeWeight(...this.endsOf(source, target));
  }

  /** The sum of the weights of a node's edges. A self-loop counts once. */
  weightedOutDegree(key: Key): number {
    const position = this.positionOf(key, 'source');
    return this.positions.sumWeights({ from: Ranges.of([[position, position + 1]]) });
  }

  weightedInDegree(key: Key): number {
    const position = this.positionOf(key, 'target');
    return this.positions.sumWeights({ to: Ranges.of([[position, position + 1]]) });
  }

  /** Exact unless `info().weights.exactSums` is false. Throws OverflowError if a sum of integers passes 2^53. */
  sumWeights(selection: EdgeSelection = {}): number {
    return this.positions.sumWeights(this.resolve(selection));
  }

  /** The heaviest edges, or the lightest, in order. Ties go by source and then by target. */
  *topEdges(options: TopOptions = {}): IterableIterator<WeightedEdge> {
    const keys = this.index.sourceKeys;
    for (const { row, column, weight } of this.topCells(options))
      yield { source: keys.keyAt(row), target: keys.keyAt(column), weight };
  }

  /** @internal */
  *topCells(options: TopOptions): IterableIterator<WeightedCell> {
    const ranked = this.positions.rankedEdges(this.resolve(options, ['k', 'lightest']), options.lightest);
    checkInteger('k', options.k ?? 0, 0);
    let left = options.k ?? Infinity;
    if (left === 0) return;
    if (this.index.source.lookahead && left <= MOST_EXPECTED_KEYS) {
      const cells: WeightedCell[] = [];
      for (const cell of ranked) if (cells.push(cell) === left) break;
      expectKeys(this.index, () => cells.flatMap(({ row, column }) => [row, column]));
      yield* cells;
      return;
    }
    for (const cell of ranked) {
      yield cell;
      if (--left === 0) return;
    }
  }

  /** @internal */
  scan(selection: EdgeSelection & WeightBounds, wanted: number = Infinity): RowScan {
    const { minWeight, maxWeight } = selection;
    const resolved = { ...this.resolve(selection, ['minWeight', 'maxWeight']), minWeight, maxWeight };
    expectKeys(this.index, () => endsIn(this.positions.scanEdges(resolved)), 2 * wanted);
    return this.positions.scanEdges(resolved);
  }

  /** @internal The positions of `from` and `to`, in options that may also have `otherProperties`. */
  resolve(selection: EdgeSelection, otherProperties?: readonly OptionName[]): PositionSelection {
    checkProperties('the query', selection, selectionPropertiesWith(otherProperties));
    // A spread here would take longer than a small count does.
    const { from, to, external, selfLoops } = selection;
    const sources = (): Ranges | undefined => (from === undefined ? from : this.select(from, 'source'));
    const targets = (): Ranges | undefined => (to === undefined ? to : this.select(to, 'target'));
    this.index.source.lookahead?.gather([sources, targets]);
    return { from: sources(), to: targets(), external, selfLoops };
  }

  private endsOf(source: Key, target: Key): [row: number, column: number] {
    this.index.source.lookahead?.gather([
      () => this.positionOf(source, 'source'),
      () => this.positionOf(target, 'target'),
    ]);
    return [this.positionOf(source, 'source'), this.positionOf(target, 'target')];
  }

  private keysOf(end?: EdgeEnd): Keys {
    const { index } = this;
    return end === 'source' ? index.sourceKeys : end === 'target' ? index.targetKeys : index.keys;
  }

  private neighborKeys(position: number, inbound: boolean): Key[] {
    if (this.index.source.lookahead) this.expectKeysOfNeighbors([position], inbound);
    if (!this.directed) return this.positions.withNeighbors(position, inbound, this.keysAt);
    const lines = this.index.matrix.lineReader(!inbound);
    const length = lines.read(position);
    return this.keysAt(lines.found, length);
  }

  private neighborKeysOf(keys: readonly Key[], inbound: boolean): Key[][] {
    if (!(Symbol.iterator in Object(keys)) || isKey(keys))
      throw new UsageError(`expected an array of keys, but found ${describeValue(keys)}`);
    const { lookahead } = this.index.source;
    const positionOf = (key: Key): number => this.positionOf(key, inbound ? 'target' : 'source');
    lookahead?.gather(keys.map((key) => () => positionOf(key)));
    const positions = new Uint32Array(keys.length).map((_, at) => positionOf(keys[at]));
    lookahead?.gather(
      Array.from(positions, (position) => () => this.positions.expectNeighbors(position, inbound)),
    );
    this.expectKeysOfNeighbors(positions, inbound);
    const lists = new Array<Key[]>(keys.length);
    for (const at of sortBy(countingUp(keys.length), positions))
      lists[at] = this.neighborKeys(positions[at], inbound);
    return lists;
  }

  private expectKeysOfNeighbors(nodes: Iterable<number>, inbound: boolean): void {
    const { positions } = this;
    expectKeys(this.index, function* () {
      for (const node of nodes) yield* positions.listNeighbors(node, inbound);
    });
  }

  private readonly keysAt = (positions: Uint32Array, length: number): Key[] => {
    const keys = this.index.sourceKeys;
    const found = new Array<Key>(length);
    for (let at = 0; at < length; at++) found[at] = keys.keyAt(positions[at]);
    return found;
  };
}

/** Refuses what callers most often pass in a graph's place. */
export function checkGraph(graph: unknown): void {
  if (graph instanceof Graph) return;
  const found =
    typeof graph === 'object' && graph !== null && 'implementation' in graph
      ? 'a graphology graph or view'
      : describeValue(graph);
  throw new UsageError(
    `expected a graph from openGraph, graphFromEdges or fromGraphology, but found ${found}`,
  );
}
