/** New indexes from existing ones. Their edges join a build after its nodes are numbered. */
import { dirname, join } from 'node:path';
import {
  checkOptions,
  checkPath,
  flag,
  option,
  pickOptions,
  sumOf,
  UsageError,
  type OptionsOf,
} from '@k2graph/base';
import type { InputSource } from '@k2graph/formats';
import { BipartiteKeys, checkComparable, checkGraph, type EdgeSelection, Graph } from '@k2graph/graph';
import { openGraph } from '@k2graph/graph/node';
import type { DuplicateRule } from '@k2graph/k2';
import { checkOutputs, makeTempFolder, removeFolder } from '@k2graph/storage/node';
import { CONVERSION_CACHE, runBuild } from '../build-graph.js';
import { indexOutputs } from '../index-outputs.js';
import { asInputs, type EdgeSource } from '../input/read-edges.js';
import { duplicatesOption, LAYOUT_OPTIONS, type LayoutOptions } from '../layout-options.js';
import {
  GRAPH_OPTIONS,
  indexOptionsOf,
  NODE_OPTIONS,
  OPERAND_OPTIONS,
  RUN_OPTIONS,
  type OperandOptions,
  type RunOptions,
} from '../options.js';
import type { BuildReport } from '../report.js';
import { indexAmong } from './convert.js';
import { indexOperands } from './index-operands.js';
import { asWeightless, buildOperand } from './read-operand.js';
import type { Operation } from './steps.js';

const DERIVED_ORDERS = ['key', 'bfs', 'bisection'] as const;

export interface DeriveOptions extends LayoutOptions, RunOptions {
  /** As in `buildGraph`. By default the first graph's, if the result has just its nodes, and else key order. */
  readonly order?: (typeof DERIVED_ORDERS)[number];
  /** False leaves the nodes' attributes behind. */
  readonly attributes?: boolean;
  /** False keeps only the edges, without their times and attributes. */
  readonly records?: boolean;
}

/** A graph, or anything that `buildGraph` takes. */
export type Operand = Graph | InputSource | readonly InputSource[] | EdgeSource;

export interface CombineOptions extends DeriveOptions, OperandOptions {
  /**
   * How the weights of an edge that both graphs have combine. `first` is the first graph's. The default is `sum` in a
   * union, and `min` in an intersection.
   */
  readonly duplicates?: DuplicateRule;
}

export const DERIVE_OPTIONS: OptionsOf<DeriveOptions> = {
  order: option.choice(DERIVED_ORDERS, 'give the nodes new positions, as in build'),
  attributes: NODE_OPTIONS.attributes,
  records: GRAPH_OPTIONS.records,
  ...LAYOUT_OPTIONS,
  ...RUN_OPTIONS,
};

const COMBINE_OPTIONS: OptionsOf<Omit<CombineOptions, keyof OperandOptions>> = {
  ...DERIVE_OPTIONS,
  duplicates: duplicatesOption(),
};

async function derive(
  operation: Operation,
  graphs: readonly Graph[],
  output: string,
  given: CombineOptions,
): Promise<BuildReport> {
  const [first, second = first] = graphs;
  graphs.forEach(checkGraph);
  const options = checkOptions('the options', given, graphs.length > 1 ? COMBINE_OPTIONS : DERIVE_OPTIONS);
  if (first.index.keys instanceof BipartiteKeys && (options.order ?? 'key') !== 'key')
    throw new UsageError('a bipartite graph keeps its two sides apart, so it cannot be reordered');
  checkComparable(first, second);
  const weighted = first.weighted || (operation !== 'difference' && second.weighted);
  if (operation === 'intersect' && options.duplicates === 'error')
    throw new UsageError(
      'every edge of an intersection is in both graphs, so its duplicates cannot be errors',
    );
  const indexOptions = indexOptionsOf({
    ...options,
    duplicates: options.duplicates ?? (operation === 'intersect' && weighted ? 'min' : undefined),
    weighted,
    directed: first.directed,
    reversedHosts: first.index.reversedHosts,
  });
  return runBuild({ path: output }, options, weighted, (runner, { path }) =>
    runner.drive(indexOperands(runner, operation, graphs, indexOptions, { path })),
  );
}

