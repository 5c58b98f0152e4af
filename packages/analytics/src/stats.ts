import { option, type OptionsOf } from '@k2graph/base';
import { type Graph, type Key } from '@k2graph/graph';
import { NodeValues } from './node-values.js';
import { Pacer } from './pacer.js';
import { scopeOf, type AnalysisOptions, type OwnOptions, type Scope } from './scope.js';

export interface DegreeStats {
  readonly mean: number;
  readonly max: number;
  /** The nodes of highest degree, highest first. */
  readonly top: readonly (readonly [key: Key, degree: number])[];
  /** How many nodes have each degree that occurs, by increasing degree. */
  readonly distribution: readonly (readonly [degree: number, nodes: number])[];
}

export interface GraphStats {
  readonly nodes: number;
  readonly edges: number;
  readonly selfLoops: number;
  /** Nodes with no edge going out, and nodes with no edge at all. */
  readonly dangling: number;
  readonly isolated: number;
  /** The share of the edges, self-loops aside, whose reverse exists too. */
  readonly reciprocity: number;
  /** In an undirected graph the two are the same. */
  readonly outDegree: DegreeStats;
  readonly inDegree: DegreeStats;
}

export interface StatsOptions extends AnalysisOptions {
  /** How many nodes of highest degree to list. Default 10. */
  readonly top?: number;
}

export const STATS_OPTIONS: OptionsOf<OwnOptions<StatsOptions>> = {
  top: option.integer(0, Infinity, 'how many nodes of highest degree to list (default: 10)'),
};

/** `degrees` may leave out nodes of degree 0. There are at most √(2 × edges) distinct degrees, so a Map holds them. */
export function distributionOf(nodes: number, degrees: Iterable<number>): [degree: number, nodes: number][] {
  const counts = new Map<number, number>();
  for (const degree of degrees) counts.set(degree, (counts.get(degree) ?? 0) + 1);
  const isolated = [...counts].reduce((left, [degree, count]) => (degree > 0 ? left - count : left), nodes);
  if (isolated > 0) counts.set(0, isolated);
  return [...counts].sort((a, b) => a[0] - b[0]);
}

function describe(scope: Scope, degrees: Uint32Array, top: number): DegreeStats {
  const distribution = distributionOf(degrees.length, degrees);
  return {
    mean: distribution.reduce((sum, [degree, nodes]) => sum + degree * nodes, 0) / (degrees.length || 1),
    max: distribution.at(-1)?.[0] ?? 0,
    top: new NodeValues(scope, degrees).top(top),
    distribution,
  };
}

export async function graphStats(graph: Graph, given?: StatsOptions): Promise<GraphStats> {
  const [scope, options] = await scopeOf(graph, given, { name: 'stats', nodeBytes: 16 }, STATS_OPTIONS);
  const { order, size, positions } = scope.graph;
  const pacer = new Pacer(options, { stage: 'stats', total: order, unit: 'nodes' });
  const [outDegrees, inDegrees, targets, sources] = [0, 1, 2, 3].map(() => new Uint32Array(order));
  let [selfLoops, mutual, dangling, isolated] = [0, 0, 0, 0];
  for (let node = 0; node < order; node++) {
    const going = (outDegrees[node] = positions.readOutNeighbors(node, targets));
    const coming = (inDegrees[node] = positions.readInNeighbors(node, sources));
    for (let at = 0, back = 0; at < going; at++) {
      while (back < coming && sources[back] < targets[at]) back++;
      if (targets[at] === node) selfLoops++;
      else if (back < coming && sources[back] === targets[at]) mutual++;
    }
    if (going === 0) dangling++;
    if (going + coming === 0) isolated++;
    if (pacer.tick(going + coming)) await pacer.pause(node);
  }
  const [outDegree, inDegree] = [outDegrees, inDegrees].map((degrees) =>
    describe(scope, degrees, options.top ?? 10),
  );
  const reciprocity = mutual === 0 ? 0 : graph.directed ? mutual / (size - selfLoops) : 1;
  return { nodes: order, edges: size, selfLoops, dangling, isolated, reciprocity, outDegree, inDegree };
}
