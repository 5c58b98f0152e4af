/**
 * For each node, a counter of the nodes that reach it: HyperLogLog registers of a byte each, or a bit for each of some sources.
 * A union is the greater of each register, or of each bit.
 */

import type { GraphIndex, Way } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import {
  Heap,
  kernelRegion,
  receiveRegion,
  sendRegion,
  type Region,
  type SentRegion,
} from '@k2graph/storage';
import { popcount } from '@k2graph/succinct';
import { COUNTER_KERNELS, type CounterExports } from '../kernels/exports.js';
import { sidesFor, type HeldLists } from '../neighbors.js';

/** In `sides`: which of its two counters a node is at, and that this grew in the last round. */
export const [SIDE, IS_NEW] = [1, 2];
/** In `states`: that a node's other counter is in use this round, that it has grown, and that the node is on a list. */
export const [TOUCHED, GROWN, LISTED] = [1, 2, 4];

const BATCH_PAIRS = 1 << 12;
const LANE_BYTES = 8 * BATCH_PAIRS;

export interface CounterShape {
  readonly nodes: number;
  /** Of one counter; a multiple of 16. */
  readonly bytes: number;
  readonly areBits: boolean;
  readonly lanes: number;
}

/** Layout: two counters a node; `sizes`; a batch of pairs for each lane; `sides`; `states`. */
export const bytesFor = ({ nodes, bytes, lanes }: Omit<CounterShape, 'areBits'>): number =>
  nodes * (2 * bytes + 10) + lanes * LANE_BYTES;

/** The term for the registers that are 0 in Ertl's estimator ("New cardinality estimation algorithms for HyperLogLog sketches", 2017). */
function sigma(share: number): number {
  let sum = share;
  for (let power = share * share, factor = 1; power > 1e-18 && share < 1; power *= power, factor *= 2)
    sum += power * factor;
  return sum;
}

/** One thread's view of the counters. A round reads a node's one counter and writes its other, so threads need no lock. */
export class Counters {
  readonly counters: Uint8Array;
  /** Of the counters that have grown. */
  readonly sizes: Float64Array;
  readonly sides: Uint8Array;
  readonly states: Uint8Array;
  private readonly pairs: Uint32Array;
  private waiting = 0;
  private readonly kernels?: CounterExports;
  private readonly sigmas: Float64Array;

  constructor(
    readonly shape: CounterShape,
    readonly region: Region = kernelRegion(bytesFor(shape)),
    lane: number = 0,
  ) {
    const [{ nodes, bytes, lanes }, { buffer }] = [shape, region];
    const pairsAt = nodes * (2 * bytes + 8);
    this.counters = new Uint8Array(buffer, 0, 2 * bytes * nodes);
    this.sizes = new Float64Array(buffer, 2 * bytes * nodes, nodes);
    this.pairs = new Uint32Array(buffer, pairsAt + lane * LANE_BYTES, 2 * BATCH_PAIRS);
    [this.sides, this.states] = [0, nodes].map(
      (offset) => new Uint8Array(buffer, pairsAt + lanes * LANE_BYTES + offset, nodes),
    );
    this.kernels = COUNTER_KERNELS.on(Heap.of(region));
    this.sigmas = Float64Array.from(
      { length: shape.areBits ? 0 : bytes + 1 },
      (_, zeros) => bytes * sigma(zeros / bytes),
    );
  }

  /** Where a node's counter starts, or its other one. */
  startOf(node: number, isOther: boolean): number {
    return (2 * node + ((this.sides[node] & SIDE) ^ Number(isOther))) * this.shape.bytes;
  }

  /** Unites one node's counter into another's, by the next `flush`. */
  pass(from: number, to: number): void {
    this.pairs[2 * this.waiting] = from;
    this.pairs[2 * this.waiting + 1] = to;
    if (++this.waiting === BATCH_PAIRS) this.flush();
  }

  /** Passes to some nodes the new counters of their neighbours. */
  gather({ starts, found }: HeldLists, [first, stop]: Range): void {
    const { sides } = this;
    for (let node = first; node < stop; node++)
      for (let at = starts[node], end = starts[node + 1]; at < end; at++)
        if (sides[found[at]] & IS_NEW) this.pass(found[at], node);
  }

  flush(): void {
    const { pairs, waiting, sides, states, shape } = this;
    this.waiting = 0;
    if (this.kernels)
      this.kernels.mergeCounters(
        pairs.byteOffset,
        waiting,
        0,
        shape.bytes,
        sides.byteOffset,
        states.byteOffset,
        shape.areBits,
      );
    else for (let at = 0; at < waiting; at++) this.mergePlainly(pairs[2 * at], pairs[2 * at + 1]);
  }

  /** How many nodes a counter holds. */
  sizeAt(start: number): number {
    const { kernels, counters } = this;
    const { bytes, areBits } = this.shape;
    let count = kernels?.countIn(start, bytes, areBits) ?? 0;
    let sum = areBits ? 0 : (kernels?.inverseSum(start, bytes) ?? 0);
    for (let at = start; !kernels && at < start + bytes; at++) {
      count += areBits ? popcount(counters[at]) : Number(counters[at] === 0);
      sum += areBits ? 0 : 2 ** -counters[at];
    }
    if (areBits) return count;
    // The last term takes off the estimator's bias, which goes from 0.5 / m for few nodes to 1.08 / m for many.
    return (
      (bytes * bytes) /
      (2 * Math.LN2) /
      (sum - count + this.sigmas[count]) /
      (1 + (1.08 - (0.58 * count) / bytes) / bytes)
    );
  }

  private mergePlainly(from: number, to: number): void {
    const { counters, states, shape } = this;
    const [given, known, next] = [
      this.startOf(from, false),
      this.startOf(to, (states[to] & TOUCHED) > 0),
      this.startOf(to, true),
    ];
    states[to] |= TOUCHED;
    for (let at = 0; at < shape.bytes; at++) {
      const before = counters[known + at];
      counters[next + at] = shape.areBits
        ? before | counters[given + at]
        : Math.max(before, counters[given + at]);
      if (counters[next + at] !== before) states[to] |= GROWN;
    }
  }
}

export interface SpreadJob {
  readonly shape: CounterShape;
  readonly region: SentRegion;
  readonly lane: number;
  /** The nodes that take from their neighbours in the direction `way`. */
  readonly range: Range;
  readonly way: Way;
  /** Those neighbours, if they fit. */
  readonly held?: HeldLists;
}

export const sendCounters = ({ shape, region }: Counters): Pick<SpreadJob, 'shape' | 'region'> => ({
  shape,
  region: sendRegion(region),
});

/** One round for some nodes. Unless they are held, it takes the edges in the order in which they are stored. */
export function spreadCounters(
  { matrix, directed }: GraphIndex,
  { shape, region, lane, range, way, held }: SpreadJob,
): void {
  const counters = new Counters(shape, receiveRegion(region), lane);
  const { sides, states, sizes } = counters;
  if (held) counters.gather(held, range);
  for (const isRow of held ? [] : sidesFor(directed, way)) {
    const giver = Number(isRow);
    matrix.forEachBatch({ [isRow ? 'rows' : 'columns']: range }, false, (cells, count) => {
      for (let at = 0; at < 2 * count; at += 2)
        if (sides[cells[at + giver]] & IS_NEW) counters.pass(cells[at + giver], cells[at + 1 - giver]);
    });
  }
  counters.flush();
  for (let node = range[0]; node < range[1]; node++)
    if (states[node] & GROWN) sizes[node] = counters.sizeAt(counters.startOf(node, true));
}