/** Operands that are no indexes are first built in a temporary folder. */
async function combine(
  operation: Operation,
  operands: readonly Operand[],
  output: string,
  given: CombineOptions,
): Promise<BuildReport> {
  const started = performance.now();
  const all = checkOptions('the options', given, COMBINE_OPTIONS, OPERAND_OPTIONS);
  const [options, reading] = [pickOptions(all, COMBINE_OPTIONS), pickOptions(all, OPERAND_OPTIONS)];
  // What is neither a path nor a sequence was meant as a graph.
  for (const operand of operands)
    if (![Symbol.iterator, Symbol.asyncIterator].some((method) => method in Object(operand)))
      checkGraph(operand);
  checkPath('the output', output);
  const opened: Graph[] = [];
  const open = async (path: string, name: string = path): Promise<Graph> => {
    const graph = await openGraph(path, { cache: CONVERSION_CACHE });
    opened.push(graph);
    return new Graph({ ...graph.index, name });
  };
  let folder: string | undefined;
  try {
    const inputs = operands.map((operand) => (operand instanceof Graph ? [] : asInputs(operand)));
    const graphs: (Graph | undefined)[] = [];
    for (const [side, operand] of operands.entries()) {
      const path = indexAmong(inputs[side]);
      graphs.push(operand instanceof Graph ? operand : path === undefined ? undefined : await open(path));
    }
    const unused = Object.entries<unknown>(reading).find(([, value]) => value !== undefined);
    if (unused && graphs.every(Boolean))
      throw new UsageError(
        `both graphs are indexes and not text, so ${flag(unused[0])} does not apply to them`,
      );

    const reports: BuildReport[] = [];
    let isFilterFirst = false;
    for (const [side, input] of inputs.entries()) {
      if (graphs[side]) continue;
      const files = [input, all.labels, all.nodes].flat().filter((file) => typeof file === 'string');
      checkOutputs(indexOutputs(output), { inputs: files, force: options.force });
      folder ??= await makeTempFolder(options.tempDir ?? dirname(output), output);
      const path = join(folder, `${side}.k2g`);
      const { attributes, duplicates } = options;
      const building = { ...reading, ...pickOptions(all, RUN_OPTIONS), attributes, duplicates };
      const report = await buildOperand(input, path, operation, building, graphs[1 - side], side === 0);
      graphs[side] = await open(path, report.inputs[0].name);
      // A list of pairs only filters, so the weights are the other graph's.
      const filter = operation === 'intersect' && !all.weighted ? asWeightless(report) : undefined;
      const onlyFilters = operation === 'intersect' && !report.records && (!!filter || !report.weighted);
      // Only the first graph of an intersection keeps its records.
      isFilterFirst ||= side === 0 && onlyFilters && graphs[1]?.index.records !== undefined;
      if (filter) Object.assign(options, { duplicates: side === 0 && !isFilterFirst ? 'last' : 'first' });
      reports.push(filter ?? report);
    }
    if (isFilterFirst) graphs.reverse();
    const result = await derive(operation, graphs as Graph[], output, options);
    return {
      ...result,
      inputs: reports.flatMap((report) => report.inputs),
      lines: sumOf(reports, (report) => report.lines),
      badLines: sumOf(reports, (report) => report.badLines),
      notices: [...reports, result].flatMap((report) => report.notices),
      seconds: (performance.now() - started) / 1000,
    };
  } finally {
    for (const graph of opened) graph.close();
    if (folder !== undefined) await removeFolder(folder);
  }
}

/** Writes the graph with the nodes and edges of both. Nodes are matched by key. `output` may be an input's own file. */
export function union(
  first: Operand,
  second: Operand,
  output: string,
  options: CombineOptions = {},
): Promise<BuildReport> {
  return combine('union', [first, second], output, options);
}

/** Writes the graph with the nodes and edges that both have. By default an edge keeps the lesser of its weights. */
export function intersect(
  first: Operand,
  second: Operand,
  output: string,
  options: CombineOptions = {},
): Promise<BuildReport> {
  return combine('intersect', [first, second], output, options);
}

/** Writes the first graph, with all its nodes, but without the edges that the second has. */
export function difference(
  first: Operand,
  second: Operand,
  output: string,
  options: DeriveOptions & OperandOptions = {},
): Promise<BuildReport> {
  return combine('difference', [first, second], output, options);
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
  return derive('subgraph', [graph.view(selection)], output, options);
}
