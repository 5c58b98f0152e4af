import { checkInteger, countingUp, Random } from '@k2graph/base';

export interface SeedOptions {
  /** The same seed gives the same result. Default 1. */
  readonly seed?: number;
}

export interface SampleOptions extends SeedOptions {
  /** Search from only this many nodes, drawn at random, and scale the result up. */
  readonly samples?: number;
}

export function seedOf({ seed = 1 }: SeedOptions): number {
  checkInteger('the seed', seed, 0, 2 ** 32 - 1);
  return seed;
}

/** The nodes to search from, in order. */
export function sourcesOf(order: number, options: SampleOptions): Uint32Array {
  const [{ samples = Math.max(1, order) }, seed] = [options, seedOf(options)];
  checkInteger('the number of samples', samples, 1);
  return samples >= order ? countingUp(order) : new Random(seed).sample(samples, order).sort();
}
