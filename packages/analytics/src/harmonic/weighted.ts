/** Sums of distances by weight, which no counter can estimate. Cost: Dijkstra's search from each source, shared among the threads. */
import { OverflowError, totalOf } from '@k2graph/base';
import { oppositeWay, type Way } from '@k2graph/graph';
import type { Analysis } from '../analysis.js';
import { Dijkstra } from '../search/dijkstra.js';
import { addTo, sourcesIn, sumOverSources, type SourceJob } from '../sources.js';
import type { Task } from '../threads/task.js';
import type { DistanceSums } from './balls.js';

export const SUM_DISTANCES: Task<SourceJob> = {
  name: 'sum distances',
  open(job) {
    const search = new Dijkstra(job.lists, job.survey);
    const add = (chunk: number): void => {
      const [{ settled, count, units, coding }, sums] = [search, job.sums[chunk]];
      for (let place = 1; place < count; place++) {
        const node = settled[place];
        addTo(sums, node, coding.scale / units[node]);
        addTo(sums, units.length + node, 1);
        addTo(sums, 2 * units.length + node, units[node] / coding.scale);
      }
    };
    return function* (chunk) {
      for (const source of sourcesIn(job, chunk)) {
        yield* search.run(source);
        add(chunk);
      }
    };
  },
};

/** Over the paths that lead from a node in the direction `way` to the sources, scaled up to all nodes. */
export async function sumWeightedDistances(
  analysis: Analysis,
  way: Way,
  sources: Uint32Array,
): Promise<DistanceSums> {
  const { order, adjacency } = analysis;
  analysis.begin('harmonic', 'nodes', sources.length);
  const sums = await sumOverSources(
    analysis,
    SUM_DISTANCES,
    adjacency.lists(oppositeWay(way), true),
    sources,
    3,
  );
  const [inverses, reached, lengths] = [0, 1, 2].map((part) =>
    sums.subarray(part * order, (part + 1) * order).map((sum) => sum * (order / sources.length)),
  );
  if (!Number.isFinite(totalOf(inverses) + totalOf(lengths)))
    throw new OverflowError('a sum of distances, or of their inverses, is too large for a number to hold');
  return { inverses, reached, lengths };
}
