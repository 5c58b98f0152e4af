/** Lists whose weights are divided, for those so large or small that their sums or inverses would overflow. */
import type { ListRecipe, Lists } from './lists.js';

export const isExtreme = (weight: number): boolean => weight > 1e100 || (weight > 0 && weight < 1e-100);

/** An entry is divided by the divisor of the node that it names. */
export const SCALED_LISTS: ListRecipe<{ readonly lists: Lists; readonly divisors: Float64Array }> = {
  name: 'scaled',
  open:
    ({ lists, divisors }) =>
    (band) => {
      const given = lists.between(band.first, band.first + band.nodes);
      const starts = given.starts.subarray(band.first - given.first);
      for (let node = 0; node <= band.nodes; node++) band.starts[node] = starts[node] - starts[0];
      band.reserve(band.entries);
      const { found, weights, entries } = band;
      for (let at = 0; weights && given.weights && at < entries; at++) {
        found[at] = given.found[starts[0] + at];
        weights[at] = given.weights[starts[0] + at] / (divisors[found[at]] || 1);
      }
    },
};
