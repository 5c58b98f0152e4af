import { checkBelow, checkProperties, hide, OverflowError, UsageError, type OptionName } from '@k2graph/base';
import {
  copyLine,
  Ranges,
  rankedIn,
  scanInterval,
  sumIn,
  type CellVisitor,
  type Matrix,
  type RowScan,
  type Sides,
  type WeightedCell,
  type WeightedSource,
} from '@k2graph/k2';
import type { GraphIndex } from '../sections/read-index.js';
import { cellsOf, selectionPropertiesWith, type EdgeFilter } from './edge-filter.js';
import { MergedScan } from './edge-scan.js';

/** The edges from some positions to some positions. A side left out means all of them. */
export interface PositionSelection extends EdgeFilter {
  readonly from?: Ranges;
  readonly to?: Ranges;
}

/** Both bounds are included. */
export interface WeightBounds {
  readonly minWeight?: number;
  readonly maxWeight?: number;
}

export const WAYS = ['out', 'in', 'both'] as const;
/** Which way edges are followed. */
export type Way = (typeof WAYS)[number];

const NOWHERE = new Uint32Array(0);

/**
 * A graph by position: nodes are 0…order−1, and a query allocates nothing per edge.
 * In an undirected graph, "out" and "in" both mean all of a node's neighbours.
 */
export class PositionGraph {
  readonly order: number;
  readonly size: number;
  readonly directed: boolean;
  private readonly matrix: Matrix;
  /** One buffer for each callback in progress, so that queries can nest. */
  private readonly spareBuffers: Uint32Array[] = [];

  /** @internal Use `Graph.positions`. */
  constructor(private readonly index: GraphIndex) {
    this.matrix = index.matrix;
    this.order = index.matrix.rows;
    this.size = index.matrix.size;
    this.directed = index.directed;
    hide(this, 'index', 'matrix', 'spareBuffers');
  }

  hasEdge(source: number, target: number): boolean {
    return this.directed || source <= target
      ? this.matrix.has(source, target)
      : this.matrix.has(target, source);
  }

  /** The number of neighbours, so a self-loop counts once. */
  outDegree(position: number): number {
    checkBelow('the position', position, this.order);
    return this.index.outDegrees?.of(position) ?? this.readOutNeighbors(position, NOWHERE);
  }

  inDegree(position: number): number {
    if (!this.directed) return this.outDegree(position);
    checkBelow('the position', position, this.order);
    return this.index.inDegrees?.of(position) ?? this.readInNeighbors(position, NOWHERE);
  }

  /** Writes the neighbours into `out` in increasing order, as many as fit, and returns how many there are. */
  readOutNeighbors(position: number, out: Uint32Array): number {
    const { matrix } = this;
    if (this.directed) return matrix.readRow(position, out);
    checkBelow('the column', position, this.order);
    if (this.index.source.lookahead) this.expectNeighbors(position, false);
    const column = matrix.lineReader(false);
    const length = copyLine(column, position, out, 0);
    // The column ends and the row starts at the diagonal, so a self-loop is in both; the row overwrites it.
    const lower = length - Number(length > 0 && column.found[length - 1] === position);
    return lower + matrix.readRow(position, out, lower);
  }

  readInNeighbors(position: number, out: Uint32Array): number {
    return this.directed ? this.matrix.readColumn(position, out) : this.readOutNeighbors(position, out);
  }

  forEachOutNeighbor(position: number, visit: (neighbor: number) => void): void {
    this.withNeighbors(position, false, (neighbors, length) => {
      for (let at = 0; at < length; at++) visit(neighbors[at]);
    });
  }

  forEachInNeighbor(position: number, visit: (neighbor: number) => void): void {
    this.withNeighbors(position, true, (neighbors, length) => {
      for (let at = 0; at < length; at++) visit(neighbors[at]);
    });
  }

  /** With `both`, a neighbour that is linked each way is visited twice. */
  forEachNeighbor(position: number, way: Way, visit: (neighbor: number) => void): void {
    if (way !== 'in' || !this.directed) this.forEachOutNeighbor(position, visit);
    if (way !== 'out' && this.directed) this.forEachInNeighbor(position, visit);
  }

  /** @internal Lends `use` a buffer whose first `length` entries are the neighbours. */
  withNeighbors<T>(
    position: number,
    inbound: boolean,
    use: (neighbors: Uint32Array, length: number) => T,
  ): T {
    let buffer = this.spareBuffers.pop() ?? new Uint32Array(256);
    for (;;) {
      const length = inbound
        ? this.readInNeighbors(position, buffer)
        : this.readOutNeighbors(position, buffer);
      if (length <= buffer.length) {
        const result = use(buffer, length);
        this.spareBuffers.push(buffer);
        return result;
      }
      buffer = new Uint32Array(Math.min(2 * length, 2 ** 32));
    }
  }

  /** @internal */
  listNeighbors(position: number, inbound: boolean): Uint32Array {
    return this.withNeighbors(position, inbound, (found, length) => found.slice(0, length));
  }

