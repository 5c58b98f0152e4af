import type { GraphIndex } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { receiveArray, type SentRegion } from '@k2graph/storage';

export interface ProductJob {
  readonly x: SentRegion;
  readonly y: SentRegion;
  /** The entries of `y` to compute. */
  readonly range: Range;
  /** Whether a node gathers from the nodes that link to it, or from those that it links to. */
  readonly inbound: boolean;
  readonly weighted: boolean;
}

/** Sets a range of `y` to the product of the adjacency matrix, or of its transpose, with `x`. */
export function multiplyRange(
  { matrix, directed }: GraphIndex,
  { range, inbound, weighted, ...vectors }: ProductJob,
): void {
  const [x, y] = [vectors.x, vectors.y].map((vector) => receiveArray(vector, Float64Array));
  y.fill(0, ...range);
  matrix.multiply({ x, y, range, transposed: directed && inbound, skipDiagonal: false }, weighted);
  // An undirected edge is stored one way round, and a self-loop must count once.
  if (!directed) matrix.multiply({ x, y, range, transposed: true, skipDiagonal: true }, weighted);
}

/** Matrix-vector products over `x` and `y`, which the workers share. The result is the same for any number of them. */
export interface Multiplier {
  readonly x: Float64Array;
  readonly y: Float64Array;
  /** Sets each entry of `y` to the sum of `x` over the node's in-neighbours, or its out-neighbours. */
  readonly multiply: (inbound: boolean) => Promise<void>;
}
