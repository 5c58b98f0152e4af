import type { Range } from '../ranges.js';

/** Some rows, or some columns. */
export interface LineRange {
  /** The entries of `y` to add to. Each gets its terms in the same order whatever the range. */
  readonly range: Range;
  readonly transposed: boolean;
  readonly skipDiagonal: boolean;
}

export interface Product extends LineRange {
  readonly x: Float64Array;
  readonly y: Float64Array;
}
