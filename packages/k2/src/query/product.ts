import type { Range } from '../ranges.js';

export interface Product {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The entries of `y` to add to. Each gets its terms in the same order whatever the range. */
  readonly range: Range;
  readonly transposed: boolean;
  readonly skipDiagonal: boolean;
}
