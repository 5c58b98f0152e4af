/** HyperBall (Boldi and Vigna 2013): the ball round each node grows by a hop a round, and its growth is the nodes at that distance. */

import { oppositeWay, type Way } from '@k2graph/graph';
import { sendRegion } from '@k2graph/storage';
import type { Lists } from '../adjacency/lists.js';
import type { Analysis } from '../analysis.js';
import { GROWN, IS_NEW, LISTED, SIDE, SPREAD_COUNTERS, type Counters, type SpreadJob } from './counters.js';

/** While fewer than this share of the counters have grown, they are passed on one by one, and not by a pass over all lists. */
const FEW_SHARE = 1 / 64;
const NODES_A_YIELD = 1 << 8;

/** For each node, over the others that it has a path with: the sum of 1 / distance, their number, and the sum of the distances. */
export type DistanceSums = Readonly<Record<'inverses' | 'reached' | 'lengths', Float64Array>>;

/** What `Balls` keeps for a node, beside its counters. */
export const BALL_BYTES = 32 + 4 * FEW_SHARE;

export class Balls implements DistanceSums {
  readonly inverses: Float64Array;
  readonly reached: Float64Array;
  readonly lengths: Float64Array;
  /** The pairs at each distance. */
  readonly pairs: number[] = [0];
  /** The size of each counter after the last round. */
  private readonly known: Float32Array;
  /** Between rounds, the first `newCount` are the nodes whose counters have just grown, in order. A round lists those it touches. */
  private readonly listed: Uint32Array;
  private newCount = 0;
  /** Where a round keeps the new ones meanwhile, if they are few. */
  private readonly few: Uint32Array;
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
    [this.inverses, this.reached, this.lengths] = [0, 1, 2].map(() => new Float64Array(order));
    this.known = new Float32Array(order);
    [this.listed, this.few] = [order, Math.ceil(FEW_SHARE * order)].map((length) => new Uint32Array(length));
    this.takers = adjacency.lists(oppositeWay(way));
    this.job = { shape, region: threads > 1 ? sendRegion(region) : region, lists: adjacency.lists(way) };
  }

  /** Empties the counters, and gives each source the byte that `markOf` says at the place that it says. Sources increase, and are by default all nodes. */
  start(markOf: (number: number) => readonly [place: number, byte: number], sources?: Uint32Array): void {
    const { counters, known, listed } = this;
    // Fresh memory is zero, and costs nothing until it is touched.
    if (this.pairs.length > 1) for (const array of [counters.words, counters.sides, known]) array.fill(0);
    this.newCount = (sources ?? listed).length;
    for (let number = 0; number < this.newCount; number++) {
      const source = (listed[number] = sources?.[number] ?? number);
      const [[place, byte], start] = [markOf(number), counters.startOf(source, false)];
      counters.words[start / 4 + (place >> 2)] = byte << (8 * place);
      counters.sides[source] = IS_NEW;
      known[source] = counters.sizeAt(start);
    }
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

  /** These two run a round, after which no counter is new. They list the nodes that it has touched, in order, and return how many. */
  private async passOverAll(): Promise<number> {
    const { job, listed, newCount, counters } = this;
    await this.analysis.run(SPREAD_COUNTERS, job, job.lists.bandCount);
    for (let at = 0; at < newCount; at++) counters.sides[listed[at]] &= SIDE;
    let count = 0;
    for (let node = 0, { states } = counters; node < states.length; node++)
      if (states[node] > 0) listed[count++] = node;
    return count;
  }

  private async pushFromNew(): Promise<number> {
    const {
      counters,
      listed,
      newCount,
      takers,
      few,
      analysis: { pacer },
    } = this;
    const { sides, states, sizes } = counters;
    for (let at = 0; at < newCount; at++) few[at] = listed[at];
    let count = 0;
    const push = (node: number): void => {
      const { first, starts, found } = takers.around(node);
      for (let at = starts[node - first], end = starts[node - first + 1]; at < end; at++) {
        // A bit of its own, since the merge may still be waiting.
        if (states[found[at]] === 0) states[(listed[count++] = found[at])] = LISTED;
        counters.pass(node, found[at]);
      }
    };
    for (let at = 0; at < newCount;) {
      push(few[at++]);
      if (at % NODES_A_YIELD === 0 && pacer.isDue) await pacer.pause();
    }
    counters.flush();
    for (let at = 0; at < newCount; at++) sides[few[at]] &= SIDE;
    if (count > 1) listed.subarray(0, count).sort();
    for (let at = 0; at < count; at++)
      if (states[listed[at]] & GROWN) sizes[listed[at]] = counters.sizeAt(counters.startOf(listed[at], true));
    return count;
  }

  private settle(count: number, distance: number, weight: number): void {
    const { listed, known, inverses, reached, lengths } = this;
    const { sides, states, sizes } = this.counters;
    let [newCount, pairs] = [0, 0];
    for (let at = 0; at < count; at++) {
      const node = listed[at];
      const hasGrown = states[node] & GROWN;
      states[node] = 0;
      if (!hasGrown) continue;
      sides[(listed[newCount++] = node)] ^= SIDE | IS_NEW;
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
