/** Drawing a neighbour. With the lists held, that takes constant time, or by weight a binary search. */
import { placeFrom, placeOf, type Random } from '@k2graph/base';
import type { Band } from '../adjacency/band.js';
import type { Lists } from '../adjacency/lists.js';

/** In place of a neighbour, where a node has none. */
export const NO_NODE = 2 ** 32 - 1;

/** `fraction` is in [0, 1). The band is of `Adjacency.toDrawFrom`. */
export function drawFrom({ first, starts, found, weights }: Band, node: number, fraction: number): number {
  let low = starts[node - first];
  let high = starts[node - first + 1] - 1;
  if (low > high) return NO_NODE;
  if (!weights) return found[low + Math.floor(fraction * (high + 1 - low))];
  while (low < high) {
    const probe = (low + high) >>> 1;
    if (weights[probe] <= fraction) low = probe + 1;
    else high = probe;
  }
  return found[low];
}

/** The share of a node's draws that go to the entries before `place`. */
const shareBefore = ({ weights }: Band, start: number, end: number, place: number): number =>
  !weights || place === start ? (place - start) / (end - start) : weights[place - 1];

/** How node2vec weighs a step back, to a neighbour of the node before, and further out. */
export interface Biases {
  readonly back: number;
  readonly out: number;
}

/** A draw is tried again so often, and once more for each neighbour, before they are all weighed. */
const LEAST_TRIES = 8;

/**
 * A step of node2vec (Grover and Leskovec 2016), by rejection as in KnightKing (Yang and others 2019): a plain draw is kept
 * in proportion to its bias, and a large bias for the one way back is drawn apart. So the tries follow p and q, and not the degree.
 */
export function drawAfter(
  lists: Lists,
  before: number,
  node: number,
  { back, out }: Biases,
  random: Random,
): number {
  const biasOf = (next: number): number => {
    if (next === before) return back;
    const { first, starts, found } = lists.around(before);
    const end = starts[before - first + 1];
    return placeOf(next, found, starts[before - first], end) < end ? 1 : out;
  };
  let band = lists.around(node);
  const [start, end] = [band.starts[node - band.first], band.starts[node - band.first + 1]];
  if (start === end) return NO_NODE;
  const ceiling = Math.max(1, out);
  const shareUpTo = (bound: number): number =>
    shareBefore(band, start, end, placeFrom(bound, band.found, start, end));
  const excess = back > ceiling ? (back - ceiling) * (shareUpTo(before + 1) - shareUpTo(before)) : 0;
  for (let tries = LEAST_TRIES + end - start; tries > 0; tries--) {
    const height = random.fraction() * (ceiling + excess);
    if (height >= ceiling) return before;
    const next = drawFrom(lists.around(node), node, random.fraction());
    if (height < (next === before ? back : Math.min(1, out)) || (next !== before && height < biasOf(next)))
      return next;
  }
  band = lists.around(node);
  const neighbors = band.found.slice(start, end);
  const shares = Float64Array.from(
    neighbors,
    (_, at) => shareBefore(band, start, end, start + at + 1) - shareBefore(band, start, end, start + at),
  );
  let total = 0;
  const sums = shares.map((share, at) => (total += share * biasOf(neighbors[at])));
  const height = random.fraction() * total;
  return neighbors.at(sums.findIndex((sum) => sum > height)) as number;
}
