/** New indexes from existing ones. Their edges join a build after its nodes are numbered. */
import { checkChoice, checkProperties, UsageError } from '@k2graph/base';
import {
  BipartiteKeys,
  checkGraph,
  type EdgeSelection,
  type Graph,
  type PositionSelection,
} from '@k2graph/graph';
import { Ranges, type DuplicateRule } from '@k2graph/k2';
import { sendRegion, slicesOf } from '@k2graph/storage';
import { runBuild } from '../build-graph.js';
import { segmentSettings } from '../input/segments.js';
import { LAYOUT_OPTIONS, type LayoutOptions } from '../layout-options.js';
import { indexOptionsOf, RUN_OPTIONS, type RunOptions } from '../options.js';
import { indexNumbered } from '../pipeline/pipeline.js';
import { alone, inStage, taskOf, type Planning } from '../pipeline/planning.js';
import { shareOut } from '../pipeline/share-out.js';
import type { BuildReport } from '../report.js';
import {
  combineKeys,
  extractEdges,
  type CombinedKeys,
  type ExtractJob,
  type Operands,
  type Operation,
} from './steps.js';
import { planSubtrees } from './subtrees.js';

export const DERIVED_ORDERS = ['key', 'bfs', 'bisection'] as const;

export interface DeriveOptions extends LayoutOptions, RunOptions {
  /** As in `buildGraph`. By default nodes keep their positions if they all stay, and else go into key order. */
  readonly order?: (typeof DERIVED_ORDERS)[number];
}

export interface CombineOptions extends DeriveOptions {
  /** How the weights of an edge that both graphs have combine. `first` is the first graph's. Default `sum`. */
  readonly duplicates?: DuplicateRule;
}

function sectionOf({ index }: Graph, name: string): Uint8Array[] | undefined {
  const section = index.sections.find((found) => found.name === name);
  return section && [...slicesOf(section.region)];
}

function haveSameKeys(first: Graph, second: Graph): boolean {
  const [a = [], b = []] = [sectionOf(first, 'keys'), sectionOf(second, 'keys')];
  return a.length === b.length && a.every((slice, at) => Buffer.compare(slice, b[at]) === 0);
}

function checkCompatible(first: Graph, second: Graph): void {
  const traits: [(graph: Graph) => boolean, string, string][] = [
    [(graph) => graph.directed, 'is directed', 'is undirected'],
    [(graph) => graph.index.keys instanceof BipartiteKeys, 'is bipartite', 'is not'],
    [(graph) => graph.index.reversedHosts, 'has reversed host names', 'has not'],
  ];
  for (const [has, yes, no] of traits) {
    if (has(first) === has(second)) continue;
    const [one, other] = has(first) ? [first, second] : [second, first];
    throw new UsageError(
      `${one.index.name} ${yes} and ${other.index.name} ${no}, so they cannot be combined; export one and build it like the other`,
    );
  }
}

function* keysOf(operands: Operands, [first, second = first]: readonly Graph[]): Planning<CombinedKeys> {
  const changes =
    operands.renumbers ||
    operands.operation === 'subgraph' ||
    (operands.operation === 'transpose' && first.index.keys instanceof BipartiteKeys);
  if (changes || !haveSameKeys(first, second)) return yield* alone('nodes', combineKeys, operands);
  const { sections, keys } = first.index;
  const [stored = [], hosts] = ['keys', 'hosts'].map((name) =>
    sections.filter((section) => section.name === name).map(({ region }) => sendRegion(region)),
  );
  return {
    nodes: first.order,
    keyType: keys.type,
    keys: stored,
    hosts: hosts.length > 0 ? hosts : undefined,
  };
}

