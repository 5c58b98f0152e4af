/** The steps that only a weighted build has. */
import { countLess } from '@k2graph/base';
import {
  BlockSums,
  CellWeights,
  Curve,
  distinctWeights,
  findContenders,
  joinTotals,
  placePoints,
  pointsOf,
  splitByDepth,
  surveyWeights,
  Topology,
  totalPiece,
  TreapLevels,
  treapShapeOf,
  turner,
  WeightCoding,
  type Contenders,
  type PieceOutline,
  type Pin,
  type Points,
  type Shape,
  type Totals,
  type WeightedCells,
  type WeightSurvey,
} from '@k2graph/k2';
import { arrayAt, putArrays, type ArraySet } from '../store/array-set.js';
import { readerOf, viewBlob, withBlob, type Blob, type Stored } from '../store/blobs.js';
import type { Store } from '../store/store.js';
import type { StepContext } from './step.js';

/** A piece's edges after repeats have merged, kept until the weights have codes. */
export interface WeighedPiece {
  readonly cells: Blob;
  readonly weights: Blob;
  readonly survey: WeightSurvey;
  /** For the heaviest and for the lightest, if there are to be treaps. */
  readonly contenders: readonly Contenders[];
}

export function weighPiece(
  shape: Shape,
  { cells, weights }: WeightedCells,
  treaps: boolean,
  store: Store,
): WeighedPiece {
  const curve = new Curve(treapShapeOf(shape));
  const contenders: Contenders[] = [];
  if (treaps) {
    const points = pointsOf(curve, cells, weights, (weight) => weight);
    contenders.push(
      findContenders(curve, points),
      findContenders(curve, { ...points, priorities: points.priorities.map((weight) => -weight) }),
    );
  }
  return { cells: store.put(cells), weights: store.put(weights), survey: surveyWeights(weights), contenders };
}

export function sortWeights({ weights }: { weights: Blob }, { store, advance }: StepContext): Blob {
  advance(1);
  return store.put(distinctWeights(viewBlob(weights, Float64Array).slice()));
}

/** Merges lists of increasing weights one band of values at a time, so that each band fits in memory. */
function mergeWeights(lists: readonly Blob[], bandLength: number, store: Store): Blob[] {
  const value = new Float64Array(1);
  const next = lists.map(() => 0);
  const step = Math.ceil(bandLength / lists.length);
  const withList = <T>(list: Blob, use: (length: number, at: (index: number) => number) => T): T =>
    withBlob(list, (read) =>
      use(list.bytes / 8, (index) => {
        read(8 * index, value);
        return value[0];
      }),
    );
  const bands: Blob[] = [];
  for (let bound = -Infinity; bound < Infinity;) {
    // No list has more than `step` values left below the bound, and one has that many.
    bound = lists.reduce(
      (least, list, index) =>
        Math.min(
          least,
          withList(list, (length, at) => (next[index] + step < length ? at(next[index] + step) : Infinity)),
        ),
      Infinity,
    );
    const band = new Float64Array(step * lists.length);
    let filled = 0;
    lists.forEach((list, index) => {
      const end = withList(list, (length, at) => countLess(length, at, bound));
      band.set(viewBlob(list, Float64Array, 8 * next[index], end - next[index]), filled);
      filled += end - next[index];
      next[index] = end;
    });
    bands.push(store.put(distinctWeights(band.subarray(0, filled))));
  }
  return bands;
}

export function planCoding(
  { survey, sorted, bandLength }: { survey: WeightSurvey; sorted: readonly Blob[]; bandLength: number },
  { store }: StepContext,
): Stored {
  const coding = WeightCoding.plan(survey, () => {
    const bands = mergeWeights(sorted, bandLength, store);
    function* parts(): Iterable<Float64Array> {
      for (const band of bands) yield viewBlob(band, Float64Array);
    }
    return { length: bands.reduce((sum, band) => sum + band.bytes / 8, 0), parts: parts() };
  });
  store.release(...sorted);
  return store.keep(coding);
}

