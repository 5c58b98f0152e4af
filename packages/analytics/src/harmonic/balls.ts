/** HyperBall (Boldi and Vigna 2013): the ball round each node grows by a hop a round, and its growth is the nodes at that distance. */

import type { Way } from '@k2graph/graph';
import { sendRegion } from '@k2graph/storage';
import type { Lists } from '../adjacency/lists.js';
import type { Analysis } from '../analysis.js';
import { opposite } from '../search/search.js';
import { GROWN, IS_NEW, LISTED, SIDE, SPREAD_COUNTERS, type Counters, type SpreadJob } from './counters.js';

/** While fewer than this share of the counters have grown, they are passed on one by one, and not by a pass over all lists. */
const FEW_SHARE = 1 / 64;
const NODES_A_YIELD = 1 << 8;

/** For each node, over the others that it has a path with: the sum of 1 / distance, their number, and the sum of the distances. */
export type DistanceSums = Readonly<Record<'inverses' | 'reached' | 'lengths', Float64Array>>;

export class Balls implements DistanceSums {
  readonly inverses: Float64Array;
  readonly reached: Float64Array;
  readonly lengths: Float64Array;
  /** The pairs at each distance. */
  readonly pairs: number[] = [0];
  private readonly known: Float64Array;
  /** The first `newCount` are the nodes whose counters grew in the last round, in order. */
  private readonly grown: Uint32Array;
  private newCount = 0;
  private readonly touched: Uint32Array;
  /** The nodes that take each node's counter. */
  readonly takers: Lists;
  readonly job: SpreadJob;

  /** A node takes the counters of its neighbours in the direction `way`. */
  constructor(
    private readonly analysis: Analysis,
    way: Way,
    private readonly counters: Counters,
  ) {
    const [{ order, adjacency, threads }, { shape, region }] = [analysis, counters];
    [this.inverses, this.reached, this.lengths, this.known] = [0, 1, 2, 3].map(() => new Float64Array(order));
    [this.grown, this.touched] = [0, 1].map(() => new Uint32Array(order));
    this.takers = adjacency.lists(opposite(way));
    this.job = { shape, region: threads > 1 ? sendRegion(region) : region, lists: adjacency.lists(way) };
  }

  /** Empties the counters, and gives each source, in increasing order, the byte that `markOf` says at the place that it says. */
  start(
    sources: Uint32Array,
    markOf: (source: number, number: number) => readonly [place: number, byte: number],
  ): void {
    const { counters } = this;
    // Fresh memory is zero, and costs nothing until it is touched.
    if (this.pairs.length > 1)
      for (const array of [counters.words, counters.sides, this.known]) array.fill(0);
    sources.forEach((source, number) => {
      const [[place, byte], start] = [markOf(source, number), counters.startOf(source, false)];
      counters.words[start / 4 + (place >> 2)] = byte << (8 * place);
      counters.sides[source] = IS_NEW;
      this.known[source] = counters.sizeAt(start);
    });
    this.grown.set(sources);
    this.newCount = sources.length;
  }

  /** Runs rounds until no counter grows. Each node found counts `weight` times. */
  async grow(weight: number, onRound: (distance: number) => void): Promise<void> {
    const { order, pacer } = this.analysis;
    for (let distance = 1; this.newCount > 0; distance++) {
      const touched = await (this.newCount < FEW_SHARE * order ? this.pushFromNew() : this.passOverAll());
      this.settle(touched, distance, weight);
      onRound(distance);
      if (pacer.isDue) await pacer.pause();
    }
  }

  /** These two run a round, list in `touched` the nodes that it has touched, in order, and return how many. */
  private async passOverAll(): Promise<number> {
    const { job, touched, counters } = this;
    await this.analysis.run(SPREAD_COUNTERS, job, job.lists.bandCount);
    let count = 0;
    for (let node = 0, { states } = counters; node < states.length; node++)
      if (states[node] > 0) touched[count++] = node;
    return count;
  }

  private async pushFromNew(): Promise<number> {
    const {
      counters,
      touched,
      takers,
      grown,
      analysis: { pacer },
    } = this;
    const { states, sizes } = counters;
    let count = 0;
    const push = (node: number): void => {
      const { first, starts, found } = takers.around(node);
      for (let at = starts[node - first], end = starts[node - first + 1]; at < end; at++) {
        // A bit of its own, since the merge may still be waiting.
        if (states[found[at]] === 0) states[(touched[count++] = found[at])] = LISTED;
        counters.pass(node, found[at]);
      }
    };
    for (let at = 0; at < this.newCount;) {
      push(grown[at++]);
      if (at % NODES_A_YIELD === 0 && pacer.isDue) await pacer.pause();
    }
    counters.flush();
    if (count > 1) touched.subarray(0, count).sort();
    for (let at = 0; at < count; at++)
      if (states[touched[at]] & GROWN)
        sizes[touched[at]] = counters.sizeAt(counters.startOf(touched[at], true));
    return count;
  }

  private settle(count: number, distance: number, weight: number): void {
    const { touched, grown, known, inverses, reached, lengths } = this;
    const { sides, states, sizes } = this.counters;
    for (let at = 0; at < this.newCount; at++) sides[grown[at]] &= SIDE;
    let [newCount, pairs] = [0, 0];
    for (let at = 0; at < count; at++) {
      const node = touched[at];
      const hasGrown = states[node] & GROWN;
      states[node] = 0;
      if (!hasGrown) continue;
      sides[(grown[newCount++] = node)] ^= SIDE | IS_NEW;
      const found = weight * (sizes[node] - known[node]);
      known[node] = sizes[node];
      inverses[node] += found / distance;
      reached[node] += found;
      lengths[node] += found * distance;
      pairs += found;
    }
    this.newCount = newCount;
    this.pairs[distance] = (this.pairs.at(distance) ?? 0) + pairs;
  }
}
