/** Telling whether undirected edges were all listed both ways, in any order and with no memory for an edge. */

/**
 * The hash of each edge and its weight is added to the `sums` if it goes up, and taken off if it goes down. So they are
 * 0 if every edge has its reverse, and otherwise once in 2^64.
 */
export interface TwoWays {
  /** Without the loops. */
  edges: number;
  readonly sums: [number, number];
}

function mix(hash: number, word: number): number {
  let mixed = Math.imul(hash ^ word, 0x85ebca6b);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0xc2b2ae35);
  return mixed ^ (mixed >>> 16);
}

/** Adds the edges that are marked, or all if there are no `marks`. */
export function tallyWays(
  tally: TwoWays,
  ends: Uint32Array,
  weights: Float64Array,
  marks?: Uint8Array,
): void {
  const words = new Uint32Array(weights.buffer, weights.byteOffset, 2 * weights.length);
  const { sums } = tally;
  for (let at = 0; at < ends.length; at += 2) {
    if (ends[at] === ends[at + 1] || marks?.[at / 2] === 0) continue;
    const down = Number(ends[at] > ends[at + 1]);
    tally.edges++;
    for (let lane = 0; lane < 2; lane++) {
      const pair = mix(mix(mix(lane, 0x9e3779b9), ends[at + down]), ends[at + 1 - down]);
      const hash = mix(mix(pair, words[at]), words[at + 1]);
      sums[lane] = (down ? sums[lane] - hash : sums[lane] + hash) | 0;
    }
  }
}

export const areAllTwoWay = (tallies: readonly TwoWays[]): boolean =>
  tallies.some(({ edges }) => edges > 0) &&
  [0, 1].every((lane) => tallies.reduce((sum, { sums }) => (sum + sums[lane]) | 0, 0) === 0);
