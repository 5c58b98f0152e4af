/**
 * The most similar nodes of every node. Each is found alone, from two hops of lists, so a thread needs a few numbers a node
 * whatever the hubs. Cost: the sum of the squares of the degrees, on all threads.
 */
import {
  checkGraph,
  DEFAULT_TOP,
  oppositeWay,
  SharedNeighbors,
  SIMILAR_OPTIONS,
  type Graph,
  type Key,
  type SimilarOptions,
} from '@k2graph/graph';
import type { Lists } from './adjacency/lists.js';
import { analyse, type AnalysisOptions } from './analysis.js';
import { COUNT_DEGREES } from './degrees.js';
import { WORK_A_YIELD } from './pacer.js';
import type { Task } from './threads/task.js';

export interface SimilarPair {
  readonly source: Key;
  readonly target: Key;
  readonly score: number;
}

/** By source, and then best first. The arrays have a pair's positions and its score. */
export interface SimilarPairs extends Iterable<SimilarPair> {
  readonly sources: Uint32Array;
  readonly targets: Uint32Array;
  readonly scores: Float64Array;
}

interface MatchJob {
  readonly lists: Lists;
  readonly backLists: Lists;
  readonly degrees: Uint32Array;
  readonly options: SimilarOptions & { readonly top: number };
  /** Each node has `top` places. Those that stay empty have the score 0. */
  readonly matches: Uint32Array;
  readonly scores: Float64Array;
}

const NODES_A_CHUNK = 64;

export const MATCH_NODES: Task<MatchJob> = {
  name: 'match nodes',
  open({ lists, backLists, degrees, options, matches, scores }) {
    const { by = 'jaccard', top } = options;
    const shared = new SharedNeighbors(degrees.length);
    const degreeOf = (node: number): number => degrees[node];
    let work = 0;
    return function* (chunk) {
      for (
        let node = chunk * NODES_A_CHUNK;
        node < Math.min(degrees.length, (chunk + 1) * NODES_A_CHUNK);
        node++
      ) {
        const { first, starts, found } = lists.around(node);
        const own = found
          .subarray(starts[node - first], starts[node - first + 1])
          .filter((other) => other !== node);
        shared.clear();
        for (const neighbor of own) {
          const band = backLists.around(neighbor);
          const [start, end] = [band.starts[neighbor - band.first], band.starts[neighbor - band.first + 1]];
          shared.add(neighbor, band.found, start, end, by);
          work += end - start;
        }
        shared.best(node, own, options, { atLeast: degreeOf, exactly: degreeOf }).forEach((match, rank) => {
          matches[node * top + rank] = match.node;
          scores[node * top + rank] = match.score;
        });
        if (work < WORK_A_YIELD) continue;
        work = 0;
        yield;
      }
    };
  },
};

/** `similar` for every node. */
export async function allSimilar(
  graph: Graph,
  given?: SimilarOptions & AnalysisOptions,
): Promise<SimilarPairs> {
  checkGraph(graph);
  const most = Math.min(given?.top ?? DEFAULT_TOP, graph.index.matrix.rows);
  const cost = { name: 'finding similar nodes', nodeBytes: 4 + 28 * most, threadBytes: 20, passes: 64 };
  return await analyse(
    graph,
    given,
    SIMILAR_OPTIONS,
    cost,
    async (analysis, { by, unlinked, direction = 'out' }) => {
      const {
        order,
        adjacency,
        scope: { members },
      } = analysis;
      analysis.begin('similar', 'nodes', order);
      const [lists, backLists] = [adjacency.lists(direction), adjacency.lists(oppositeWay(direction))];
      await analysis.hold([backLists, lists]);
      const [degrees, top] = [analysis.array(Uint32Array, order), Math.min(most, order)];
      await analysis.run(COUNT_DEGREES, { lists, degrees }, lists.bandCount);
      const [matches, all] = [
        analysis.array(Uint32Array, order * top),
        analysis.array(Float64Array, order * top),
      ];
      const job = { lists, backLists, degrees, options: { by, unlinked, top }, matches, scores: all };
      await analysis.run(
        MATCH_NODES,
        job,
        Math.ceil(order / NODES_A_CHUNK),
        (chunk) => chunk * NODES_A_CHUNK,
      );

      const count = all.reduce((sum, score) => sum + Number(score > 0), 0);
      const [sources, targets, scores] = [
        new Uint32Array(count),
        new Uint32Array(count),
        new Float64Array(count),
      ];
      for (let at = 0, pair = 0; pair < count; at++) {
        if (all[at] === 0) continue;
        sources[pair] = members?.[Math.floor(at / top)] ?? Math.floor(at / top);
        targets[pair] = members?.[matches[at]] ?? matches[at];
        scores[pair++] = all[at];
      }
      const { keys } = graph.index;
      function* pairs(): Iterator<SimilarPair> {
        for (let pair = 0; pair < count; pair++)
          yield { source: keys.keyAt(sources[pair]), target: keys.keyAt(targets[pair]), score: scores[pair] };
      }
      return { sources, targets, scores, [Symbol.iterator]: pairs };
    },
  );
}
