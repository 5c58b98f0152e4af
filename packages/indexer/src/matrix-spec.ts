import type { Layout } from '@k2graph/graph';
import type { DuplicateRule, Shape } from '@k2graph/k2';
import type { PageSizes } from './page-sizes.js';

/** All that decides how numbered edges are stored. */
export interface MatrixSpec {
  readonly shape: Shape;
  readonly layout: Layout;
  readonly directed: boolean;
  readonly reversedHosts: boolean;
  readonly weighted: boolean;
  readonly countLevels: number;
  readonly degrees: boolean;
  readonly treaps: boolean;
  readonly selfLoops: boolean;
  readonly duplicates: DuplicateRule;
  readonly pageSizes: PageSizes;
}
