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
}

/** The numbers below `count` in a scrambled order, with no memory for each. */
export function* scrambled(count: number, seed: number): Iterable<number> {
  const halfBits = Math.max(1, Math.ceil((32 - Math.clz32(count)) / 2));
  const mask = 2 ** halfBits - 1;
  for (let index = 0; index < 4 ** halfBits; index++) {
    // A Feistel network is one-to-one whatever its round function.
    let high = Math.floor(index / 2 ** halfBits);
    let low = index & mask;
    for (let round = 0; round < 4; round++) [high, low] = [low, high ^ (mix(low, seed + round) & mask)];
    const value = high * 2 ** halfBits + low;
    if (value < count) yield value;
  }
}
