import { CellOrder, dropRepeats, type Shape } from '@k2graph/k2/internal';
import { positioner, type KeyedSegment, type Numbering } from '../numbering.js';
import { scratch, viewBlob, type Blob, type Store } from '../store.js';

/** Enough for pieces within a few percent of their planned size. */
const SAMPLES_A_RUN = 256;

/** Distinct edges in the tree's order, as pairs of positions. */
export interface Run {
  readonly edges: number;
  readonly cells: Blob;
  /** Evenly spaced edges of the run, as pairs. */
  readonly samples: readonly number[];
}

export interface SortEdgesJob {
  readonly segments: readonly KeyedSegment[];
  readonly numbering: Numbering;
  readonly shape: Shape;
  readonly directed: boolean;
}

/** In a directed graph an undirected edge becomes two, unless it is a loop. */
export function mostEdgesOf(segment: KeyedSegment, directed: boolean): number {
  return segment.edges + (directed ? segment.undirectedEdges : 0);
}

function lowerEndFirst(cells: Uint32Array): void {
  for (let at = 0; at < cells.length; at += 2) {
    const source = cells[at];
    if (source <= cells[at + 1]) continue;
    cells[at] = cells[at + 1];
    cells[at + 1] = source;
  }
}

/** Copies a segment's edges to `out`, each undirected one followed by its reverse. Returns the edges written. */
function mirror(segment: KeyedSegment, ends: Uint32Array, out: Uint32Array): number {
  const marks = segment.undirectedMarks && viewBlob(segment.undirectedMarks, Uint8Array);
  let written = 0;
  for (let edge = 0; edge < segment.edges; edge++) {
    const source = ends[2 * edge];
    const target = ends[2 * edge + 1];
    const copies = source !== target && marks?.[edge] !== 0 ? 2 : 1;
    for (let copy = 0; copy < copies; copy++, written++) {
      out[2 * written + copy] = source;
      out[2 * written + 1 - copy] = target;
    }
  }
  return written;
}

/** Turns consecutive segments into one sorted run. `read` is the number of edges before repeats merged. */
export function sortEdges(
  { segments, numbering, shape, directed }: SortEdgesJob,
  store: Store,
): { run: Run; read: number } {
  const capacity = segments.reduce((sum, segment) => sum + mostEdgesOf(segment, directed), 0);
  const all = scratch('cells', Uint32Array, 2 * capacity);
  const spare = scratch('spare cells', Uint32Array, 2 * capacity);
  const writePositions = positioner(numbering);
  let read = 0;
  for (const segment of segments) {
    const mirrors = mostEdgesOf(segment, directed) > segment.edges;
    const ends = (mirrors ? spare : all.subarray(2 * read)).subarray(0, 2 * segment.edges);
    writePositions(segment, ends);
    read += mirrors ? mirror(segment, ends, all.subarray(2 * read)) : segment.edges;
    store.release(segment.ends, segment.names?.blob, segment.undirectedMarks);
  }
  const cells = all.subarray(0, 2 * read);
  if (!directed) lowerEndFirst(cells);
  new CellOrder(shape).sort(cells, spare);
  const distinct = dropRepeats(cells);

  const edges = distinct.length / 2;
  const count = Math.min(edges, SAMPLES_A_RUN);
  const samples = Array.from({ length: count }, (_, index) => {
    // A random place in each stretch, or the runs of a shuffled input would all sample the same places.
    const at = 2 * Math.floor(((index + Math.random()) * edges) / count);
    return [distinct[at], distinct[at + 1]];
  }).flat();
  store.advance(segments.reduce((sum, segment) => sum + segment.edges, 0));
  return { run: { edges, cells: store.put(distinct), samples }, read };
}
