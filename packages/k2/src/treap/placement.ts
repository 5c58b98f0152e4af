/**
 * Which depth of a treap each point goes to: every node takes the best point left in its submatrix.
 *
 * Pieces of the cells can be placed apart. Only the nodes above a piece's two ends reach into other
 * pieces, and those take few points: each piece names its contenders, the contenders alone decide these
 * nodes, and the winners are pinned while the pieces place the rest.
 */
import type { Curve } from '../construct/curve.js';

/** Cells in the treap's order. A higher priority is better; on a tie, the lower row and then the lower column. */
export interface Points {
  readonly cells: Uint32Array;
  readonly priorities: Float64Array;
}

export type Point = readonly [row: number, column: number, priority: number];
/** A point with the depth that it must go to. */
export type Pin = readonly [row: number, column: number, depth: number];

export interface Contenders {
  readonly ends: readonly [first: Point, last: Point];
  readonly points: readonly Point[];
}

const UNPLACED = 255;

function beats({ cells, priorities }: Points, a: number, b: number): boolean {
  if (priorities[a] !== priorities[b]) return priorities[a] > priorities[b];
  return cells[2 * a] !== cells[2 * b] ? cells[2 * a] < cells[2 * b] : cells[2 * a + 1] < cells[2 * b + 1];
}

/** The points of a piece that a node above one of its ends might take. */
export function findContenders(curve: Curve, points: Points): Contenders {
  const { cells, priorities } = points;
  const pointAt = (index: number): Point => [cells[2 * index], cells[2 * index + 1], priorities[index]];
  const last = priorities.length - 1;
  const found = new Set<number>();
  for (const end of [0, last]) {
    // Points that part from the end at depth d are under d + 1 such nodes, which take d + 1 points at most.
    const best = Array.from({ length: curve.shifts.length + 1 }, (): number[] => []);
    for (let index = 0; index <= last; index++) {
      const depth = curve.partingDepth(
        cells[2 * index],
        cells[2 * index + 1],
        cells[2 * end],
        cells[2 * end + 1],
      );
      const kept = best[depth];
      if (kept.length > depth && !beats(points, index, kept[depth])) continue;
      let place = Math.min(kept.length, depth);
      for (; place > 0 && beats(points, index, kept[place - 1]); place--) kept[place] = kept[place - 1];
      kept[place] = index;
    }
    for (const index of best.flat()) found.add(index);
  }
  return { ends: [pointAt(0), pointAt(last)], points: [...found].sort((a, b) => a - b).map(pointAt) };
}

/** For each piece, its points that go to a node above the end of any piece. */
export function pinContenders(curve: Curve, pieces: readonly Contenders[]): Pin[][] {
  const all = pieces.flatMap(({ points }) => points);
  const depths = placePoints(curve, {
    cells: Uint32Array.from(all.flatMap(([row, column]) => [row, column])),
    priorities: Float64Array.from(all, (point) => point[2]),
  });
  let index = 0;
  // A node that holds a point of this piece and an end of another also holds an end of this one.
  return pieces.map(({ ends, points }) =>
    points
      .map(([row, column]): Pin => [row, column, depths[index++]])
      .filter(([row, column, depth]) =>
        ends.some((end) => curve.partingDepth(row, column, end[0], end[1]) >= depth),
      ),
  );
}

/** The depth of each point. With `pins`, the nodes above the first and the last point are theirs to fill. */
export function placePoints(curve: Curve, points: Points, pins?: readonly Pin[]): Uint8Array {
  const { cells } = points;
  const count = points.priorities.length;
  const depths = new Uint8Array(count).fill(UNPLACED);
  const waiting = new Uint32Array(count);
  let length = 0;
  for (let index = 0, pin = 0; index < count; index++) {
    if (
      pins &&
      pin < pins.length &&
      pins[pin][0] === cells[2 * index] &&
      pins[pin][1] === cells[2 * index + 1]
    )
      depths[index] = pins[pin++][2];
    else waiting[length++] = index;
  }
  const parting = (a: number, b: number): number =>
    curve.partingDepth(cells[2 * a], cells[2 * a + 1], cells[2 * b], cells[2 * b + 1]);

  for (let depth = 0; length > 0 && depth <= curve.shifts.length; depth++) {
    let kept = 0;
    for (let start = 0, end = 1; start < length; start = end++) {
      const first = waiting[start];
      let best = first;
      for (; end < length && parting(first, waiting[end]) >= depth; end++)
        if (beats(points, waiting[end], best)) best = waiting[end];
      if (pins && (parting(first, 0) >= depth || parting(first, count - 1) >= depth)) best = -1;
      else depths[best] = depth;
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