export interface CodedPiece {
  readonly codes: Blob;
  /** Empty unless sums are exact. */
  readonly sums: ArraySet;
  readonly units: number;
  /** For each treap: the priorities of each depth, then the cells of each depth. */
  readonly treaps: readonly ArraySet[];
}

export interface CodePieceJob {
  readonly piece: Pick<WeighedPiece, 'cells' | 'weights'>;
  readonly outline: PieceOutline;
  readonly shape: Shape;
  readonly coding: Stored;
  readonly countLevels: number;
  readonly pins: readonly (readonly Pin[])[];
}

export function codePiece(
  { piece, outline, shape, countLevels, pins, ...job }: CodePieceJob,
  { store, advance }: StepContext,
): CodedPiece {
  const coding = WeightCoding.read(readerOf(job.coding));
  const cells = viewBlob(piece.cells, Uint32Array);
  const codes = viewBlob(piece.weights, Float64Array).map((weight) => coding.codeOf(weight));
  const units = coding.sumsAreExact ? codes.map((code) => coding.unitsOf(code)) : undefined;
  const curve = new Curve(treapShapeOf(shape));
  const heaviest = pins.length > 0 ? pointsOf(curve, cells, codes, (code) => code) : undefined;
  const treaps = pins.flatMap((pinned, mirror) => {
    if (!heaviest) return [];
    const points = { ...heaviest, priorities: heaviest.priorities.map(turner(coding, mirror === 1)) };
    const levels = splitByDepth(curve, points, placePoints(curve, points, pinned));
    return putArrays(store, [
      ...levels.map((level) => level.priorities),
      ...levels.map((level) => level.cells),
    ]);
  });
  const sums = putArrays(
    store,
    units ? totalPiece(new Curve(shape), cells, outline, countLevels, units) : [],
  );
  store.release(piece.cells, piece.weights);
  advance(outline.cells);
  return { codes: store.put(codes), sums, units: units?.reduce((sum, unit) => sum + unit, 0) ?? 0, treaps };
}

export interface JoinWeightsJob {
  readonly tree: Stored;
  readonly coding: Stored;
  readonly outlines: readonly PieceOutline[];
  readonly coded: readonly CodedPiece[];
  readonly countLevels: number;
}

export function joinWeights(
  { coded, outlines, countLevels, ...job }: JoinWeightsJob,
  { store, advance }: StepContext,
): { weights: Stored; sums?: Stored } {
  const tree = Topology.read(readerOf(job.tree));
  const coding = WeightCoding.read(readerOf(job.coding));
  const weights = CellWeights.build(tree, coding, function* (): Iterable<Float64Array> {
    for (const { codes } of coded) yield viewBlob(codes, Float64Array);
  });
  const exactSums = (): Totals =>
    joinTotals(
      new Curve(tree.shape),
      tree,
      countLevels,
      coded.reduce((sum, { units }) => sum + units, 0),
      outlines,
      (piece, depth) => arrayAt(coded[piece].sums, depth, Float64Array),
    );
  const sums = countLevels === 0 ? undefined : coding.sumsAreExact ? exactSums() : BlockSums.build(weights);
  advance(1);
  return { weights: store.keep(weights), sums: sums && store.keep(sums) };
}

export function joinTreap(
  { shape, parts }: { shape: Shape; parts: readonly ArraySet[] },
  { store, advance }: StepContext,
): Stored {
  const curve = new Curve(treapShapeOf(shape));
  const depths = curve.shifts.length + 1;
  const nodes = Array.from({ length: depths }, (_, depth) =>
    parts.reduce((sum, { offsets }) => sum + (offsets[depth + 1] - offsets[depth]) / 8, 0),
  );
  const treap = TreapLevels.build(curve, nodes, function* (depth): Iterable<Points> {
    for (const part of parts)
      yield {
        priorities: arrayAt(part, depth, Float64Array),
        cells: arrayAt(part, depths + depth, Uint32Array),
      };
  });
  advance(1);
  return store.keep(treap);
}
