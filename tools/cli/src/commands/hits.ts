import { hits } from '@k2graph/analytics/node';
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
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withIteration(
    analysis(command, 'rank the nodes by HITS: key, authority, hub', 'hits web.k2g --top 20'),
  ).option('--hubs', 'put the hub score first, and choose the top by it');
  withSelection(command).action(
    async (path: string, flags: AnalysisFlags & IterationFlags & { hubs?: boolean }) => {
      const [graph, { authorities: authority, hubs: hub }] = await analyseIndex(
        path,
        flags,
        (opened, options) => hits(opened, { ...options, ...iterationOptions(flags) }),
      );
      printValues(graph, flags.hubs ? { hub, authority } : { authority, hub }, flags);
    },
  );
}
