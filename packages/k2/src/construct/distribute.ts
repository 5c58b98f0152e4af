import type { Edges } from '../mixed/curve-pages.js';

/** One stable pass of a radix sort on one coordinate of some cells, which are `row, column` pairs. */
export interface Digit {
  /** 0 for the row and 1 for the column. */
  readonly axis: 0 | 1;
  /** The digit is `((coordinate − origin) >>> shift) & mask`. */
  readonly origin: number;
  readonly shift: number;
  readonly mask: number;
}

/**
 * Copies `from` to `to` in the order of a digit. `ends` has an entry for each of its values, and gets the end of that
 * value's cells.
 */
export function distribute(
  from: Edges,
  to: Edges,
  { axis, origin, shift, mask }: Digit,
  ends: Uint32Array,
): void {
  const { cells, weights } = from;
  const { cells: outCells, weights: outWeights } = to;
  ends.fill(0);
  for (let at = axis; at < cells.length; at += 2) ends[((cells[at] - origin) >>> shift) & mask]++;
  for (let digit = 0, start = 0; digit < ends.length; digit++) {
    const count = ends[digit];
    ends[digit] = start;
    start += count;
  }
  for (let at = 0; at < cells.length; at += 2) {
    const place = ends[((cells[at + axis] - origin) >>> shift) & mask]++;
    outCells[2 * place] = cells[at];
    outCells[2 * place + 1] = cells[at + 1];
    if (weights && outWeights) outWeights[place] = weights[at >> 1];
  }
}
