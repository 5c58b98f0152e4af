/** Cutting a matrix into packed pages, at places that depend on nothing but the cells. */
import { countingUp, sumOf } from '@k2graph/base';
import { joinRegions, type PageSink } from '@k2graph/storage';
import { bitLength, encode, writeStream } from '@k2graph/succinct';
import { Curve } from '../construct/curve.js';
import { compareCells, type WeightedCell } from '../k2-treap.js';
import type { BuildKernels } from '../kernels/build-kernels.js';
import { coverOf } from '../mixed/cover.js';
import { buildTile, type Edges, type TileSettings } from '../mixed/curve-pages.js';
import type { Matrix } from '../mixed/matrix.js';
import { tileLabel } from '../mixed/tiles.js';
import { bestLabel } from '../mixed/treaps.js';
import type { Range, Window } from '../ranges.js';
import { encodeCells } from './cell-coding.js';
import { sidesOfDiagonal } from './packed-tiles.js';
import { codeWeights, orderedBy } from './weight-model.js';

export interface PackedSizes {
  /** The most cells of a packed page. Larger pages are smaller in all, and make a look-up slower. */
  readonly packedCells: number;
}

/** A square on or above the diagonal, together with its mirror image. */
export interface Fold {
  readonly row: number;
  readonly column: number;
  readonly side: number;
  readonly cells: number;
}

export const wholeFold = ({ rows, size }: Matrix): Fold => ({
  row: 0,
  column: 0,
  side: 2 ** bitLength(Math.max(0, rows - 1)),
  cells: size,
});

function windowsOf({ row, column, side }: Omit<Fold, 'cells'>): Window[] {
  const [rows, columns] = [row, column].map((start): Range => [start, start + side]);
  return row === column
    ? [{ rows, columns }]
    : [
        { rows, columns },
        { rows: columns, columns: rows },
      ];
}

/** Quarters folds until each has at most `most` cells, and groups the small ones that follow each other. */
export function cutFolds(matrix: Matrix, folds: readonly Fold[], most: number): Fold[][] {
  const groups: Fold[][] = [];
  let filled = Infinity;
  const cut = (fold: Fold): void => {
    if (fold.cells > most && fold.side > 1) {
      const side = fold.side / 2;
      for (const row of [fold.row, fold.row + side])
        for (const column of [fold.column, fold.column + side].filter((start) => start >= row)) {
          const cells = sumOf(windowsOf({ row, column, side }), (window) => matrix.count(window));
          cut({ row, column, side, cells });
        }
    } else if (fold.cells > 0) {
      if ((filled += fold.cells) > most / 2) {
        groups.push([]);
        filled = fold.cells;
      }
      groups[groups.length - 1].push(fold);
    }
  };
  folds.forEach(cut);
  return groups;
}

function collect(matrix: Matrix, folds: readonly Fold[]): Edges {
  const total = sumOf(folds, (fold) => fold.cells);
  const [cells, weights] = [new Uint32Array(2 * total), matrix.weights && new Float64Array(total)];
  let filled = 0;
  for (const window of folds.flatMap(windowsOf))
    matrix.forEachBatch(window, weights !== undefined, (batch, count, ofBatch) => {
      cells.set(batch.subarray(0, 2 * count), 2 * filled);
      weights?.set(ofBatch.subarray(0, count), filled);
      filled += count;
    });
  return { cells, weights };
}

function inRowOrder(cells: Uint32Array, weights: Float64Array): Required<Edges> {
  const order = orderedBy(0, cells, orderedBy(1, cells, countingUp(weights.length)));
  return {
    cells: cells.map((_, at) => cells[2 * order[at >> 1] + (at & 1)]),
    weights: weights.map((_, at) => weights[order[at]]),
  };
}

function bestOf({ cells, weights }: Required<Edges>, lightest: boolean): WeightedCell {
  const cellAt = (at: number): WeightedCell => ({
    row: cells[2 * at],
    column: cells[2 * at + 1],
    weight: weights[at],
  });
  let best = cellAt(0);
  for (let at = 1; at < weights.length; at++)
    if (compareCells(cellAt(at), best, lightest) < 0) best = cellAt(at);
  return best;
}

export interface PackSettings extends Omit<TileSettings, 'pageSizes'> {
  readonly treaps: boolean;
  readonly pageSizes: PackedSizes;
}

function labelOf({ cells, weights }: Edges, settings: PackSettings, buildKernels: BuildKernels): Uint8Array {
  if (!weights) return coverOf(cells);
  const curve = new Curve(settings.shape);
  const sorted = { cells: cells.slice(), weights: weights.slice() };
  buildKernels.sort(curve, sorted.cells, sorted.weights);
  const bests = (settings.treaps ? [false, true] : []).map((lightest) => bestLabel(bestOf(sorted, lightest)));
  return joinRegions([tileLabel(cells, buildTile(curve, sorted, settings, buildKernels)), ...bests]);
}

/** Writes the pages of some folds, before which there are `first` cells. */
export function writePacked(
  sink: PageSink,
  matrix: Matrix,
  { folds, first }: { folds: readonly Fold[]; first: number },
  settings: PackSettings,
  buildKernels: BuildKernels,
): void {
  const { survey, pageSizes } = settings;
  let passed = first;
  for (const group of cutFolds(matrix, folds, pageSizes.packedCells)) {
    const edges = collect(matrix, group);
    const streams = [encodeCells(edges.cells, matrix.rows, buildKernels)];
    if (edges.weights && survey) {
      const { cells, weights } = inRowOrder(edges.cells, edges.weights);
      streams.push(encode((coder) => codeWeights(coder, cells, survey, weights)));
    }
    // A square and its mirror image are two tiles, so that each has a tight cover.
    const tiles = group.every(({ row, column }) => row === column) ? [edges] : sidesOfDiagonal(edges);
    for (const tile of tiles.filter(({ cells }) => cells.length > 0)) {
      const own = streams.splice(0);
      sink.add(
        passed,
        { write: (writer) => own.forEach((stream) => writeStream(writer, stream)) },
        labelOf(tile, settings, buildKernels),
      );
      passed += tile.cells.length / 2;
    }
  }
}
