import { checkBelow } from '@k2graph/base';
import { bitLength, VALUE_END } from './bits.js';

/** A continuation bit with its share of the rank directory. */
const FLAG_BITS = 1.126;
/** About what a level's headers and padding take. It keeps short arrays to few levels. */
const LEVEL_BITS = 448;

export interface DacLevelPlan {
  readonly width: number;
  /** How many values reach this level. */
  readonly length: number;
}

/** Collects the bit lengths of a sequence, and from them finds the chunk widths that store it smallest. */
export class DacPlan {
  private readonly byBitLength = new Float64Array(54);

  /** Counts `value`, an integer in [0, 2^53). */
  add(value: number, times: number = 1): void {
    this.byBitLength[bitLength(value)] += times;
  }

  /** Checks and counts each of the values. */
  addAll(values: ArrayLike<number>): void {
    if (values instanceof Uint32Array) {
      // Four counters for each length, so that a run of equal ones does not wait on one.
      const counts = new Uint32Array(4 * 33);
      for (let index = 0; index < values.length; index++)
        counts[4 * (32 - Math.clz32(values[index])) + (index & 3)]++;
      counts.forEach((count, at) => (this.byBitLength[at >> 2] += count));
      return;
    }
    for (let index = 0; index < values.length; index++) {
      checkBelow('a value', values[index], VALUE_END);
      this.add(values[index]);
    }
  }

  /** The best levels and their size in bits, by dynamic programming over where each level starts. */
  optimize(): { levels: DacLevelPlan[]; bits: number } {
    const longest = Math.max(
      0,
      this.byBitLength.findLastIndex((count) => count > 0),
    );
    const longerThan = (bits: number): number =>
      this.byBitLength.subarray(bits + 1).reduce((sum, count) => sum + count, 0);

    // best[start]: the cheapest way to store the bits from `start` up, of the values that have any.
    const best: { levels: DacLevelPlan[]; bits: number }[] = [];
    const cheapest = (start: number, length: number, leastWidth: number): (typeof best)[number] => {
      const lastWidth = longest - start;
      let choice = { levels: [{ width: lastWidth, length }], bits: LEVEL_BITS + length * lastWidth };
      for (let width = leastWidth; width < lastWidth; width++) {
        const rest = best[start + width];
        const bits = LEVEL_BITS + length * (width + FLAG_BITS) + rest.bits;
        if (bits < choice.bits) choice = { levels: [{ width, length }, ...rest.levels], bits };
      }
      return choice;
    };
    for (let start = longest - 1; start >= 0; start--) best[start] = cheapest(start, longerThan(start), 1);
    // The first level holds the zeros too, and may be flags alone, which pays where most values are 0.
    return cheapest(0, longerThan(-1), 0);
  }
}
