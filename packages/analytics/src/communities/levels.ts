/** The graphs that Leiden works on: the first, and those whose nodes are groups of the nodes before. */

import { countingUp, sortBy } from '@k2graph/base';
import { HeldNeighbors, holdLists, type Neighbors } from '../neighbors.js';
import type { Pacer } from '../pacer.js';

/** Weights added up by number, in time that follows the numbers met. */
export class Tally {
  readonly found: Uint32Array;
  readonly weights: Float64Array;
  length = 0;
  /** For a number that has been met, 1 more than its place. */
  private readonly places: Uint32Array;

  constructor(size: number) {
    [this.found, this.places, this.weights] = [
      new Uint32Array(size),
      new Uint32Array(size),
      new Float64Array(size),
    ];
  }

  clear(): void {
    for (let at = 0; at < this.length; at++) this.places[this.found[at]] = 0;
    this.length = 0;
  }

  /** Adds the weights of a list that has just been read, by the labels of its nodes. */
  add({ found, weights, start }: Neighbors, end: number, labels: Uint32Array, skipped: number = -1): void {
    const { places, weights: totals } = this;
    for (let at = start; at < end; at++) {
      const label = labels[found[at]];
      if (label === skipped) continue;
      if (places[label] === 0) {
        this.found[this.length] = label;
        totals[this.length] = 0;
        places[label] = ++this.length;
      }
      totals[places[label] - 1] += weights ? weights[at] : 1;
    }
  }

  weightOf(label: number): number {
    return this.places[label] === 0 ? 0 : this.weights[this.places[label] - 1];
  }
}

/** The edges between groups of nodes, found from their members' lists whenever they are asked for. */
class GroupNeighbors implements Neighbors {
  readonly found: Uint32Array;
  readonly weights: Float64Array;
  readonly start = 0;
  private readonly tally: Tally;
  private readonly members: Uint32Array;
  private readonly firsts: Uint32Array;

  constructor(
    readonly base: Neighbors,
    readonly groupOf: Uint32Array,
    groups: number,
  ) {
    this.tally = new Tally(groups);
    ({ found: this.found, weights: this.weights } = this.tally);
    this.members = sortBy(countingUp(groupOf.length), groupOf);
    this.firsts = new Uint32Array(groups + 1);
    for (let at = 0; at < groupOf.length; at++) this.firsts[groupOf[this.members[at]] + 1] = at + 1;
  }

  read(group: number): number {
    const { tally, base } = this;
    tally.clear();
    for (let at = this.firsts[group]; at < this.firsts[group + 1]; at++)
      tally.add(base, base.read(this.members[at]), this.groupOf, group);
    return tally.length;
  }
}

export interface Level {
  /** No list has the node itself. */
  readonly neighbors: Neighbors;
  /** The sum of the weights at each node, with those of its loops twice. */
  readonly strengths: Float64Array;
}

/** The same lists, decoded if they fit in `room`. `entries` is at least their length in all. */
export async function heldIfFitting(
  neighbors: Neighbors,
  nodes: number,
  entries: number,
  room: number,
  pacer: Pacer,
): Promise<Neighbors> {
  const held = await holdLists(neighbors, nodes, Math.min(entries, room), pacer);
  return held.nodes === nodes ? new HeldNeighbors(held) : neighbors;
}

/** The level whose nodes are some groups, numbered from 0. Until one is small enough to hold, all read the first. */
export async function contracted(
  { neighbors, strengths }: Level,
  groupOf: Uint32Array,
  groups: number,
  room: number,
  pacer: Pacer,
): Promise<Level> {
  const sums = new Float64Array(groups);
  for (let node = 0; node < groupOf.length; node++) sums[groupOf[node]] += strengths[node];
  const grouped =
    neighbors instanceof GroupNeighbors
      ? new GroupNeighbors(
          neighbors.base,
          neighbors.groupOf.map((group) => groupOf[group]),
          groups,
        )
      : new GroupNeighbors(neighbors, groupOf, groups);
  return { neighbors: await heldIfFitting(grouped, groups, groups * groups, room, pacer), strengths: sums };
}
