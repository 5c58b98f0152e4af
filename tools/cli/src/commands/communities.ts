import { communities, type CommunityOptions } from '@k2graph/analytics';
import type { Command } from 'commander';
import {
  analyseIndex,
  analysis,
  printFacts,
  printValues,
  withSeed,
  type AnalysisFlags,
} from '../analysis.js';
import { anyNumber } from '../arguments.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  analysis(
    command,
    'find communities by the Leiden algorithm, with directions ignored',
    'communities web.k2g --json',
    'communities web.k2g --nodes > community.tsv',
  )
    .option('--nodes', "list each node's community")
    .option('--resolution <r>', 'higher gives more and smaller ones (default: 1)', anyNumber)
    .option('--unweighted', "ignore the graph's weights");
  withSelection(withSeed(command)).action(
    async (
      path: string,
      flags: AnalysisFlags & CommunityOptions & { nodes?: boolean; unweighted?: boolean },
    ) => {
      const { resolution, seed, unweighted } = flags;
      const [graph, { count, largest, modularity, labels }] = await analyseIndex(
        path,
        flags,
        (opened, options) => communities(opened, { ...options, resolution, seed, weighted: !unweighted }),
      );
      if (flags.nodes) printValues(graph, { community: labels }, flags);
      else printFacts({ count, largest, modularity }, flags);
    },
  );
}
