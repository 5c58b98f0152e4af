import type { GraphIndex } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';

export interface ProductJob {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** The entries of `y` to compute. */
  readonly range: Range;
  /** Whether a node gathers from the nodes that link to it, or from those that it links to. */
  readonly inbound: boolean;
  readonly weighted: boolean;
}

/** Sets a range of `y` to the product of the adjacency matrix, or of its transpose, with `x`. */
export function multiplyRange(
  { matrix, directed }: GraphIndex,
  { x, y, range, inbound, weighted }: ProductJob,
): void {
  y.fill(0, ...range);
  matrix.multiply({ x, y, range, transposed: directed && inbound, skipDiagonal: false }, weighted);
  // An undirected edge is stored one way round, and a self-loop must count once.
  if (!directed) matrix.multiply({ x, y, range, transposed: true, skipDiagonal: true }, weighted);
}
