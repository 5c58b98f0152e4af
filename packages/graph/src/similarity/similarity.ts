/** How alike two nodes are by the neighbours that they share. A node is never its own neighbour here, as in igraph. */
import { option, placeOf, type OptionsOf } from '@k2graph/base';
import { WAYS, type Way } from '../view/neighborhood.js';

export const SIMILARITIES = ['jaccard', 'adamic-adar', 'common'] as const;
export type Similarity = (typeof SIMILARITIES)[number];

export interface CommonOptions {
  /** Which neighbours count: with `in`, the nodes that link to both. Default `out`. */
  readonly direction?: Way;
}

export interface SimilarOptions extends CommonOptions {
  /**
   * `jaccard`, the default, is the shared neighbours over those of either node, and `common` is their number. `adamic-adar`
   * adds 1 / ln(d) for each, where d nodes have it as a neighbour.
   */
  readonly by?: Similarity;
  /** Leave out the node's own neighbours, as a recommendation would. */
  readonly unlinked?: boolean;
  /** How many at most. Default 10. */
  readonly top?: number;
}

export const COMMON_OPTIONS: OptionsOf<CommonOptions> = {
  direction: option.choice(
    WAYS,
    'compare the nodes that they link to, those that link to them, or both (default: out)',
  ),
};

export const SIMILAR_OPTIONS: OptionsOf<SimilarOptions> = {
  by: option.choice(SIMILARITIES, 'the measure (default: jaccard)'),
  ...COMMON_OPTIONS,
  unlinked: option.boolean("leave out the node's own neighbours"),
  top: option.integer(0, Infinity, 'how many (default: 10)'),
};

export const DEFAULT_TOP = 10;

/** How many neighbours the other nodes have. `atLeast` is the cheaper, and may fall short. */
export interface NeighborCounts {
  atLeast(node: number): number;
  exactly(node: number): number;
}

export interface Match {
  readonly node: number;
  readonly score: number;
}

const byScore = (a: Match, b: Match): number => b.score - a.score || a.node - b.node;

/** What one node after another shares with all the rest. It takes 8 bytes for each node that is ever met, and 4 for each now. */
export class SharedNeighbors {
  private readonly shares: Float64Array;
  private met = new Uint32Array(256);
  private length = 0;

  constructor(order: number) {
    this.shares = new Float64Array(order);
  }

  clear(): void {
    const { shares, met, length } = this;
    this.length = 0;
    for (let at = 0; at < length; at++) shares[met[at]] = 0;
  }

  /** Credits the nodes that have a neighbour, which are `list[start, end)` in order. */
  add(neighbor: number, list: Uint32Array, start: number, end: number, by: Similarity): void {
    if (this.length + end - start >= this.met.length) {
      const larger = new Uint32Array(2 * (this.length + end - start));
      larger.set(this.met.subarray(0, this.length));
      this.met = larger;
    }
    const loop = placeOf(neighbor, list, start, end);
    const holders = end - start - Number(loop < end);
    if (holders < 2) return;
    const share = by === 'adamic-adar' ? 1 / Math.log(holders) : 1;
    this.length = credit(this.shares, this.met, this.length, list, start, loop, share);
    this.length = credit(this.shares, this.met, this.length, list, loop + 1, end, share);
  }

  /** The best, highest first and then by position. `own` are the node's neighbours. */
  best(
    node: number,
    own: Uint32Array,
    { by = 'jaccard', unlinked, top = DEFAULT_TOP }: SimilarOptions,
    counts: NeighborCounts,
  ): Match[] {
    const { shares } = this;
    shares[node] = 0;
    if (unlinked) for (const neighbor of own) shares[neighbor] = 0;
    const candidates = by === 'jaccard' ? this.bySharesDown(own.length) : this.met.subarray(0, this.length);
    let best: Match[] = [];
    let cutoff: Match = { node: 0, score: top > 0 ? 0 : Infinity };
    const beats = (score: number, other: number): boolean =>
      score > cutoff.score || (score === cutoff.score && other < cutoff.node);
    for (let at = 0; at < candidates.length; at++) {
      const other = candidates[at];
      const shared = shares[other];
      let score = shared;
      if (by === 'jaccard') {
        // Another node has at least the shared neighbours, which bounds its score before its degree is looked up.
        if (shared / own.length < cutoff.score) break;
        if (!beats(shared / own.length, other)) continue;
        if (!beats(shared / (own.length + Math.max(0, counts.atLeast(other) - shared)), other)) continue;
        score = shared / (own.length + counts.exactly(other) - shared);
      }
      if (!beats(score, other) || best.push({ node: other, score }) < (cutoff.score > 0 ? 2 * top : top))
        continue;
      best = best.sort(byScore).slice(0, top);
      cutoff = best[top - 1];
    }
    return best.sort(byScore).slice(0, top);
  }

  /** The nodes that were met, those that share the most first. None shares more than `most`. */
  private bySharesDown(most: number): Uint32Array {
    const { shares, met, length } = this;
    const [starts, sorted] = [new Uint32Array(most + 2), new Uint32Array(length)];
    for (let at = 0; at < length; at++) starts[most + 1 - shares[met[at]]]++;
    for (let rank = 1; rank <= most; rank++) starts[rank] += starts[rank - 1];
    for (let at = 0; at < length; at++) sorted[starts[most - shares[met[at]]]++] = met[at];
    return sorted;
  }
}

function credit(
  shares: Float64Array,
  met: Uint32Array,
  known: number,
  list: Uint32Array,
  start: number,
  end: number,
  share: number,
): number {
  let length = known;
  for (let at = start; at < end; at++) {
    const node = (met[length] = list[at]);
    length += Number(shares[node] === 0);
    shares[node] += share;
  }
  return length;
}
