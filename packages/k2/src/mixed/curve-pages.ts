/** Cutting cells in tree order into tiles and treaps, at places that depend on nothing but the cells. */

import { countLess } from '@k2graph/base';
import type { PageSink } from '@k2graph/storage';
import { bitLength } from '@k2graph/succinct';
import { Curve } from '../construct/curve.js';
import { K2Tree } from '../k2-tree.js';
import type { BuildKernels } from '../kernels/build-kernels.js';
import type { Range } from '../ranges.js';
import type { Shape } from '../shape.js';
import { WeightedMatrix } from '../weighted-matrix.js';
import { needsTable, WeightCoding, type WeightSurvey } from '../weights/coding.js';
import type { WeightedCells } from '../weights/repeats.js';
import { tileLabel, type Tile } from './tiles.js';
import { buildTreapPage } from './treaps.js';

/** Cells in tree order, with their weights if the matrix has any. */
export interface Edges {
  readonly cells: Uint32Array;
  readonly weights?: Float64Array;
}

export const sliceEdges = ({ cells, weights }: Edges, start: number, end: number): Edges => ({
  cells: cells.subarray(2 * start, 2 * end),
  weights: weights?.subarray(start, end),
});

export interface CurveSizes {
  /** About how many cells a tile has, unless they would take more than `tileBytes`. */
  readonly tileCells: number;
  readonly tileBytes: number;
  readonly treapCells: number;
}

/** Some of the stretches that `total` cells are cut into. Stretch `i` starts near the cell `i × length`. */
export interface Stretches {
  readonly total: number;
  readonly length: number;
  readonly first: number;
  readonly end: number;
}

export const stretchCount = (total: number, length: number): number =>
  Math.min(total, Math.max(1, Math.round(total / length)));

const reachOf = (length: number): number => length >> 2;

/** The cells that must be at hand to cut some stretches. */
export function cellsAround({ total, length, first, end }: Stretches): Range {
  const isLast = end === stretchCount(total, length);
  return [
    Math.max(0, first * length - reachOf(length) - 1),
    isLast ? total : Math.min(total, end * length + reachOf(length) + 1),
  ];
}

/** The place within `reach` of `near` at which the largest node starts, so that few nodes lie on both sides. */
function roundestCut(curve: Curve, cells: Uint32Array, near: number, reach: number): number {
  const before = near - reach - 1;
  const parting = (at: number): number =>
    curve.partingDepth(cells[2 * before], cells[2 * before + 1], cells[2 * at], cells[2 * at + 1]);
  const last = Math.min(cells.length / 2 - 1, near + reach);
  return before + countLess(last - before, (step) => -parting(before + step), -parting(last));
}

/** Gives `visit` each stretch with the number of its first cell. `edges` are those that `cellsAround` names. */
function forEachStretch(
  curve: Curve,
  stretches: Stretches,
  edges: Edges,
  visit: (first: number, edges: Edges) => void,
): void {
  const { total, length, first, end } = stretches;
  const [offset] = cellsAround(stretches);
  const cut = (stretch: number): number => {
    if (stretch === 0) return 0;
    if (stretch === stretchCount(total, length)) return total - offset;
    return roundestCut(curve, edges.cells, stretch * length - offset, reachOf(length));
  };
  for (let stretch = first; stretch < end; stretch++)
    visit(offset + cut(stretch), sliceEdges(edges, cut(stretch), cut(stretch + 1)));
}

/** About the size of a tile, from a sample of its cells: some 5 bits for each node that a cell opens, and its weight. */
function estimateBytes(curve: Curve, { cells }: Edges, weightBits: number): number {
  const leafDepth = curve.shifts.length - 1;
  const stride = 1 + (cells.length >> 11);
  let bits = 0;
  for (let at = 2; at < cells.length; at += 2 * stride)
    bits +=
      weightBits +
      5 * Math.max(0, leafDepth - curve.partingDepth(cells[at], cells[at + 1], cells[at - 2], cells[at - 1]));
  return (bits * stride) / 8;
}

export interface TileSettings {
  readonly shape: Shape;
  readonly countLevels: number;
  readonly survey?: WeightSurvey;
  readonly pageSizes: CurveSizes;
}

export function buildTile(
  curve: Curve,
  { cells, weights }: Edges,
  { countLevels, survey }: Omit<TileSettings, 'pageSizes'>,
  buildKernels: BuildKernels,
): Tile {
  const tree = K2Tree.fromSorted(curve, cells, countLevels, buildKernels);
  return {
    tree,
    weighted:
      weights && WeightedMatrix.onTree(tree, curve, { cells, weights }, WeightCoding.of(weights, survey)),
  };
}

export function writeTiles(
  sink: PageSink,
  stretches: Stretches,
  all: Edges,
  settings: TileSettings,
  buildKernels: BuildKernels,
): void {
  const { shape, survey, pageSizes } = settings;
  const curve = new Curve(shape);
  const weightBits = !survey
    ? 0
    : needsTable(survey)
      ? 64
      : bitLength(WeightCoding.unitsFor(survey).largestCode);
  const write = (first: number, edges: Edges): void => {
    const { cells } = edges;
    const count = cells.length / 2;
    if (count > 1 && estimateBytes(curve, edges, weightBits) > pageSizes.tileBytes) {
      const cut = roundestCut(curve, cells, count >> 1, count >> 3);
      write(first, sliceEdges(edges, 0, cut));
      write(first + cut, sliceEdges(edges, cut, count));
      return;
    }
    const tile = buildTile(curve, edges, settings, buildKernels);
    sink.add(first, tile.weighted ?? tile.tree, tileLabel(cells, tile, buildKernels));
  };
  forEachStretch(curve, stretches, all, write);
}

export function writeTreaps(
  sinks: readonly [heaviest: PageSink, lightest: PageSink],
  stretches: Stretches,
  all: Edges,
  shape: Shape,
  survey: WeightSurvey,
): void {
  forEachStretch(new Curve(shape), stretches, all, (first, edges) =>
    sinks.forEach((sink, mirror) => {
      const { treap, label } = buildTreapPage(shape, edges as WeightedCells, survey, mirror === 1);
      sink.add(first, treap, label);
    }),
  );
}
