/**
 * For each node, a counter of the nodes that reach it: HyperLogLog registers of a byte each, or a bit for each of some sources.
 * A union is the greater of each register, or of each bit.
 */

import { Heap, kernelRegion, receiveRegion, type Region, type SentRegion } from '@k2graph/storage';
import { popcount } from '@k2graph/succinct';
import type { Band } from '../adjacency/band.js';
import type { Lists } from '../adjacency/lists.js';
import { ANALYSIS_KERNELS, type AnalysisExports } from '../kernels/exports.js';
import type { Task } from '../threads/task.js';

/** In `sides`: which of its two counters a node is at, and that this grew in the last round. */
export const [SIDE, IS_NEW] = [1, 2];
/** In `states`: that a node's other counter is in use this round, that it has grown, and that the node is on a list. */
export const [TOUCHED, GROWN, LISTED] = [1, 2, 4];

const INVERSE_POWERS = Float64Array.from({ length: 64 }, (_, register) => 2 ** -register);

/** The greater of each of four registers, which are below 128. */
function greaterRegisters(a: number, b: number): number {
  const isOfA = Math.imul((((a | 0x80808080) - b) >>> 7) & 0x01010101, 0xff);
  return (a & isOfA) | (b & ~isOfA);
}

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
  nodes * (2 * bytes + 6) + lanes * LANE_BYTES;

/** The term for the registers that are 0 in Ertl's estimator ("New cardinality estimation algorithms for HyperLogLog sketches", 2017). */
function sigma(share: number): number {
  let sum = share;
  for (let power = share * share, factor = 1; power > 1e-18 && share < 1; power *= power, factor *= 2)
    sum += power * factor;
  return sum;
}

/** One thread's view of the counters. A round reads a node's one counter and writes its other, so threads need no lock. */
export class Counters {
  /** As words, since there may be more bytes than an array can have. */
  readonly words: Int32Array;
  /** Of the counters that have grown. Single precision holds a count of bits exactly, and is far finer than an estimate. */
  readonly sizes: Float32Array;
  readonly sides: Uint8Array;
  readonly states: Uint8Array;
  private readonly pairs: Uint32Array;
  private waiting = 0;
  private readonly kernels?: AnalysisExports;
  private readonly sigmas: Float64Array;

  constructor(
    readonly shape: CounterShape,
    readonly region: Region = kernelRegion(bytesFor(shape)),
    lane: number = 0,
  ) {
    const [{ nodes, bytes, lanes }, { buffer }] = [shape, region];
    const pairsAt = nodes * (2 * bytes + 4);
    this.words = new Int32Array(buffer, 0, (bytes * nodes) / 2);
    this.sizes = new Float32Array(buffer, 2 * bytes * nodes, nodes);
    this.pairs = new Uint32Array(buffer, pairsAt + lane * LANE_BYTES, 2 * BATCH_PAIRS);
    [this.sides, this.states] = [0, nodes].map(
      (offset) => new Uint8Array(buffer, pairsAt + lanes * LANE_BYTES + offset, nodes),
    );
    this.kernels = ANALYSIS_KERNELS.on(Heap.of(region));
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
  gather({ first, nodes, starts, found }: Band): void {
    const { sides } = this;
    for (let line = 0, at = 0; line < nodes; line++)
      for (const end = starts[line + 1]; at < end; at++)
        if (sides[found[at]] & IS_NEW) this.pass(found[at], first + line);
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
    const { kernels, words } = this;
    const { bytes, areBits } = this.shape;
    let count = kernels?.countIn(start, bytes, areBits) ?? 0;
    let sum = areBits ? 0 : (kernels?.inverseSum(start, bytes) ?? 0);
    for (let at = start / 4; !kernels && at < (start + bytes) / 4; at++) {
      if (areBits) count += popcount(words[at]);
      for (let shift = 0; !areBits && shift < 32; shift += 8) {
        const register = (words[at] >>> shift) & 63;
        count += Number(register === 0);
        sum += INVERSE_POWERS[register];
      }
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
    const { words, states, shape } = this;
    const given = this.startOf(from, false) / 4;
    const known = this.startOf(to, (states[to] & TOUCHED) > 0) / 4;
    const next = this.startOf(to, true) / 4;
    let changes = 0;
    for (let at = 0; at < shape.bytes / 4; at++) {
      const before = words[known + at];
      words[next + at] = shape.areBits
        ? before | words[given + at]
        : greaterRegisters(before, words[given + at]);
      changes |= words[next + at] ^ before;
    }
    states[to] |= changes === 0 ? TOUCHED : TOUCHED | GROWN;
  }
}

export interface SpreadJob {
  readonly shape: CounterShape;
  readonly region: SentRegion;
  /** The neighbours that each node takes from. */
  readonly lists: Lists;
}

/** One round, a band at a time. */
export const SPREAD_COUNTERS: Task<SpreadJob> = {
  name: 'spread counters',
  open({ shape, region, lists }, lane) {
    const counters = new Counters(shape, receiveRegion(region), lane);
    const { states, sizes } = counters;
    return (band) => {
      counters.gather(lists.band(band));
      counters.flush();
      for (let node = lists.firstOf(band), end = lists.firstOf(band + 1); node < end; node++)
        if (states[node] & GROWN) sizes[node] = counters.sizeAt(counters.startOf(node, true));
    };
  },
};
