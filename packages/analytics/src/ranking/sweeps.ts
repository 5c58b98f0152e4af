import type { Graph } from '@k2graph/graph';
import type { Pacer } from '../pacer.js';
import { countEntries, holdEntries } from '../streamed-lists.js';

export interface Ranking {
  readonly alpha: number;
  readonly scores: Float64Array;
  /** Where jumps land, unless that is anywhere. */
  readonly jumps?: Float64Array;
}

interface RankState extends Ranking {
  /** The share of a node's score that each of its edges carries; 0 if it dangles. */
  readonly shares: Float64Array;
  /** Each score times its share. */
  readonly x: Float64Array;
}

/** The nodes' predecessors, one list after another. There are fewer than 2^31. */
interface Lists {
  readonly found: Uint32Array;
  readonly lengths: Uint32Array;
  readonly loops: Uint8Array;
}

function sharesOf(found: Uint32Array, loops: Uint8Array, alpha: number): Float64Array {
  const shares = new Float64Array(loops);
  for (let at = 0; at < found.length; at++) shares[found[at]]++;
  for (let node = 0; node < shares.length; node++) if (shares[node] > 0) shares[node] = alpha / shares[node];
  return shares;
}

/** Gives each node its new score in `next`, and returns their sum. `landing` is the score that jumps. */
function sweep(
  { shares, x, jumps }: RankState,
  { found, lengths, loops }: Lists,
  landing: number,
  next: Float64Array,
): number {
  const even = landing / next.length;
  let total = 0;
  for (let node = 0, at = 0; node < next.length; node++) {
    const end = (at + lengths[node]) | 0;
    let score = jumps ? landing * jumps[node] : even;
    let other = 0;
    for (; at + 1 < end; at += 2) {
      score += x[found[at]];
      other += x[found[at + 1]];
    }
    score += at < end ? other + x[found[at++]] : other;
    if (loops[node] === 1) score /= 1 - shares[node];
    x[node] = score * shares[node];
    total += next[node] = score;
  }
  return total;
}

function rescale(
  { scores, shares, x }: RankState,
  next: Float64Array,
  factor: number,
): { change: number; dangling: number } {
  let change = 0;
  let dangling = 0;
  for (let node = 0; node < next.length; node++) {
    const score = next[node] * factor;
    change += Math.abs(score - scores[node]);
    scores[node] = score;
    x[node] *= factor;
    if (shares[node] === 0) dangling += score;
  }
  return { change, dangling };
}

/**
 * Gauss-Seidel steps for PageRank without weights, on decoded lists. A new score is used at once, which halves the steps on a
 * crawl. A step returns how much it changed the scores, and leaves their sum at 1.
 */
export async function sweepsOf(
  { index, order }: Graph,
  { alpha, scores, jumps }: Ranking,
  pacer: Pacer,
): Promise<() => Promise<number>> {
  const { lengths, loops } = await countEntries(index, 'in', pacer);
  const { found } = await holdEntries(index, 'in', lengths, pacer);
  const state = { alpha, scores, jumps, shares: sharesOf(found, loops, alpha), x: new Float64Array(order) };
  for (let node = 0; node < order; node++) state.x[node] = scores[node] * state.shares[node];
  const next = scores.slice();
  let last = rescale(state, next, 1);
  return async () => {
    if (pacer.tick(found.length + order)) await pacer.pause();
    const total = sweep(state, { found, lengths, loops }, 1 - alpha + alpha * last.dangling, next);
    return (last = rescale(state, next, 1 / total)).change;
  };
}
