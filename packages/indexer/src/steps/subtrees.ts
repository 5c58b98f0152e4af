/** Building the tree in pieces, and joining them. */
import { K2Tree } from '@k2graph/k2';
import {
  CellOrder,
  combineRepeats,
  joinTopology,
  joinTotals,
  RepeatError,
  Topology,
  type DuplicateRule,
  type GrowableMemory,
  type Piece,
  type PieceOutline,
  type Shape,
} from '@k2graph/k2/internal';
import { buildInMemory, withKernels, workbench } from '../../file/kernels.js';
import { readKeys } from '../../keys/read-keys.js';
import { repeatedEdgeError } from '../../memory/edge-rules.js';
import { arrayAt, putArrays, type ArraySet } from '../array-set.js';
import { readerOf, regionsOf, type Store, type Stored } from '../store.js';
import { loadStretch, type Edges, type RunEdges, type Stretch } from '../stretches.js';
import { weighStretch, type WeighedStretch } from './weights.js';

export interface StoredPiece {
  readonly outline: PieceOutline;
  readonly groups: ArraySet;
  readonly counts: ArraySet;
  readonly weighed?: WeighedStretch;
}

export interface SubtreesJob {
  readonly runs: readonly RunEdges[];
  readonly stretch: Stretch;
  readonly shape: Shape;
  readonly countLevels: number;
  readonly treaps: boolean;
  readonly duplicates: DuplicateRule;
  /** To name an edge whose repeats cannot be merged. */
  readonly keys: Stored;
}

function mergeRepeats({ cells, weights }: Edges, { duplicates, keys }: SubtreesJob): Edges {
  if (!weights && duplicates !== 'error') return { cells: workbench().dropRepeats(cells) };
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

export function buildSubtrees(job: SubtreesJob, store: Store): StoredPiece | undefined {
  const { runs, stretch, shape, countLevels, treaps } = job;
  const order = new CellOrder(shape);
  const loaded = loadStretch(order, runs, stretch);
  if (loaded.cells.length === 0) return undefined;
  const { cells, weights } = mergeRepeats(loaded, job);
  const { piece, counts: totals } = workbench().buildPiece(order, cells, countLevels);
  const { outline } = piece;
  const groups = putArrays(
    store,
    shape.kBits.map((_, depth) => piece.groups(depth)),
  );
  const counts = putArrays(store, totals);
  const weighed = weights && weighStretch(shape, { cells, weights }, treaps, store);
  store.advance(loaded.cells.length / 2);
  return { outline, groups, counts, weighed };
}

export interface JoinedTree {
  readonly tree: Stored;
  /** The WebAssembly memory that holds its arrays, if one does. */
  readonly memory?: GrowableMemory;
}

/** A joined tree, ready for queries. */
export function openTree({ tree, memory }: JoinedTree): K2Tree {
  const loaded = 'path' in tree ? buildInMemory(() => regionsOf(tree)) : { built: tree, memory };
  return withKernels({ tree: new K2Tree(Topology.read(readerOf(loaded.built))) }, loaded.memory).tree;
}

export function joinTree(
  { pieces, shape }: { pieces: readonly Pick<StoredPiece, 'outline' | 'groups'>[]; shape: Shape },
  store: Store,
): JoinedTree {
  const loadable = pieces.map(({ outline, groups }): Piece => ({
    outline,
    groups: (depth) => arrayAt(groups, depth, Int32Array),
  }));
  const { built, memory } = buildInMemory(() => joinTopology(new CellOrder(shape), loadable));
  store.release(...pieces.map(({ groups }) => groups.blob));
  const tree = store.keep(built);
  return { tree, memory: 'path' in tree ? undefined : memory };
}

export interface CountsJob {
  readonly tree: Stored;
  readonly pieces: readonly Pick<StoredPiece, 'outline' | 'counts'>[];
  readonly countLevels: number;
}

export function joinCounts({ tree, pieces, countLevels }: CountsJob, store: Store): Stored {
  const topology = Topology.read(readerOf(tree));
  const outlines = pieces.map((piece) => piece.outline);
  const counts = joinTotals(
    new CellOrder(topology.shape),
    topology,
    countLevels,
    topology.cells,
    outlines,
    (piece, depth) => arrayAt(pieces[piece].counts, depth, Float64Array),
  );
  store.advance(1);
  return store.keep(counts);
}
