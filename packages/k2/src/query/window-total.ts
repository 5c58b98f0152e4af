import { bitsFrom } from '@k2graph/succinct';
import type { Topology } from '../tree/topology.js';
import { meanOfChildren, totalOfChild } from '../tree/totals.js';
import type { Measure } from './measure.js';

/**
 * The total in the rows [top, bottom] and the columns [left, right] of a node, counted from its corner
 * (section 6.1.1 of the paper). It descends only where the window's border cuts a child. `total` is the
 * node's own, and is read only on levels with stored totals.
 */
export function windowTotal(
  tree: Topology,
  measure: Measure,
  depth: number,
  node: number,
  total: number,
  top: number,
  bottom: number,
  left: number,
  right: number,
): number {
  if (depth === tree.levels.length) return measure.inLeaf(node, top, bottom, left, right);
  const level = tree.levels[depth];
  const { shift, childMask, k } = level;
  const differences = depth < measure.differences.length ? measure.differences[depth] : undefined;
  const mean = differences ? meanOfChildren(level, node, total) : 0;
  const firstRow = top >>> shift;
  const lastRow = bottom >>> shift;
  const firstColumn = left >>> shift;
  const lastColumn = right >>> shift;
  const columnMask = (2 << (lastColumn - firstColumn)) - 1;

  let sum = 0;
  for (let row = firstRow; row <= lastRow; row++) {
    const start = node * level.groupBits + row * k + firstColumn;
    let bits = bitsFrom(level.words, start) & columnMask;
    if (bits === 0) continue;
    const childTop = row === firstRow ? top & childMask : 0;
    const childBottom = row === lastRow ? bottom & childMask : childMask;
    let child = level.bits.rank1Unchecked(start);
    for (let column = firstColumn; bits !== 0; bits >>= 1, column++) {
      if ((bits & 1) === 0) continue;
      const childLeft = column === firstColumn ? left & childMask : 0;
      const childRight = column === lastColumn ? right & childMask : childMask;
      const childTotal = differences ? totalOfChild(differences, child, mean) : 0;
      if ((childTop | childLeft) === 0 && (childBottom & childRight) === childMask) {
        sum += differences ? childTotal : measure.under(depth + 1, child);
      } else {
        sum += windowTotal(
          tree,
          measure,
          depth + 1,
          child,
          childTotal,
          childTop,
          childBottom,
          childLeft,
          childRight,
        );
      }
      child++;
    }
  }
  return sum;
}
