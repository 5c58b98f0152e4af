/** The option of the analyses that make random choices. */
import { option, type OptionsOf } from '@k2graph/base';

export interface SeedOptions {
  /** The same seed gives the same result. Default 1. */
  readonly seed?: number;
}

export const SEED_OPTIONS: OptionsOf<SeedOptions> = {
  seed: option.integer(0, 2 ** 32 - 1, 'for the random choices (default: 1)'),
};

export const seedOf = ({ seed = 1 }: SeedOptions): number => seed;
