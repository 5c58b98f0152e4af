import { countLess } from '@k2graph/base';
import type { K2Tree, Range } from '@k2graph/k2';

/**
 * Cuts the rows, or the columns, into up to `count` ranges with about equal numbers of cells. Cuts fall on round
 * numbers, so that few nodes of the tree lie in two ranges.
 */
export function balancedBands(tree: K2Tree, side: 'rows' | 'columns', count: number): Range[] {
  const length = tree[side];
  const grain = 2 ** Math.max(3, Math.floor(Math.log2(length / (16 * count) + 1)));
  const cellsBefore = (step: number): number => tree.count({ [side]: [0, step * grain] });
  const cuts = Array.from(
    { length: count - 1 },
    (_, cut) => grain * countLess(Math.ceil(length / grain), cellsBefore, ((cut + 1) * tree.size) / count),
  );
  return [0, ...cuts]
    .map((start, index): Range => [start, Math.min(length, cuts.at(index) ?? length)])
    .filter(([start, end]) => start < end);
}

/** Few enough edges for one band to take some tens of milliseconds. */
export const EDGES_A_BAND = 1 << 22;
