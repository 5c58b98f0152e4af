import { countingUp, option, Random, type OptionsOf } from '@k2graph/base';

export interface SeedOptions {
  /** The same seed gives the same result. Default 1. */
  readonly seed?: number;
}

export interface SampleOptions extends SeedOptions {
  /** Search from only this many nodes, drawn at random, and scale the result up. */
  readonly samples?: number;
}

export const SEED_OPTIONS: OptionsOf<SeedOptions> = {
  seed: option.integer(0, 2 ** 32 - 1, 'for the random choices (default: 1)'),
};

export const SAMPLE_OPTIONS: OptionsOf<SampleOptions> = {
  samples: option.integer(1, Infinity, 'estimate it from this many random sources, and not from every node'),
  ...SEED_OPTIONS,
};

export const seedOf = ({ seed = 1 }: SeedOptions): number => seed;

/** The nodes to search from, in order. */
export function sourcesOf(order: number, options: SampleOptions): Uint32Array {
  const { samples = order } = options;
  return samples >= order ? countingUp(order) : new Random(seedOf(options)).sample(samples, order).sort();
}
