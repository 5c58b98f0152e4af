/** What the commands that analyse a whole graph share. */
import { type NodeValues } from '@k2graph/analytics';
import { topPositions, type Control } from '@k2graph/base';
import { WAYS, type Graph } from '@k2graph/graph';
import { Option, type Command } from 'commander';
import { anyNumber, wholeNumber } from './arguments.js';
import { printJson, writeChunks } from './output.js';
import { withProgress } from './progress.js';
import { RowPrinter, tableLines, withRowFlags, type RowFlags } from './rows.js';
import { interruptible } from './signals.js';

/** Runs an analysis with a progress bar, until it ends or Ctrl-C. */
export function analyse<T>(work: (control: Control) => Promise<T>): Promise<T> {
  return interruptible((signal) => withProgress(true, (onProgress) => work({ signal, onProgress })));
}

export function withTop(command: Command): Command {
  return withRowFlags(command).option(
    '--top <n>',
    'only the highest, highest first (default: every node, in position order)',
    wholeNumber,
  );
}

export function withDirection(command: Command): Command {
  return withRowFlags(command)
    .addOption(new Option('--direction <way>', 'which way edges are followed').choices(WAYS).default('out'))
    .option('--max-distance <hops>', 'search no further', wholeNumber);
}

export interface IterationFlags {
  readonly tolerance?: number;
  readonly maxIterations?: number;
  readonly threads?: number;
  readonly unweighted?: boolean;
}

export function withIteration(command: Command): Command {
  return withTop(command)
    .option(
      '--tolerance <t>',
      'stop when an iteration changes the scores by less than this in all (default: 1e-10)',
      anyNumber,
    )
    .option('--max-iterations <n>', 'fail if that takes more (default: 1000)', wholeNumber)
    .option('--unweighted', "ignore the graph's weights")
    .option(
      '--threads <n>',
      'worker threads (default: one for each core, if the graph is large)',
      wholeNumber,
    );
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
  function* all(): Iterable<number> {
    for (let position = 0; position < graph.order; position++)
      if (arrays[0][position] < Infinity) yield position;
  }
  const positions =
    top === undefined ? all() : topPositions(graph.order, (position) => arrays[0][position], top);
  new RowPrinter(graph, flags).nodes(
    positions,
    Object.fromEntries(Object.keys(columns).map((name, at) => [name, arrays[at]])),
  );
}

export function printFacts(facts: Record<string, number>, { json, header }: RowFlags): void {
  if (json) printJson(facts);
  else writeChunks(tableLines([...(header ? [['name', 'value']] : []), ...Object.entries(facts)]));
}
