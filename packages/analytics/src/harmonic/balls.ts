/** HyperBall (Boldi and Vigna 2013): the ball round each node grows by a hop a round, and its growth is the nodes at that distance. */

import type { Graph, Way } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { neighborsOf, opposite, type HeldLists, type Neighbors } from '../neighbors.js';
import type { Pacer } from '../pacer.js';
import { bandsFor } from '../workers/bands.js';
import type { JobRunner } from '../workers/job-runner.js';
import { GROWN, IS_NEW, LISTED, sendCounters, SIDE, type Counters } from './counters.js';

/** In nanoseconds, roughly: to find a node's list, to decode an entry of it, and to visit a stored or a held edge in a pass over all. */
const [A_LIST, AN_ENTRY, A_VISIT, A_HELD_VISIT] = [400, 40, 15, 3];

export class Balls {
  /** For each node, over the others that its ball has reached: the sum of 1 / distance, their number, and the sum of the distances. */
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
  private readonly takers: Neighbors;
  private readonly bands: readonly Range[];

  /** A node takes the counters of its neighbours in the direction `way`. */
  constructor(
    private readonly graph: Graph,
    private readonly way: Way,
    private readonly counters: Counters,
    private readonly runner: JobRunner,
    private readonly held?: HeldLists,
  ) {
    [this.inverses, this.reached, this.lengths, this.known] = [0, 1, 2, 3].map(
      () => new Float64Array(graph.order),
    );
    [this.grown, this.touched] = [0, 1].map(() => new Uint32Array(graph.order));
    this.takers = neighborsOf(graph.index, opposite(way));
    this.bands = bandsFor(graph.index.matrix, way === 'out' ? 'rows' : 'columns', runner.threads);
  }

  /** Empties the counters, and gives each source, in increasing order, the byte that `markOf` says at the place that it says. */
  start(
    sources: Uint32Array,
    markOf: (source: number, number: number) => readonly [place: number, byte: number],
  ): void {
    const { counters } = this;
    // Fresh memory is zero, and costs nothing until it is touched.
    if (this.pairs.length > 1)
      for (const array of [counters.counters, counters.sides, this.known]) array.fill(0);
    sources.forEach((source, number) => {
      const [[place, byte], start] = [markOf(source, number), counters.startOf(source, false)];
      counters.counters[start + place] = byte;
      counters.sides[source] = IS_NEW;
      this.known[source] = counters.sizeAt(start);
    });
    this.grown.set(sources);
    this.newCount = sources.length;
  }

  /** Runs rounds until no counter grows. Each node found counts `weight` times. */
  async grow(weight: number, pacer: Pacer, onRound: (distance: number) => void): Promise<void> {
    const {
      graph: { order, size },
      runner,
    } = this;
    for (let distance = 1; this.newCount > 0; distance++) {
      const isFew =
        this.newCount * (A_LIST + (AN_ENTRY * size) / order) <
        ((this.held ? A_HELD_VISIT : A_VISIT) * size) / runner.threads + order;
      const touched = isFew ? await this.pushFromNew(pacer) : await this.passOverAll();
      this.settle(touched, distance, weight);
      onRound(distance);
      if (pacer.tick(isFew ? touched : order)) await pacer.pause();
    }
  }

  /** These two run a round, list in `touched` the nodes that it has touched, in order, and return how many. */
  private async passOverAll(): Promise<number> {
    const { runner, way, touched, counters } = this;
    await runner.share(this.bands, (range, lane) =>
      runner.run('spreadCounters', { ...sendCounters(counters), lane, range, way, held: this.held }),
    );
    let count = 0;
    for (let node = 0, { states } = counters; node < states.length; node++)
      if (states[node] > 0) touched[count++] = node;
    return count;
  }

  private async pushFromNew(pacer: Pacer): Promise<number> {
    const { counters, touched, takers, grown } = this;
    const { states, sizes } = counters;
    let count = 0;
    const push = (node: number): number => {
      const end = takers.read(node);
      for (let at = 0, { found } = takers; at < end; at++) {
        // A bit of its own, since the merge may still be waiting.
        if (states[found[at]] === 0) states[(touched[count++] = found[at])] = LISTED;
        counters.pass(node, found[at]);
      }
      return end;
    };
    for (let at = 0; at < this.newCount; at++) if (pacer.tick(push(grown[at]))) await pacer.pause();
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
