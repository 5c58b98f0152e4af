import { coreNumbers } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyseIndex, analysis, printValues, withTop, type AnalysisFlags } from '../analysis.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withTop(
    analysis(command, 'find the deepest k-core that each node is in: key, k', 'cores web.k2g --top 20'),
  );
  withSelection(command).action(async (path: string, flags: AnalysisFlags) => {
    const [graph, core] = await analyseIndex(path, flags, coreNumbers);
    printValues(graph, { core }, flags);
  });
}
