import type { Range } from '../ranges.js';
import type { Curve } from './curve.js';

/** Past one comparison for this many cells, a merge is given up. */
const CELLS_A_COMPARISON = 64;

/**
 * Merges sorted parts of `cells` that interleave only in long blocks, as those of an input in row order do.
 * Returns the blocks in order, or undefined if they are too short to pay. Repeats keep the order of their parts.
 */
export function mergeInBlocks(
  curve: Curve,
  cells: Uint32Array,
  parts: readonly Range[],
): Range[] | undefined {
  let comparisons = cells.length / 2 / CELLS_A_COMPARISON + 64;
  const compare = (a: number, b: number): number => {
    comparisons--;
    return curve.compare(cells[2 * a], cells[2 * a + 1], cells[2 * b], cells[2 * b + 1]) || a - b;
  };
  const blocks: Range[] = [];
  const left = parts.map(([start, end]) => ({ start, end }));
  while (left.length > 1) {
    if (comparisons < 0) return undefined;
    const [first, { start: bound }] = left.sort((a, b) => compare(a.start, b.start));
    let [low, high] = [first.start + 1, first.end];
    // The steps double until they pass the bound, so a short block costs little.
    for (let step = 0; low < high; step = 2 * step + 1) {
      const probe = Math.min(low + step, (low + high) >>> 1);
      if (compare(probe, bound) < 0) low = probe + 1;
      else high = probe;
    }
    blocks.push([first.start, low]);
    first.start = low;
    if (low === first.end) left.shift();
  }
  return [...blocks, ...left.map(({ start, end }): Range => [start, end])];
}
