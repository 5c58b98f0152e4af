import type { GraphIndex } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { SimpleNeighbors, type HeldLists, type Neighbors } from '../neighbors.js';

/** For the nodes from `first` on, the ranks of their higher neighbours, highest first. Rank 0 is the highest. */
export class HigherNeighbors implements Neighbors {
  found: Uint32Array = new Uint32Array(0);
  readonly start = 0;
  private readonly all: SimpleNeighbors;

  constructor(
    index: GraphIndex,
    private readonly ranks: Uint32Array,
    private readonly first: number,
  ) {
    this.all = new SimpleNeighbors(index);
  }

  read(number: number): number {
    const end = this.all.read(this.first + number);
    const { ranks } = this;
    const found = (this.found = this.all.found);
    const own = ranks[this.first + number];
    let length = 0;
    for (let at = 0; at < end; at++) if (ranks[found[at]] < own) found[length++] = ranks[found[at]];
    if (length > 1) found.subarray(0, length).sort();
    return length;
  }
}

export interface TriangleJob {
  /** The nodes that are the middle corners. */
  readonly range: Range;
  /** The higher neighbours of the nodes in `block`, which are the lowest corners. */
  readonly held: HeldLists;
  readonly block: Range;
  readonly ranks: Uint32Array;
  /** Gets the number of each middle corner's neighbours. */
  readonly degrees: Uint32Array;
  /** These are the lane's own, and go by rank: the triangles at each node, and zeros. */
  readonly counts: Float64Array;
  readonly marks: Uint32Array;
}

/**
 * Among the ranks of a list that come before `middle`, counts those whose mark is odd, and adds 2 to those marks. No branch
 * predictor could guess which they are, and a store whose address depended on them would hold up the loads after it.
 */
function hitMarked(found: Uint32Array, start: number, middle: number, marks: Uint32Array): number {
  let hits = 0;
  for (let at = start | 0, rank = found[at]; rank < middle; rank = found[++at]) {
    const mark = marks[rank] | 0;
    marks[rank] = mark + ((mark & 1) << 1);
    hits = (hits + (mark & 1)) | 0;
  }
  return hits;
}

type Closing = HeldLists & Pick<TriangleJob, 'ranks' | 'counts' | 'marks'> & Record<'first' | 'stop', number>;

function closeAt(
  middle: number,
  neighbors: Uint32Array,
  end: number,
  { found, starts, first, stop, ranks, counts, marks }: Closing,
): void {
  for (let at = 0; at < end; at++) if (ranks[neighbors[at]] < middle) marks[ranks[neighbors[at]]] = 1;
  for (let at = 0; at < end; at++) {
    const low = neighbors[at];
    if (ranks[low] < middle || low < first || low >= stop) continue;
    const closed = hitMarked(found, starts[low - first], middle, marks);
    counts[ranks[low]] += closed;
    counts[middle] += closed;
  }
  for (let at = 0; at < end; at++) {
    const rank = ranks[neighbors[at]];
    if (rank > middle) continue;
    counts[rank] += marks[rank] >>> 1;
    marks[rank] = 0;
  }
}

export function closeTriangles(
  index: GraphIndex,
  { range, held, block, ranks, degrees, counts, marks }: TriangleJob,
): void {
  const all = new SimpleNeighbors(index);
  // A job may have a hidden class of its own, which would throw away the optimised loop.
  const closing = {
    found: held.found,
    starts: held.starts,
    first: block[0],
    stop: block[1],
    ranks,
    counts,
    marks,
  };
  for (let node = range[0]; node < range[1]; node++) {
    degrees[node] = all.read(node);
    closeAt(ranks[node], all.found, degrees[node], closing);
  }
}
