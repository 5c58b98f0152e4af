import { pagerank } from '@k2graph/analytics/node';
import type { Command } from 'commander';
import { analyse, iterationOptions, printValues, withIteration, type IterationFlags } from '../analysis.js';
import { anyNumber, collect, query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';

export function define(command: Command): void {
  withIteration(
    query(
      command,
      'rank the nodes by PageRank: key, score',
      'pagerank web.k2g --top 20',
      'pagerank web.k2g --seed 42 --top 20',
    ),
  )
    .option('--alpha <a>', 'the chance of following a link (default: 0.85)', anyNumber)
    .option('--seed <key>', 'personalise: jumps land only on these nodes; repeat it for several', collect)
    .action(
      async (path: string, flags: QueryFlags & IterationFlags & { alpha?: number; seed?: string[] }) => {
        const graph = await openWhole(path, flags);
        const options = {
          ...iterationOptions(flags),
          alpha: flags.alpha,
          personalization: flags.seed?.map((key) => [key, 1] as const),
        };
        printValues(
          graph,
          { score: await analyse((control) => pagerank(graph, { ...options, ...control })) },
          flags,
        );
      },
    );
}
