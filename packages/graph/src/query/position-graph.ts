import { checkBelow, united } from '@k2graph/base';
import { copyLine, Ranges, type CellVisitor, type RowScan } from '@k2graph/k2';
import { weightsOf } from '../view/conditions.js';
import { sidesOfWay, type Way } from '../view/neighborhood.js';
import type { ViewMatrix } from '../view/view-matrix.js';
import { prefetch } from './prefetch.js';

const NOWHERE = new Uint32Array(0);

export const justNode = (position: number): Ranges => Ranges.between([position, position + 1]);

/**
 * A graph by position: nodes are 0…order−1, and a query allocates nothing for an edge.
 * In an undirected graph, "out" and "in" both mean all of a node's neighbours.
 */
export class PositionGraph {
  /** The number of positions. A view has those of its whole graph. */
  readonly order: number;
  readonly directed: boolean;
  readonly #view: ViewMatrix;
  /** One buffer for each callback in progress, so that queries can nest. */
  readonly #spareBuffers: Uint32Array[] = [];

  /** @internal Use `Graph.positions`. */
  constructor(view: ViewMatrix) {
    this.#view = view;
    this.order = view.index.matrix.rows;
    this.directed = view.index.directed;
  }

  get size(): number {
    return this.#view.size;
  }

  hasEdge(source: number, target: number): boolean {
    return this.#weightAt(source, target) !== undefined;
  }

  /** Undefined if there is no such edge. Throws UsageError in a graph without weights. */
  edgeWeight(source: number, target: number): number | undefined {
    weightsOf(this.#view.index, this.#view.index.matrix);
    return this.#weightAt(source, target);
  }

  /** The number of neighbours, so a self-loop counts once. */
  outDegree(position: number): number {
    return this.#degree(position, false);
  }

  inDegree(position: number): number {
    return this.#degree(position, this.directed);
  }

  /** Writes the neighbours into `out` in increasing order, as many as fit, and returns how many there are. */
  readOutNeighbors(position: number, out: Uint32Array): number {
    const view = this.#view;
    if (!view.isWhole) return this.#readInView(position, false, out);
    const { matrix } = view.index;
    if (this.directed) return matrix.readRow(position, out);
    checkBelow('the position', position, this.order);
    if (matrix.prefetch) this.prefetchNeighbors([position], false);
    const column = matrix.lineReader(false);
    const length = copyLine(column, position, out, 0);
    // The column ends and the row starts at the diagonal, so a self-loop is in both; the row overwrites it.
    const lower = length - Number(length > 0 && column.found[length - 1] === position);
    return lower + matrix.readRow(position, out, lower);
  }

  readInNeighbors(position: number, out: Uint32Array): number {
    const view = this.#view;
    if (!this.directed) return this.readOutNeighbors(position, out);
    return view.isWhole ? view.index.matrix.readColumn(position, out) : this.#readInView(position, true, out);
  }

  /** With `both`, a neighbour that is linked each way is visited twice. */
  forEachNeighbor(position: number, way: Way, visit: (neighbor: number) => void): void {
    for (const inbound of sidesOfWay(way, this.directed))
      this.withNeighbors(position, inbound, (neighbors, length) => {
        for (let at = 0; at < length; at++) visit(neighbors[at]);
      });
  }

  /** Visits the edges in the order in which they are stored, which is the fastest. */
  forEachEdge(visit: CellVisitor): void {
    this.#view.forEachBatch(false, (cells, count) => {
      for (let at = 0; at < 2 * count; at += 2) visit(cells[at], cells[at + 1]);
    });
  }

  /** Streams the edges by source (`row`) and then by target (`columns`), with `weights` if the graph has any. */
  scanEdges(): RowScan {
    return this.#view.scan();
  }

  /** @internal Lends `use` a buffer whose first `length` entries are the neighbours. */
  withNeighbors<T>(
    position: number,
    inbound: boolean,
    use: (neighbors: Uint32Array, length: number) => T,
  ): T {
    let buffer = this.#spareBuffers.pop() ?? new Uint32Array(256);
    for (;;) {
      const length = inbound
        ? this.readInNeighbors(position, buffer)
        : this.readOutNeighbors(position, buffer);
      if (length <= buffer.length) {
        const result = use(buffer, length);
        this.#spareBuffers.push(buffer);
        return result;
      }
      buffer = new Uint32Array(Math.min(2 * length, 2 ** 32));
    }
  }

  /** @internal In order, and each once. */
  listNeighbors(position: number, way: Way): Uint32Array {
    const sides = sidesOfWay(way, this.directed);
    prefetch(
      this.#view.index,
      () => sides,
      (inbound) => this.prefetchNeighbors([position], inbound),
    );
    const [first, second] = sides.map((inbound) =>
      this.withNeighbors(position, inbound, (found, length) => found.slice(0, length)),
    );
    return sides.length === 1 ? first : united(first, second);
  }

  /** @internal Says that the neighbours of some nodes will be read. */
  prefetchNeighbors(nodes: Iterable<number>, inbound: boolean): void {
    const view = this.#view;
    const { index } = view;
    if (!view.isWhole) {
      prefetch(
        index,
        () => nodes,
        (node) => view.incident(justNode(node), inbound).prefetch(),
      );
      return;
    }
    const sides = !this.directed ? ['rows', 'columns'] : [inbound ? 'columns' : 'rows'];
    const lines = (): object[] =>
      [...nodes].flatMap((node) => sides.map((side) => ({ [side]: justNode(node) })));
    prefetch(index, lines, (line) => index.matrix.prefetch?.(line));
  }

  #weightAt(source: number, target: number): number | undefined {
    checkBelow('the source', source, this.order);
    checkBelow('the target', target, this.order);
    return this.#view.get(source, target);
  }

  #degree(position: number, inbound: boolean): number {
    checkBelow('the position', position, this.order);
    const view = this.#view;
    if (!view.isWhole) return view.incident(justNode(position), inbound).size;
    return inbound
      ? (view.index.inDegrees?.of(position) ?? this.readInNeighbors(position, NOWHERE))
      : (view.index.outDegrees?.of(position) ?? this.readOutNeighbors(position, NOWHERE));
  }

  #readInView(position: number, inbound: boolean, out: Uint32Array): number {
    checkBelow('the position', position, this.order);
    const found: number[] = [];
    this.#view.incident(justNode(position), inbound).forEachBatch(false, (cells, count) => {
      for (let at = 0; at < 2 * count; at += 2) found.push(cells[at] + cells[at + 1] - position);
    });
    out.set(Uint32Array.from(found).sort().subarray(0, out.length));
    return found.length;
  }
}
