import { countLess } from '@k2graph/base';
import type { Range } from '../ranges.js';
import type { Matrix } from './matrix.js';

/**
 * Cuts the rows, or the columns, into up to `count` ranges with about equal numbers of cells. Cuts fall on round
 * numbers, so that few nodes of the tree lie in two ranges.
 */
export function balancedBands(matrix: Matrix, side: 'rows' | 'columns', count: number): Range[] {
  const length = matrix[side];
  const step = 2 ** Math.max(3, Math.floor(Math.log2(length / (16 * count) + 1)));
  const cellsBefore = (steps: number): number => matrix.count({ [side]: [0, steps * step] });
  const cuts = Array.from(
    { length: count - 1 },
    (_, cut) => step * countLess(Math.ceil(length / step), cellsBefore, ((cut + 1) * matrix.size) / count),
  );
  return [0, ...cuts]
    .map((start, index): Range => [start, Math.min(length, cuts.at(index) ?? length)])
    .filter(([start, end]) => start < end);
}
