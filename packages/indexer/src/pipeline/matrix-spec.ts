import type { DuplicateRule, Shape } from '@k2graph/k2';

/** All that decides how numbered edges are stored. */
export interface MatrixSpec {
  readonly shape: Shape;
  readonly directed: boolean;
  readonly weighted: boolean;
  readonly countLevels: number;
  readonly degrees: boolean;
  readonly treaps: boolean;
  readonly duplicates: DuplicateRule;
}