async function derive(
  operation: Operation,
  graphs: readonly Graph[],
  output: string,
  options: CombineOptions,
  selection: PositionSelection = {},
): Promise<BuildReport> {
  const [first, second = first] = graphs;
  checkProperties('the options', options, [
    ...LAYOUT_OPTIONS,
    ...RUN_OPTIONS,
    'order',
    ...(graphs.length > 1 ? ['duplicates'] : []),
  ]);
  graphs.forEach(checkGraph);
  checkChoice('the order', options.order, DERIVED_ORDERS);
  if (first.index.keys instanceof BipartiteKeys && (options.order ?? 'key') !== 'key')
    throw new UsageError('a bipartite graph keeps its two sides apart, so it cannot be reordered');
  checkCompatible(first, second);
  const weighted = first.weighted || (operation !== 'difference' && second.weighted);
  if (operation === 'intersect' && options.duplicates === 'error')
    throw new UsageError(
      'every edge of an intersection is in both graphs, so its duplicates cannot be errors',
    );
  const indexOptions = indexOptionsOf({
    ...options,
    weighted,
    directed: first.directed,
    reversedHosts: first.index.reversedHosts,
  });
  const indexes = graphs.map(({ index: { file, name } }) => ({ file: sendRegion(file), name }));
  const operands: Operands = {
    operation,
    renumbers: options.order !== undefined,
    indexes,
    from: selection.from && [...selection.from],
    to: selection.to && [...selection.to],
  };

  return runBuild(output, options, weighted, async (runner, path) => {
    const { maps, ...keys } = await runner.drive(keysOf(operands, graphs));
    const trees = graphs.map(({ index }) => index.tree);
    const together =
      graphs.length === 2 &&
      !maps &&
      String(trees[0].topology.shape.kBits) === String(trees[1].topology.shape.kBits);
    const sides: ExtractJob['side'][] = together ? ['both'] : operation === 'union' ? [0, 1] : [0];
    const everything = Ranges.of([[0, Infinity]]);
    const windows =
      operation === 'subgraph'
        ? first.positions.windowsOf(selection)
        : [{ rows: everything, columns: everything }];
    const { runEdges, parallelism } = runner.budget;
    const settings = segmentSettings(runner, indexOptions);
    const jobs = sides.flatMap((side) =>
      shareOut(
        planSubtrees(side === 'both' ? trees : [trees[side]], windows, runEdges / 4),
        ({ cells }) => cells,
        runEdges,
        parallelism,
      ).map((group): ExtractJob => ({
        ...operands,
        maps,
        side,
        subtrees: group.map(({ subtree }) => subtree),
        settings,
      })),
    );
    const total = jobs.reduce((sum, { subtrees }) => sum + subtrees.length, 0);
    const segments = (
      await runner.drive(
        inStage(
          'extract',
          jobs.map((job) => taskOf(extractEdges, job)),
          total,
        ),
      )
    ).flat();
    const built = await runner.drive(
      indexNumbered(
        runner,
        { ...keys, segments, numbering: { kind: 'offset', first: 0 } },
        first.directed,
        indexOptions,
        { path },
      ),
    );
    const unweighted = operation === 'union' && weighted ? graphs.filter((graph) => !graph.weighted) : [];
    const notices = unweighted.map(
      ({ index }) => `${index.name} has no weights, so each of its edges weighs 1`,
    );
    if (maps && operation !== 'difference' && !options.order && !first.index.keys.countBelow)
      notices.push(
        `${first.index.name} has an order of its own, but the result is in key order; --order reorders it`,
      );
    if (first.index.keys.type === 'integer' && keys.keyType === 'text')
      notices.push(`${second.index.name} has text keys, so all keys are now text and sort as text`);
    return { ...built, inputs: [], lines: 0, badLines: 0, notices };
  });
}

/** Writes the graph with the nodes and edges of both. Nodes are matched by key. `output` may be an input's own file. */
export function union(
  first: Graph,
  second: Graph,
  output: string,
  options: CombineOptions = {},
): Promise<BuildReport> {
  return derive('union', [first, second], output, options);
}

/** Writes the graph with the nodes and edges that both have. */
export function intersect(
  first: Graph,
  second: Graph,
  output: string,
  options: CombineOptions = {},
): Promise<BuildReport> {
  return derive('intersect', [first, second], output, options);
}

/** Writes the first graph, with all its nodes, but without the edges that the second has. */
export function difference(
  first: Graph,
  second: Graph,
  output: string,
  options: DeriveOptions = {},
): Promise<BuildReport> {
  return derive('difference', [first, second], output, options);
}

/** Writes the graph with every edge reversed. */
export function transpose(graph: Graph, output: string, options: DeriveOptions = {}): Promise<BuildReport> {
  return derive('transpose', [graph], output, options);
}

/** Writes a selection's edges, with their ends and all the nodes that it names. */
export async function subgraph(
  graph: Graph,
  selection: EdgeSelection,
  output: string,
  options: DeriveOptions = {},
): Promise<BuildReport> {
  checkGraph(graph);
  return derive('subgraph', [graph], output, options, graph.resolve(selection));
}
