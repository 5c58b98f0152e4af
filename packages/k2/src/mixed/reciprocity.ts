/**
 * Whether a third list, for the cells whose mirror image is listed too, saves enough to be looked up for every line.
 * That is judged from the cells with the least hashes, which are the same however the cells were shared out.
 */

import type { Edges } from './curve-pages.js';

const SAMPLED = 512;
const LEAST_MUTUAL_SHARE = 1 / 4;

function mixed(word: number): number {
  const product = Math.imul(word ^ (word >>> 15), 0x85ebca6b);
  return Math.imul(product ^ (product >>> 13), 0xc2b2ae35);
}

const leastOf = (hashes: readonly number[]): number[] =>
  Array.from(new Float64Array(hashes).sort().subarray(0, SAMPLED));

/** The least hashes of some cells. A cell and its mirror image have the same, if their weights are equal. */
export function sampleMirrors({ cells, weights }: Edges): number[] {
  const weightWords = weights && new Int32Array(weights.buffer, weights.byteOffset, cells.length);
  let hashes: number[] = [];
  let bound = 0x7fffffff;
  for (let at = 0; at < cells.length; at += 2) {
    const row = cells[at] | 0;
    const column = cells[at + 1] | 0;
    const high = mixed((Math.imul(row ^ column, 0x9e3779b1) + row + column) | 0);
    if (high > bound) continue;
    const weight = weightWords ? mixed(weightWords[at]) ^ weightWords[at + 1] : 0;
    const low = mixed((mixed(row) + mixed(column)) ^ weight) >>> 12;
    if (hashes.push(high * 2 ** 20 + low) < 2 * SAMPLED) continue;
    hashes = leastOf(hashes);
    bound = Math.floor(hashes[SAMPLED - 1] / 2 ** 20) | 0;
  }
  return leastOf(hashes);
}

export function areMutualListsWorthwhile(samples: readonly (readonly number[])[]): boolean {
  const least = leastOf(samples.flat());
  return 2 * (least.length - new Set(least).size) >= LEAST_MUTUAL_SHARE * least.length;
}
