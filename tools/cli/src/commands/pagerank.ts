import { pagerank } from '@k2graph/analytics/node';
import type { Command } from 'commander';
import {
  analyseIndex,
  analysis,
  iterationOptions,
  printValues,
  withIteration,
  type AnalysisFlags,
  type IterationFlags,
} from '../analysis.js';
import { anyNumber, collect } from '../arguments.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withIteration(
    analysis(
      command,
      'rank the nodes by PageRank: key, pagerank',
      'pagerank web.k2g --top 20',
      'pagerank web.k2g --seed 42 --top 20',
      'pagerank web.k2g --from-domain example.org --to-domain example.org',
    ),
  )
    .option('--alpha <a>', 'the chance of following a link (default: 0.85)', anyNumber)
    .option('--seed <key>', 'personalise: jumps land only on these nodes; repeat it for several', collect);
  withSelection(command).action(
    async (path: string, flags: AnalysisFlags & IterationFlags & { alpha?: number; seed?: string[] }) => {
      const own = {
        ...iterationOptions(flags),
        alpha: flags.alpha,
        personalization: flags.seed?.map((key) => [key, 1] as const),
      };
      const [graph, score] = await analyseIndex(path, flags, (opened, options) =>
        pagerank(opened, { ...options, ...own }),
      );
      printValues(graph, { pagerank: score }, flags);
    },
  );
}
