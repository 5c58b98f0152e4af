/** Building the tree in pieces, and joining them. */
import {
  buildPiece,
  CellOrder,
  dropRepeats,
  joinTopology,
  joinTotals,
  Topology,
  totalPiece,
  Totals,
  type Piece,
  type PieceOutline,
  type Shape,
} from '@k2graph/k2/internal';
import type { Region } from '@k2graph/succinct';
import { readerOf, viewBlob, type Blob, type Store, type Stored } from '../store.js';
import { loadStretch, type RunEdges, type Stretch } from '../stretches.js';

/** Arrays in one blob: array `i` takes the bytes from `offsets[i]` to `offsets[i + 1]`. */
export interface ArraySet {
  readonly blob: Blob;
  readonly offsets: readonly number[];
}

export function putArrays(store: Store, arrays: readonly Region[]): ArraySet {
  const offsets = [0];
  for (const array of arrays) offsets.push(offsets[offsets.length - 1] + array.byteLength);
  return { blob: store.put(...arrays), offsets };
}

export function arrayAt<T extends Region>(
  { blob, offsets }: ArraySet,
  index: number,
  type: Parameters<typeof viewBlob<T>>[1],
): T {
  return viewBlob(blob, type, offsets[index], (offsets[index + 1] - offsets[index]) / type.BYTES_PER_ELEMENT);
}

export interface StoredPiece {
  readonly outline: PieceOutline;
  readonly groups: ArraySet;
  readonly counts: ArraySet;
}

export interface SubtreesJob {
  readonly runs: readonly RunEdges[];
  readonly stretch: Stretch;
  readonly shape: Shape;
  readonly countLevels: number;
}

export function buildSubtrees(
  { runs, stretch, shape, countLevels }: SubtreesJob,
  store: Store,
): StoredPiece | undefined {
  const order = new CellOrder(shape);
  const loaded = loadStretch(order, runs, stretch);
  if (loaded.length === 0) return undefined;
  const cells = dropRepeats(loaded);
  const piece = buildPiece(order, cells);
  const { outline } = piece;
  const groups = putArrays(
    store,
    shape.kBits.map((_, depth) => piece.groups(depth)),
  );
  const counts = putArrays(store, totalPiece(order, cells, outline, countLevels));
  store.advance(loaded.length / 2);
  return { outline, groups, counts };
}

export function joinTree(
  { pieces, shape }: { pieces: readonly StoredPiece[]; shape: Shape },
  store: Store,
): Stored {
  const loadable = pieces.map(({ outline, groups }): Piece => ({
    outline,
    groups: (depth) => arrayAt(groups, depth, Int32Array),
  }));
  const topology = joinTopology(new CellOrder(shape), loadable);
  store.release(...pieces.map(({ groups }) => groups.blob));
  return store.keep(topology);
}

export interface CountsJob {
  readonly tree: Stored;
  readonly pieces: readonly StoredPiece[];
  readonly countLevels: number;
}

export function joinCounts({ tree, pieces, countLevels }: CountsJob, store: Store): Stored {
  const { shape, levels, cells } = Topology.read(readerOf(tree));
  const order = new CellOrder(shape);
  const outlines = pieces.map((piece) => piece.outline);
  const differences = levels
    .slice(0, countLevels)
    .map((level, depth) =>
      joinTotals(order, level, depth, outlines, (piece) =>
        arrayAt(pieces[piece].counts, depth, Float64Array),
      ),
    );
  store.advance(1);
  return store.keep(new Totals(cells, differences));
}
