import { countingUp } from './arrays.js';

/** A well-mixed 32-bit function of two integers. */
export function mix(a: number, b: number): number {
  let hash = Math.imul(a ^ (a >>> 16), 0x7feb352d) + Math.imul(b, 0x9e3779b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x846ca68b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return hash ^ (hash >>> 16);
}

/** Seeded random numbers, the same on every machine. */
export class Random {
  private step = 0;

  constructor(private seed: number) {}

  reseed(seed: number): this {
    this.seed = seed;
    this.step = 0;
    return this;
  }

  /** In [0, 1). */
  fraction(): number {
    return (mix(this.seed, ++this.step) >>> 0) / 2 ** 32;
  }

  below(end: number): number {
    return Math.floor(this.fraction() * end);
  }

  /** `count` different numbers below `end`, in a random order. */
  sample(count: number, end: number): Uint32Array {
    const numbers = countingUp(end);
    for (let at = 0; at < count; at++) {
      const [other, own] = [at + this.below(end - at), numbers[at]];
      numbers[at] = numbers[other];
      numbers[other] = own;
    }
    return count === end ? numbers : numbers.slice(0, count);
  }
}