  /** @internal Says that a node's neighbours will be read. */
  expectNeighbors(position: number, inbound: boolean): void {
    const sides = !this.directed ? ['rows', 'columns'] : [inbound ? 'columns' : 'rows'];
    this.index.source.lookahead?.gather(
      sides.map((side) => () => this.matrix.expect({ [side]: [position, position + 1] })),
    );
  }

  countEdges(selection: PositionSelection = {}): number {
    const [windows, cells] = [this.windowsOf(selection), cellsOf(this.index, selection)];
    if (windows.length > 1)
      this.index.source.lookahead?.gather(windows.map((window) => () => cells.count(window)));
    return windows.reduce((sum, window) => sum + cells.count(window), 0);
  }

  /** Visits the edges in the order in which they are stored, which is the fastest. */
  forEachEdge(selection: PositionSelection, visit: CellVisitor): void {
    for (const window of this.windowsOf(selection)) cellsOf(this.index, selection).forEachCell(window, visit);
  }

  /** Streams the edges by source (`row`) and then by target (`columns`), with `weights` if the graph has any. */
  scanEdges(selection: PositionSelection & WeightBounds = {}): RowScan {
    const { minWeight, maxWeight } = selection;
    if (
      [minWeight, maxWeight].some(
        (bound) => bound !== undefined && (typeof bound !== 'number' || Number.isNaN(bound)),
      )
    ) {
      throw new UsageError('a bound on the weights must be a number');
    }
    const cells = cellsOf(this.index, selection);
    const weights = (minWeight ?? maxWeight) === undefined ? cells.weights : this.weights(selection);
    const scans = this.windowsOf(selection, ['minWeight', 'maxWeight']).map((window) =>
      weights ? scanInterval(weights, { ...window, minWeight, maxWeight }) : cells.scanRows(window),
    );
    return scans.length === 1 ? scans[0] : new MergedScan(scans);
  }

  /** Undefined if there is no such edge. This, and every query about weights, throws UsageError in a graph without any. */
  edgeWeight(source: number, target: number): number | undefined {
    if (!this.matrix.weights) this.weights();
    return this.directed || source <= target
      ? this.matrix.get(source, target)
      : this.matrix.get(target, source);
  }

  /** Throws OverflowError, which has the exact sum, if a sum of integers passes 2^53. */
  sumWeights(selection: PositionSelection = {}): number {
    const sum = sumIn(this.weights(selection), this.windowsOf(selection));
    if (typeof sum === 'bigint')
      throw new OverflowError(`the sum, ${String(sum)}, is too large for a number to hold exactly`, sum);
    if (!Number.isFinite(sum)) throw new OverflowError('the sum is past the largest floating-point number');
    return sum;
  }

  /** The edges from the heaviest down, or the lightest up, each found only when asked for. Ties go by position. */
  rankedEdges(selection: PositionSelection = {}, lightest: boolean = false): IterableIterator<WeightedCell> {
    return rankedIn(this.weights(selection), this.windowsOf(selection), lightest);
  }

  /** @internal In order, at least every node that has an edge. Among far more nodes than edges, it takes no time for the others. */
  *possibleEnds(): Iterable<number> {
    if (this.size > Math.min(this.order / 16, 2 ** 24)) {
      for (let node = 0; node < this.order; node++) yield node;
      return;
    }
    const ends = new Uint32Array(2 * this.size);
    let filled = 0;
    this.forEachEdge({}, (source, target) => ([ends[filled++], ends[filled++]] = [source, target]));
    yield* ends.sort().filter((node, at) => at === 0 || node !== ends[at - 1]);
  }

  /** @internal A 1 for each node of a selection's subgraph: all that it names, and the ends of its edges. */
  nodesOf(selection: PositionSelection): Uint8Array {
    const { from, to } = selection;
    const kept = new Uint8Array(this.order).fill(Number(!from && !to));
    for (const [start, end] of [...(from ?? []), ...(to ?? [])]) kept.fill(1, start, end);
    if (!from !== !to) this.forEachEdge(selection, (source, target) => (kept[source] = kept[target] = 1));
    return kept;
  }

  /** @internal */
  weights(filter: EdgeFilter = {}): WeightedSource {
    const { weights } = cellsOf(this.index, filter);
    if (weights) return weights;
    throw new UsageError(`${this.index.name} has no weights; rebuild it with --weighted`);
  }

  /**
   * @internal The parts of the matrix that hold a selection's edges, with no row in two of them.
   * An undirected edge is stored once, lower end first, and is selected if it fits either way round.
   */
  windowsOf(selection: PositionSelection, otherProperties?: readonly OptionName[]): Sides[] {
    checkProperties('the selection', selection, selectionPropertiesWith(otherProperties));
    const all = Ranges.of([[0, this.order]]);
    const { from = all, to = all } = selection;
    if (!(from instanceof Ranges && to instanceof Ranges))
      throw new UsageError('"from" and "to" must be Ranges here, as from graph.select()');
    if (this.directed) return [{ rows: from, columns: to }];
    return [
      { rows: from.subtract(to), columns: to },
      { rows: to.subtract(from), columns: from },
      { rows: from.intersect(to), columns: from.union(to) },
    ].filter(({ rows, columns }) => rows.length > 0 && columns.length > 0);
  }
}
