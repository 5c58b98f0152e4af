/** Building the tree in pieces, and joining them. */
import { InputError, quote } from '@k2graph/base';
import { readKeys, type Keys } from '@k2graph/graph';
import {
  combineRepeats,
  Curve,
  joinTopology,
  joinTotals,
  K2Tree,
  RepeatError,
  Topology,
  type DuplicateRule,
  type Piece,
  type PieceOutline,
  type Shape,
  type Workbench,
} from '@k2graph/k2';
import {
  copyForKernels,
  joinRegions,
  LayoutReader,
  receiveRegion,
  sendRegion,
  totalBytes,
  type SentRegion,
} from '@k2graph/storage';
import { arrayAt, putArrays, type ArraySet } from '../store/array-set.js';
import { readerOf, regionsOf, type FileBlob, type Stored } from '../store/blobs.js';
import { loadPiece, type Edges, type PieceBounds, type RunEdges } from './pieces.js';
import type { StepContext } from './step.js';
import { weighPiece, type WeighedPiece } from './weights.js';

export interface StoredPiece {
  readonly outline: PieceOutline;
  readonly groups: ArraySet;
  readonly counts: ArraySet;
  readonly weighed?: WeighedPiece;
}

export interface SubtreesJob {
  readonly runs: readonly RunEdges[];
  readonly bounds: PieceBounds;
  readonly shape: Shape;
  readonly countLevels: number;
  readonly treaps: boolean;
  readonly duplicates: DuplicateRule;
  /** To name an edge whose repeats cannot be merged. */
  readonly keys: Stored;
}

function mergeRepeats({ cells, weights }: Edges, { duplicates, keys }: SubtreesJob, bench: Workbench): Edges {
  if (!weights && duplicates !== 'error') return { cells: bench.dropRepeats(cells) };
  try {
    const merged = combineRepeats(
      { cells, weights: weights ?? new Float64Array(cells.length / 2) },
      duplicates,
    );
    return weights ? merged : { cells: merged.cells };
  } catch (error) {
    throw error instanceof RepeatError ? repeatedEdgeError(error, readKeys(readerOf(keys))) : error;
  }
}

export function buildSubtrees(
  job: SubtreesJob,
  { store, bench, advance }: StepContext,
): StoredPiece | undefined {
  const { runs, bounds, shape, countLevels, treaps } = job;
  const curve = new Curve(shape);
  const loaded = loadPiece(curve, runs, bounds, bench);
  if (loaded.cells.length === 0) return undefined;
  const { cells, weights } = mergeRepeats(loaded, job, bench);
  const { piece, counts: totals } = bench.buildPiece(curve, cells, countLevels);
  const { outline } = piece;
  const groups = putArrays(
    store,
    shape.kBits.map((_, depth) => piece.groups(depth)),
  );
  const counts = putArrays(store, totals);
  const weighed = weights && weighPiece(shape, { cells, weights }, treaps, store);
  advance(loaded.cells.length / 2);
  return { outline, groups, counts, weighed };
}

/** A joined tree in one region, which kernels can reach if it has stayed in memory. */
export type JoinedTree = readonly [SentRegion] | FileBlob;

/** A joined tree, ready for queries. */
export function openTree(tree: JoinedTree): K2Tree {
  const region = 'path' in tree ? copyForKernels(regionsOf(tree)) : receiveRegion(tree[0]);
  return new K2Tree(Topology.read(new LayoutReader(region)));
}

export function joinTree(
  { pieces, shape }: { pieces: readonly Pick<StoredPiece, 'outline' | 'groups'>[]; shape: Shape },
  { store, bench }: StepContext,
): JoinedTree {
  const loadable = pieces.map(({ outline, groups }): Piece => ({
    outline,
    groups: (depth) => arrayAt(groups, depth, Int32Array),
  }));
  const built = joinTopology(new Curve(shape), loadable);
  store.release(...pieces.map(({ groups }) => groups.blob));
  const tree = store.keep(built);
  if ('path' in tree) return tree;
  return [
    bench.kernelsFor()
      ? sendRegion(copyForKernels(tree))
      : { buffer: joinRegions(tree).buffer, byteOffset: 0, byteLength: totalBytes(tree) },
  ];
}

export interface CountsJob {
  readonly tree: Stored;
  readonly pieces: readonly Pick<StoredPiece, 'outline' | 'counts'>[];
  readonly countLevels: number;
}

export function joinCounts(
  { tree, pieces, countLevels }: CountsJob,
  { store, advance }: StepContext,
): Stored {
  const topology = Topology.read(readerOf(tree));
  const outlines = pieces.map((piece) => piece.outline);
  const counts = joinTotals(
    new Curve(topology.shape),
    topology,
    countLevels,
    topology.cells,
    outlines,
    (piece, depth) => arrayAt(pieces[piece].counts, depth, Float64Array),
  );
  advance(1);
  return store.keep(counts);
}

function repeatedEdgeError({ row, column, problem }: RepeatError, keys: Keys): InputError {
  const [source, target] = [row, column].map((position) => quote(String(keys.keyAt(position))));
  return new InputError(
    `the edge from ${source} to ${target} ${problem}; --duplicates says how repeats combine`,
  );
}
