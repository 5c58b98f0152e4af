import { checkInteger, option, quote, UsageError, type OptionsOf } from '@k2graph/base';
import { WAYS, type EdgeEnd, type Graph, type Key, type Way } from '@k2graph/graph';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import { scopeOf, type AnalysisOptions, type OwnOptions, type Scope } from '../scope.js';
import { BreadthFirst, UNREACHED } from './breadth-first.js';
import { dijkstra } from './dijkstra.js';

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
};

interface Searched {
  readonly scope: Scope;
  readonly start: number;
  readonly goal?: number;
  readonly parents: Uint32Array;
  distanceOf(node: number): number;
}

async function search(
  graph: Graph,
  source: Key,
  targets: readonly [] | readonly [Key],
  given?: SearchOptions,
): Promise<Searched> {
  const [scope, options] = await scopeOf(graph, given, { name: 'a search', nodeBytes: 28 }, SEARCH_OPTIONS);
  const { index, order, matrix } = scope.graph;
  const { direction: way = 'out', maxDistance: most = Infinity, weighted = false } = options;
  // The sides of a bipartite graph on which the search starts and ends.
  const [near, far]: EdgeEnd[] = way === 'in' ? ['target', 'source'] : ['source', 'target'];
  const [start, goal] = [
    scope.nodeOf(source, near),
    targets.length === 1 ? scope.nodeOf(targets[0], far) : undefined,
  ];
  const pacer = new Pacer(options, { stage: 'search', total: order, unit: 'nodes' });
  if (weighted) {
    const { coding } = matrix.weights;
    for (const { row, column, weight } of coding.survey.least < 0 ? matrix.ranked(true, 1) : [])
      throw new UsageError(
        `shortest paths need weights from 0 up, but the edge from ${quote(String(scope.keyAt(row)))} to ${quote(String(scope.keyAt(column)))} weighs ${weight}`,
      );
    const { distances: sums, parents } = await dijkstra(index, coding, { start, goal, way, most }, pacer);
    return { scope, start, goal, parents, distanceOf: (node) => sums[node] };
  }
  if (most !== Infinity) checkInteger('the greatest distance', most, 0);
  const breadthFirst = new BreadthFirst(index, way);
  await breadthFirst.run(start, most, goal, pacer);
  const { hops, parents } = breadthFirst;
  return {
    scope,
    start,
    goal,
    parents,
    distanceOf: (node) => (hops[node] === UNREACHED ? Infinity : hops[node]),
  };
}

/** The distance from a node to every other; Infinity where there is no path. */
export async function distances(
  graph: Graph,
  source: Key,
  given?: SearchOptions,
): Promise<NodeValues<Float64Array>> {
  const searched = await search(graph, source, [], given);
  const values = new Float64Array(searched.scope.graph.order);
  for (let node = 0; node < values.length; node++) values[node] = searched.distanceOf(node);
  return new NodeValues(searched.scope, values);
}

/** The keys along a shortest path, both ends included, or undefined if there is none. */
export async function shortestPath(
  graph: Graph,
  source: Key,
  target: Key,
  given?: SearchOptions,
): Promise<Key[] | undefined> {
  const searched = await search(graph, source, [target], given);
  const { scope, start, goal = start, parents } = searched;
  if (searched.distanceOf(goal) === Infinity) return undefined;
  const path = [scope.keyAt(goal)];
  for (let node = goal; node !== start;) path.push(scope.keyAt((node = parents[node])));
  return path.reverse();
}
