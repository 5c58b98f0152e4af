/** Which depth of a treap each point goes to: every node takes the best point left in its submatrix. */
import { countingUp } from '@k2graph/base';
import type { Curve } from '../construct/curve.js';

/** Cells in the treap's order. A higher priority is better; on a tie, the lower row and then the lower column. */
export interface Points {
  readonly cells: Uint32Array;
  readonly priorities: Float64Array;
}

function beats({ cells, priorities }: Points, a: number, b: number): boolean {
  if (priorities[a] !== priorities[b]) return priorities[a] > priorities[b];
  return cells[2 * a] !== cells[2 * b] ? cells[2 * a] < cells[2 * b] : cells[2 * a + 1] < cells[2 * b + 1];
}

/** The depth of each point. */
export function placePoints(curve: Curve, points: Points): Uint8Array {
  const { cells } = points;
  let { length } = points.priorities;
  const depths = new Uint8Array(length);
  const waiting = countingUp(length);
  const parting = (a: number, b: number): number =>
    curve.partingDepth(cells[2 * a], cells[2 * a + 1], cells[2 * b], cells[2 * b + 1]);

  for (let depth = 0; length > 0 && depth <= curve.shifts.length; depth++) {
    let kept = 0;
    for (let start = 0, end = 1; start < length; start = end++) {
      const first = waiting[start];
      let best = first;
      for (; end < length && parting(first, waiting[end]) >= depth; end++)
        if (beats(points, waiting[end], best)) best = waiting[end];
      depths[best] = depth;
      for (let at = start; at < end; at++) if (waiting[at] !== best) waiting[kept++] = waiting[at];
    }
    length = kept;
  }
  return depths;
}

/** The points of each depth, still in order. */
export function splitByDepth(curve: Curve, { cells, priorities }: Points, depths: Uint8Array): Points[] {
  const filled = new Uint32Array(curve.shifts.length + 1);
  for (let index = 0; index < depths.length; index++) filled[depths[index]]++;
  const levels = Array.from(filled, (count) => ({
    cells: new Uint32Array(2 * count),
    priorities: new Float64Array(count),
  }));
  filled.fill(0);
  for (let index = 0; index < depths.length; index++) {
    const level = levels[depths[index]];
    const place = filled[depths[index]]++;
    level.cells[2 * place] = cells[2 * index];
    level.cells[2 * place + 1] = cells[2 * index + 1];
    level.priorities[place] = priorities[index];
  }
  return levels;
}
