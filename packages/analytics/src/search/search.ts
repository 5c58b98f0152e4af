import { checkChoice, checkInteger, quote, UsageError, withoutNulls } from '@k2graph/base';
import { WAYS, type EdgeEnd, type Graph, type Key, type Way } from '@k2graph/graph';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import { scopeOf, type AnalysisOptions, type Scope } from '../scope.js';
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
  options: SearchOptions,
): Promise<Searched> {
  const scope = await scopeOf(graph, options, { name: 'a search', nodeBytes: options.weighted ? 28 : 20 }, [
    'direction',
    'maxDistance',
    'weighted',
  ]);
  const { index, order, positions } = scope.graph;
  const { direction: way = 'out', maxDistance: most = Infinity, weighted = false } = withoutNulls(options);
  checkChoice('the direction', way, WAYS);
  // The sides of a bipartite graph on which the search starts and ends.
  const [near, far]: EdgeEnd[] = way === 'in' ? ['target', 'source'] : ['source', 'target'];
  const [start, goal] = [
    scope.nodeOf(source, near),
    targets.length === 1 ? scope.nodeOf(targets[0], far) : undefined,
  ];
  const pacer = new Pacer(options, { stage: 'search', total: order, unit: 'nodes' });
  if (weighted) {
    const { coding } = positions.weights();
    if (!(typeof most === 'number' && most >= 0))
      throw new UsageError(`the greatest distance must be a number from 0 up, found ${most}`);
    for (const { row, column, weight } of coding.survey.least < 0 ? positions.rankedEdges({}, true) : [])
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
  options: SearchOptions = {},
): Promise<NodeValues<Float64Array>> {
  const searched = await search(graph, source, [], options);
  const values = new Float64Array(searched.scope.graph.order);
  for (let node = 0; node < values.length; node++) values[node] = searched.distanceOf(node);
  return new NodeValues(searched.scope, values);
}

/** The keys along a shortest path, both ends included, or undefined if there is none. */
export async function shortestPath(
  graph: Graph,
  source: Key,
  target: Key,
  options: SearchOptions = {},
): Promise<Key[] | undefined> {
  const searched = await search(graph, source, [target], options);
  const { scope, start, goal = start, parents } = searched;
  if (searched.distanceOf(goal) === Infinity) return undefined;
  const path = [scope.keyAt(goal)];
  for (let node = goal; node !== start;) path.push(scope.keyAt((node = parents[node])));
  return path.reverse();
}
