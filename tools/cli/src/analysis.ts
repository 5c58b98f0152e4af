/** What the commands that analyse a whole graph share. */
import { type AnalysisOptions, type NodeValues } from '@k2graph/analytics';
import { mapped, topPositions, type Control } from '@k2graph/base';
import { WAYS, type Graph } from '@k2graph/graph';
import { Option, type Command } from 'commander';
import { anyNumber, query, wholeNumber, type QueryFlags } from './arguments.js';
import { open, openWhole } from './open.js';
import { printJson } from './output.js';
import { withProgress } from './progress.js';
import { keyColumn, printCells, printKeyed, withRowFlags, type RowFlags } from './rows.js';
import { hasSelection, type SelectionFlags } from './selection-flags.js';
import { selectionOf } from './selection.js';
import { interruptible } from './signals.js';

/** Runs an analysis with a progress bar, until it ends or Ctrl-C. */
export function analyse<T>(work: (control: Control) => Promise<T>): Promise<T> {
  return interruptible((signal) => withProgress(true, (onProgress) => work({ signal, onProgress })));
}

export type AnalysisFlags = QueryFlags & RowFlags & SelectionFlags & { readonly top?: number };

/** Starts a command that analyses a graph, or a selection of it. */
export const analysis = (command: Command, description: string, ...examples: string[]): Command =>
  withRowFlags(query(command, description, ...examples));

/** Opens an index, and runs an analysis of what the flags select. */
export async function analyseIndex<T>(
  path: string,
  flags: AnalysisFlags,
  work: (graph: Graph, options: AnalysisOptions) => Promise<T>,
): Promise<[graph: Graph, result: T]> {
  const graph = hasSelection(flags) ? open(path, flags) : await openWhole(path, flags);
  const selection = selectionOf(graph, flags);
  return [graph, await analyse((control) => work(graph, { ...selection, ...control }))];
}

export const withThreads = (command: Command): Command =>
  command.option(
    '--threads <n>',
    'worker threads (default: one for each core, if there is enough work)',
    wholeNumber,
  );

export const withSeed = (command: Command): Command =>
  command.option('--seed <n>', 'for the random choices (default: 1)', wholeNumber);

export function withTop(command: Command): Command {
  return command.option(
    '--top <n>',
    'only the highest, highest first (default: every node, in position order)',
    wholeNumber,
  );
}

export function withSearch(command: Command): Command {
  return command
    .addOption(new Option('--direction <way>', 'which way edges are followed').choices(WAYS).default('out'))
    .option('--weighted', 'add up the weights, and do not count hops')
    .option('--max-distance <distance>', 'search no further', anyNumber);
}

export interface IterationFlags {
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly threads?: number;
  readonly unweighted?: boolean;
}

export function withIteration(command: Command): Command {
  return withThreads(withTop(command))
    .option(
      '--tolerance <t>',
      'stop when an iteration changes the scores by less than this in all (default: 1e-10)',
      anyNumber,
    )
    .option('--max-iterations <n>', 'fail if that takes more (default: 1000)', wholeNumber)
    .option('--unweighted', "ignore the graph's weights");
}

export function iterationOptions({
  tolerance,
  maxIterations,
  threads,
  unweighted,
}: IterationFlags): IterationFlags & { weighted: boolean } {
  return { tolerance, maxIterations, threads, weighted: !unweighted };
}

/** A line for each node whose first value is finite. `top` goes by that value too. */
export function printValues(
  graph: Graph,
  columns: Record<string, NodeValues>,
  flags: RowFlags & { top?: number },
): void {
  const { top } = flags;
  const arrays = Object.values(columns).map(({ values }) => values);
  const [{ length }] = arrays;
  function* all(): Iterable<number> {
    for (let position = 0; position < length; position++) if (arrays[0][position] < Infinity) yield position;
  }
  const positions = top === undefined ? all() : topPositions(length, (position) => arrays[0][position], top);
  const members = Object.values(columns)[0].positions;
  printKeyed(
    graph,
    {
      columns: [
        keyColumn(graph.index.keys),
        ...Object.keys(columns).map((name) => ({ name, type: 'number' as const })),
      ],
      rows: () => mapped(positions, (at) => [members?.[at] ?? at, ...arrays.map((values) => values[at])]),
    },
    flags,
  );
}

export function printFacts(facts: Record<string, number>, { json, header }: RowFlags): void {
  if (json) printJson(facts);
  else printCells(['name', 'value'], Object.entries(facts), { header });
}
