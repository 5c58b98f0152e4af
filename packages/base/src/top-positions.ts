import { checkInteger } from './checks.js';

/** The `count` positions with the highest values, highest first, and the lower position first on a tie. */
export function topPositions(
  length: number,
  valueAt: (position: number) => number,
  count: number,
): Uint32Array {
  checkInteger('the number of nodes to keep', count, 0);
  const kept = new Uint32Array(Math.min(length, 2 * count + 64));
  const compare = (a: number, b: number): number => valueAt(b) - valueAt(a) || a - b;
  let [filled, cutoff] = [0, -Infinity];
  for (let position = 0; position < length && count > 0; position++) {
    if (valueAt(position) <= cutoff) continue;
    if (filled === kept.length) [filled, cutoff] = [count, valueAt(kept.sort(compare)[count - 1])];
    kept[filled++] = position;
  }
  return kept.subarray(0, filled).sort(compare).subarray(0, count);
}
