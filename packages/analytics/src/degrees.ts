import type { Lists } from './adjacency/lists.js';
import type { Task } from './threads/task.js';

/** Adds the length of each node's list to its degree, with self-loops left out. A chunk is a band. */
export const COUNT_DEGREES: Task<{ readonly lists: Lists; readonly degrees: Uint32Array }> = {
  name: 'count degrees',
  open:
    ({ lists, degrees }) =>
    (band) => {
      const { first, nodes, starts, found } = lists.band(band);
      for (let node = first, at = 0; node < first + nodes; node++) {
        let degree = degrees[node];
        for (const end = starts[node - first + 1]; at < end; at++) degree += Number(found[at] !== node);
        degrees[node] = degree;
      }
    },
};
