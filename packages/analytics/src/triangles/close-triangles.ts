import type { GraphIndex } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { SimpleNeighbors, type HeldLists, type Neighbors } from '../neighbors.js';

/** The neighbours of higher degree, or of the same and a later position, of the nodes from `first` on. */
export class HigherNeighbors implements Neighbors {
  found: Uint32Array = new Uint32Array(0);
  readonly start = 0;
  private readonly all: SimpleNeighbors;

  constructor(
    index: GraphIndex,
    private readonly degrees: Uint32Array,
    private readonly first: number = 0,
  ) {
    this.all = new SimpleNeighbors(index);
  }

  read(number: number): number {
    const node = this.first + number;
    const end = this.all.read(node);
    const { degrees } = this;
    const found = (this.found = this.all.found);
    const own = degrees[node];
    let length = 0;
    for (let at = 0; at < end; at++) {
      const other = found[at];
      found[length] = other;
      length += Number(degrees[other] + Number(other > node) > own);
    }
    return length;
  }
}

export interface TriangleJob {
  /** The nodes that are the lowest corners. */
  readonly range: Range;
  /** The higher neighbours of the nodes in `block`, which are the middle corners. */
  readonly held: HeldLists;
  readonly block: Range;
  readonly degrees: Uint32Array;
  /** These are the lane's own: the triangles at each node, and zeros. */
  readonly counts: Float64Array;
  readonly marks: Uint32Array;
}

/**
 * Counts the nodes whose mark is odd, and adds 2 to those marks. No branch predictor could guess which they are, and a
 * store whose address depended on them would hold up the loads after it.
 */
function hitMarked(nodes: Uint32Array, start: number, end: number, marks: Uint32Array): number {
  let hits = 0;
  for (let at = start | 0; at < end; at++) {
    const node = nodes[at];
    const mark = marks[node] | 0;
    marks[node] = mark + ((mark & 1) << 1);
    hits = (hits + (mark & 1)) | 0;
  }
  return hits;
}

export function closeTriangles(
  index: GraphIndex,
  { range, held, block, degrees, counts, marks }: TriangleJob,
): void {
  const [higher, { starts, found }, [first, stop]] = [new HigherNeighbors(index, degrees), held, block];
  for (let low = range[0]; low < range[1]; low++) {
    const isHeld = low >= first && low < stop;
    const start = isHeld ? starts[low - first] : 0;
    const end = isHeld ? starts[low - first + 1] : higher.read(low);
    const list = isHeld ? found : higher.found;
    for (let at = start; at < end; at++) marks[list[at]] = 1;
    for (let at = start; at < end; at++) {
      const middle = list[at];
      if (middle < first || middle >= stop) continue;
      const closed = hitMarked(found, starts[middle - first], starts[middle - first + 1] | 0, marks);
      counts[low] += closed;
      counts[middle] += closed;
    }
    for (let at = start; at < end; at++) {
      counts[list[at]] += marks[list[at]] >>> 1;
      marks[list[at]] = 0;
    }
  }
}
