/** Distances and shortest paths from one node: in hops by breadth-first.ts, and by weight by dijkstra.ts. */
import { checkInteger, option, type OptionsOf } from '@k2graph/base';
import { oppositeWay, WAYS, type EdgeEnd, type Graph, type Key, type Way } from '@k2graph/graph';
import { checkFormat } from '@k2graph/storage';
import { analyse, type Analysis, type AnalysisOptions, type Cost, type OwnOptions } from '../analysis.js';
import type { NodeValues } from '../node-values.js';
import { RESOURCE_OPTIONS } from '../threads/resources.js';
import { checkLengths } from '../weights.js';
import { BreadthFirst } from './breadth-first.js';
import { Dijkstra } from './dijkstra.js';
import { LazyHolder } from './lazy-holder.js';

export interface SearchOptions extends AnalysisOptions {
  /** Which way edges are followed. Default `out`. */
  readonly direction?: Way;
  /** Go no further than this. */
  readonly maxDistance?: number;
  /** A distance is a sum of weights, and not a number of hops. No weight may be negative. */
  readonly weighted?: boolean;
}

export const SEARCH_OPTIONS: OptionsOf<OwnOptions<SearchOptions>> = {
  direction: option.choice(WAYS, 'which way edges are followed (default: out)'),
  weighted: option.boolean('add up the weights, and do not count hops'),
  maxDistance: option.number(0, Infinity, 'search no further'),
  ...RESOURCE_OPTIONS,
};

const costOf = (given?: SearchOptions): Cost => ({
  name: 'a search',
  nodeBytes: given?.weighted ? 24 : 16,
  passes: 1,
});

/** The sides of a bipartite graph on which a search starts and ends. */
const endsOf = ({ direction }: SearchOptions): EdgeEnd[] =>
  direction === 'in' ? ['target', 'source'] : ['source', 'target'];

interface Searched {
  /** Infinity where there is no path. With a goal, only that one's is sure to be found. It may be called once. */
  distances(): Float64Array;
  reaches(node: number): boolean;
  parentOf(node: number): number;
}

async function byWeight(
  analysis: Analysis,
  { direction = 'out', maxDistance }: SearchOptions,
  start: number,
  goal?: number,
): Promise<Searched> {
  checkLengths('shortest paths need', analysis.graph, true);
  const lists = analysis.adjacency.lists(direction, true);
  const [search, holder] = [
    new Dijkstra(lists, analysis.graph.matrix.weights.coding.survey, maxDistance),
    new LazyHolder(analysis, lists),
  ];
  for (const settled of search.run(start, goal)) {
    await holder.after(settled);
    if (analysis.pacer.isDue) await analysis.pacer.pause(settled);
  }
  const { units, parents, coding } = search;
  return {
    distances() {
      for (let node = 0; node < units.length; node++) units[node] /= coding.scale;
      return units;
    },
    reaches: (node) => units[node] < Infinity,
    parentOf: (node) => parents[node],
  };
}

async function byHops(
  analysis: Analysis,
  { direction = 'out', maxDistance = Infinity }: SearchOptions,
  start: number,
  goal?: number,
): Promise<Searched> {
  if (maxDistance !== Infinity) checkInteger('the greatest distance', maxDistance, 0);
  const search = new BreadthFirst(analysis, analysis.adjacency.lists(direction), maxDistance, goal);
  await search.run(start);
  const [{ levels }, behind] = [search, analysis.adjacency.lists(oppositeWay(direction))];
  return {
    distances() {
      const hops = new Float64Array(levels.length);
      for (let node = 0; node < hops.length; node++)
        hops[node] = levels[node] === 0 ? Infinity : levels[node] - 1;
      return hops;
    },
    reaches: (node) => levels[node] > 0,
    // The first of those that are a hop nearer, so the path does not depend on the threads.
    parentOf(node) {
      const { first, starts, found } = behind.around(node);
      const parent = found
        .subarray(starts[node - first], starts[node - first + 1])
        .find((other) => levels[other] === levels[node] - 1);
      checkFormat(parent !== undefined, 'its rows and columns disagree');
      return parent;
    },
  };
}

function search(analysis: Analysis, options: SearchOptions, start: number, goal?: number): Promise<Searched> {
  analysis.begin('search', 'nodes', analysis.order);
  return (options.weighted ? byWeight : byHops)(analysis, options, start, goal);
}

/** The distance from a node to every other; Infinity where there is no path. */
export function distances(
  graph: Graph,
  source: Key,
  given?: SearchOptions,
): Promise<NodeValues<Float64Array>> {
  return analyse(graph, given, SEARCH_OPTIONS, costOf(given), async (analysis, options) => {
    const searched = await search(analysis, options, analysis.scope.nodeOf(source, endsOf(options)[0]));
    return analysis.valuesOf(searched.distances());
  });
}

/** The keys along a shortest path, both ends included, or undefined if there is none. */
export function shortestPath(
  graph: Graph,
  source: Key,
  target: Key,
  given?: SearchOptions,
): Promise<Key[] | undefined> {
  return analyse(graph, given, SEARCH_OPTIONS, costOf(given), async (analysis, options) => {
    const { scope } = analysis;
    const [start, goal] = [source, target].map((key, end) => scope.nodeOf(key, endsOf(options)[end]));
    const searched = await search(analysis, options, start, goal);
    if (!searched.reaches(goal)) return undefined;
    const path = [scope.keyAt(goal)];
    for (let node = goal; node !== start;) path.push(scope.keyAt((node = searched.parentOf(node))));
    return path.reverse();
  });
}
