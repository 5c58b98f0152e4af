/** Turning the buckets of all pieces into each node's row and column, a bounded number of entries at a time. */

import { countLess, sumOf } from '@k2graph/base';
import type { Edges, Range, BuildKernels } from '@k2graph/k2';
import type { MatrixSpec } from '../matrix-spec.js';
import { viewBlob } from '../store/blobs.js';
import { loadSlices, type RunSlice } from './pieces.js';
import { bucketShift, type Bucketed } from './split-piece.js';

/** The lines of increasing nodes, end to end. */
export interface GatheredLines {
  readonly values: Uint32Array;
  readonly weights?: Float64Array;
  /** Where each node's line ends. */
  readonly ends: Uint32Array;
}

/** Counting the entries of more nodes than this at once would outgrow the caches. */
const MOST_NODES = 1 << 20;

/** Past this many nodes an entry, finding those that have any is quicker than walking over all. */
const SPARSE = 16;

function countEntries({ cells }: Edges, axis: number, firstNode: number, counts: Uint32Array): void {
  for (let at = axis; at < cells.length; at += 2) counts[cells[at] - firstNode]++;
}

/** `ends` says where each node's next entry goes. Entries of other nodes are passed over. */
function placeEntries(
  { cells, weights }: Edges,
  axis: number,
  firstNode: number,
  lines: GatheredLines,
): void {
  const { values, weights: placed, ends } = lines;
  for (let at = 0; at < cells.length; at += 2) {
    const node = cells[at + axis] - firstNode;
    if (node < 0 || node >= ends.length) continue;
    const place = ends[node]++;
    values[place] = cells[at + 1 - axis];
    if (weights && placed) placed[place] = weights[at >> 1];
  }
}

/** One side's entries in some buckets, which are read again for each pass unless they fit in memory together. */
class BucketReader {
  private loaded?: Edges;

  constructor(
    private readonly slices: readonly RunSlice[],
    private readonly axis: number,
    private readonly fits: boolean,
    private readonly buildKernels: BuildKernels,
  ) {}

  /** The node of each entry. The entries must fit. */
  nodes(): Uint32Array {
    const { cells } = this.load();
    return new Uint32Array(cells.length / 2).map((_, at) => cells[2 * at + this.axis]);
  }

  /** From here on, an entry's node is its place in `nodes`. */
  renumber(nodes: Uint32Array): void {
    const { cells } = this.load();
    const nodeAt = (place: number): number => nodes[place];
    for (let at = this.axis; at < cells.length; at += 2)
      cells[at] = countLess(nodes.length, nodeAt, cells[at]);
  }

  count(firstNode: number, nodes: number): Uint32Array {
    const counts = new Uint32Array(nodes);
    this.forEachBatch((edges) => countEntries(edges, this.axis, firstNode, counts));
    return counts;
  }

  gather(firstNode: number, counts: Uint32Array, weighted: boolean): GatheredLines {
    const {
      axis,
      buildKernels: { scratch },
    } = this;
    const ends = new Uint32Array(counts.length);
    let total = 0;
    for (let node = 0; node < counts.length; total += counts[node++]) ends[node] = total;
    const lines = {
      values: scratch.array(`lines ${axis}`, Uint32Array, total),
      weights: weighted ? scratch.array(`weights ${axis}`, Float64Array, total) : undefined,
      ends,
    };
    this.forEachBatch((edges) => placeEntries(edges, axis, firstNode, lines));
    return lines;
  }

  private read(slices: readonly RunSlice[]): Edges {
    return loadSlices(slices, this.buildKernels, this.axis === 0 ? '' : 'other ');
  }

  private load(): Edges {
    return (this.loaded ??= this.read(this.slices));
  }

  private forEachBatch(visit: (edges: Edges) => void): void {
    if (this.fits) visit(this.load());
    else for (const slice of this.slices) visit(this.read([slice]));
  }
}

/** Numbers the nodes that have entries from 0 up, and returns them. */
function leaveOutEmptyNodes([rows, columns]: readonly BucketReader[]): Uint32Array {
  const [sources, targets] = [rows.nodes(), columns.nodes()];
  const all = new Uint32Array(sources.length + targets.length);
  all.set(sources);
  all.set(targets, sources.length);
  const nodes = all.sort().filter((node, at) => node !== all[at - 1]);
  for (const reader of [rows, columns]) reader.renumber(nodes);
  return nodes;
}

export interface BucketRange {
  /** Each piece's cells by row and by column, in the order of the pieces. */
  readonly pieces: readonly (readonly Bucketed[])[];
  readonly buckets: Range;
  /** About the most entries to hold at once. */
  readonly mostEntries: number;
}

/** Gives `visit` the rows and the columns of the nodes in some buckets, in order. It may change them. Empty ones may be left out. */
export function gatherLines(
  { pieces, buckets: [firstBucket, endBucket], mostEntries }: BucketRange,
  { shape, weighted }: MatrixSpec,
  buildKernels: BuildKernels,
  visit: (nodeAt: (line: number) => number, rows: GatheredLines, columns: GatheredLines) => void,
): void {
  const bucketNodes = 2 ** bucketShift(shape.rows);
  const endsOf = pieces.map((sides) => sides.map(({ ends }) => viewBlob(ends, Uint32Array)));
  const before = (ends: Uint32Array, bucket: number): number => (bucket === 0 ? 0 : ends[bucket - 1]);
  const allEnds = endsOf.flat();
  const entriesIn = (start: number, end: number): number =>
    sumOf(allEnds, (ends) => before(ends, end) - before(ends, start));

  for (let start = firstBucket, end; start < endBucket; start = end) {
    const furthest = Math.min(endBucket - start, Math.max(1, MOST_NODES / bucketNodes));
    end =
      start +
      Math.max(
        1,
        countLess(furthest, (step) => entriesIn(start, start + step + 1), mostEntries + 1),
      );
    const entries = entriesIn(start, end);
    if (entries === 0) continue;
    const readers = [0, 1].map((axis) => {
      const slices = pieces.map((sides, piece) => ({
        run: sides[axis],
        from: before(endsOf[piece][axis], start),
        to: before(endsOf[piece][axis], end),
      }));
      return new BucketReader(slices, axis, entries <= mostEntries, buildKernels);
    });
    const span = Math.min(shape.rows, end * bucketNodes) - start * bucketNodes;
    const present = entries <= Math.min(mostEntries, span / SPARSE) ? leaveOutEmptyNodes(readers) : undefined;
    const [firstNode, nodes] = present ? [0, present.length] : [start * bucketNodes, span];
    const counts = readers.map((reader) => reader.count(firstNode, nodes));
    for (let from = 0, to = 0; from < nodes; from = to) {
      if (entries <= mostEntries) to = nodes;
      for (let held = 0; to < nodes && held <= mostEntries; to++) held += counts[0][to] + counts[1][to];
      const [rows, columns] = readers.map((reader, axis) =>
        reader.gather(firstNode + from, counts[axis].subarray(from, to), weighted),
      );
      visit((line) => (present ? present[line] : firstNode + from + line), rows, columns);
    }
  }
}
