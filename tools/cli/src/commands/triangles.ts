import { triangles } from '@k2graph/analytics/node';
import type { Command } from 'commander';
import {
  analyseIndex,
  analysis,
  printFacts,
  printValues,
  withThreads,
  withTop,
  type AnalysisFlags,
} from '../analysis.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withThreads(
    withTop(
      analysis(
        command,
        'count triangles and measure clustering, with directions ignored',
        'triangles web.k2g',
      ),
    ),
  ).option('--nodes', 'list each node: key, triangles, clustering coefficient');
  withSelection(command).action(
    async (path: string, flags: AnalysisFlags & { nodes?: boolean; threads?: number }) => {
      const [graph, { byNode, clustering, ...totals }] = await analyseIndex(path, flags, (opened, options) =>
        triangles(opened, { ...options, threads: flags.threads }),
      );
      if (flags.nodes || flags.top !== undefined)
        printValues(graph, { triangles: byNode, clustering }, flags);
      else printFacts(totals, flags);
    },
  );
}
