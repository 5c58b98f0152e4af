/** A few neighbours of each of many nodes, as graph neural networks are trained on. Cost: k draws a node, once the lists are held. */
import {
  checkBelow,
  checkInteger,
  checkMemory,
  counted,
  mix,
  option,
  Random,
  UsageError,
  type OptionsOf,
} from '@k2graph/base';
import { endOfWay, WAYS, type Graph, type Key, type Way } from '@k2graph/graph';
import { analyse, type AnalysisOptions, type OwnOptions } from '../analysis.js';
import { SEED_OPTIONS, seedOf, type SeedOptions } from '../seed.js';
import { RESOURCE_OPTIONS } from '../threads/resources.js';
import { usesWeights } from '../weights.js';
import { drawFrom } from './draw.js';

export interface NeighborSampleOptions extends AnalysisOptions, SeedOptions {
  /** Default `out`. */
  readonly direction?: Way;
  /** Draw each of the k anew, so that they may repeat. By default they differ, and a node with fewer gives all that it has. */
  readonly replace?: boolean;
  /** With `replace`, draw by weight. Default false. */
  readonly weighted?: boolean;
}

const OPTIONS: OptionsOf<OwnOptions<NeighborSampleOptions>> = {
  direction: option.choice(WAYS),
  replace: option.boolean(),
  weighted: option.boolean(),
  ...SEED_OPTIONS,
  ...RESOURCE_OPTIONS,
};

/** Node i has the `positions` from `starts[i]` up to `starts[i + 1]`. It can be the batch of the next hop as it is. */
export interface NeighborSample {
  readonly starts: Uint32Array;
  readonly positions: Uint32Array;
}

export type NodeBatch = { readonly keys: ArrayLike<Key> } | { readonly positions: ArrayLike<number> };

function positionsOf(graph: Graph, batch: NodeBatch, way: Way): Uint32Array {
  const { keys, positions } = Object(batch) as Partial<Record<'keys' | 'positions', ArrayLike<Key>>>;
  if (typeof keys === 'object') return Uint32Array.from(keys, (key) => graph.positionOf(key, endOfWay(way)));
  if (typeof positions !== 'object')
    throw new UsageError('the nodes must be { keys: [...] } or { positions: [...] }');
  return Uint32Array.from(positions as ArrayLike<number>, (position) => {
    checkBelow('a position', position, graph.index.matrix.rows);
    return position;
  });
}

/** Draws up to `k` neighbours for each node of a batch. */
export function sampleNeighbors(
  whole: Graph,
  batch: NodeBatch,
  k: number,
  given?: NeighborSampleOptions,
): Promise<NeighborSample> {
  return analyse(
    whole,
    given,
    OPTIONS,
    { name: 'sampling neighbours', nodeBytes: 4, passes: 1 },
    async (analysis, options) => {
      const {
        graph,
        adjacency,
        scope: { members },
      } = analysis;
      const { direction = 'out', replace = false, weighted = false } = options;
      checkInteger('the number of neighbours', k, 0, 2 ** 31);
      if (weighted && !(replace && graph.weighted))
        throw new UsageError('drawing by weight needs a graph with weights, and "replace: true"');
      const wanted = positionsOf(graph, batch, direction);
      const lists = adjacency.toDrawFrom(direction, usesWeights('drawing by weight', graph, { weighted }));
      await analysis.hold([lists]);
      const room = wanted.length * (replace ? k : Math.min(k, analysis.order));
      checkMemory(`sampling ${counted(room, 'neighbour')}`, 8 * room, 'ask for fewer');
      const [starts, drawn] = [new Uint32Array(wanted.length + 1), new Uint32Array(room)];
      const [{ nodes }, random, taken] = [graph.matrix, new Random(0), new Set<number>()];
      for (let at = 0, length = 0; at < wanted.length; starts[++at] = length) {
        if (!nodes.has(wanted[at])) continue;
        const node = nodes.numberOf(wanted[at]);
        const band = lists.around(node);
        const start = band.starts[node - band.first];
        const degree = band.starts[node - band.first + 1] - start;
        random.reseed(mix(mix(seedOf(options), at), node));
        if (replace)
          for (let left = degree > 0 ? k : 0; left > 0; left--)
            drawn[length++] = drawFrom(band, node, random.fraction());
        else if (degree <= k)
          for (let place = 0; place < degree; place++) drawn[length++] = band.found[start + place];
        else {
          // Floyd's way to k different places.
          taken.clear();
          for (let last = degree - k; last < degree; last++) {
            const place = random.below(last + 1);
            taken.add(taken.has(place) ? last : place);
          }
          for (const place of taken) drawn[length++] = band.found[start + place];
        }
      }
      const positions = drawn.slice(0, starts[wanted.length]);
      return { starts, positions: members ? positions.map((node) => members[node]) : positions };
    },
  );
}
