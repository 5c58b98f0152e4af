import { betweenness, type BetweennessOptions } from '@k2graph/analytics/node';
import type { Command } from 'commander';
import {
  analyseIndex,
  analysis,
  printValues,
  withSeed,
  withThreads,
  withTop,
  type AnalysisFlags,
} from '../analysis.js';
import { wholeNumber } from '../arguments.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withTop(
    analysis(
      command,
      'rank the nodes by the shortest paths through them: key, betweenness',
      'betweenness web.k2g --samples 1000 --top 20',
    ),
  ).option(
    '--samples <n>',
    'estimate it from this many random sources (default: exact, from every node)',
    wholeNumber,
  );
  withSelection(withThreads(withSeed(command))).action(
    async (path: string, flags: AnalysisFlags & BetweennessOptions) => {
      const { samples, seed, threads } = flags;
      const [graph, score] = await analyseIndex(path, flags, (opened, options) =>
        betweenness(opened, { ...options, samples, seed, threads }),
      );
      printValues(graph, { betweenness: score }, flags);
    },
  );
}
