import { countingUp, sortBy, sumOf } from '@k2graph/base';
import { WeightCoding } from '@k2graph/k2';

/** Pairs of blocks, a typed array for each field. */
export interface PairColumns {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly edges: Float64Array;
  readonly weights?: Float64Array;
}

export type PairOrder = 'count' | 'weight' | 'name';

export function pairColumns(length: number, isWeighted: boolean): PairColumns {
  return {
    from: new Int32Array(length),
    to: new Int32Array(length),
    edges: new Float64Array(length),
    weights: isWeighted ? new Float64Array(length) : undefined,
  };
}

export function joinPairs(parts: readonly PairColumns[], isWeighted: boolean): PairColumns {
  if (parts.length === 1) return parts[0];
  const all = pairColumns(
    sumOf(parts, ({ edges }) => edges.length),
    isWeighted,
  );
  let filled = 0;
  for (const part of parts) {
    for (const field of ['from', 'to', 'edges', 'weights'] as const)
      all[field]?.set(part[field] ?? [], filled);
    filled += part.edges.length;
  }
  return all;
}

export function pickPairs({ from, to, edges, weights }: PairColumns, sequence: Uint32Array): PairColumns {
  const picked = pairColumns(sequence.length, weights !== undefined);
  for (let at = 0; at < sequence.length; at++) {
    picked.from[at] = from[sequence[at]];
    picked.to[at] = to[sequence[at]];
    picked.edges[at] = edges[sequence[at]];
    if (weights && picked.weights) picked.weights[at] = weights[sequence[at]];
  }
  return picked;
}

export const amountsOf = ({ edges, weights }: PairColumns, order: PairOrder): Float64Array =>
  order === 'weight' && weights ? weights : edges;

/** The first `top` pairs in an order. Ties go by name. */
export function sortPairs(pairs: PairColumns, order: PairOrder, top?: number): PairColumns {
  let sequence = sortBy(sortBy(countingUp(pairs.edges.length), pairs.to), pairs.from);
  if (order !== 'name') {
    const amounts = amountsOf(pairs, order);
    const ranks = WeightCoding.of(amounts);
    sequence = sortBy(
      sequence,
      amounts.map((amount) => ranks.largestCode - ranks.codeOf(amount)),
    );
  }
  return pickPairs(pairs, sequence.subarray(0, top));
}
