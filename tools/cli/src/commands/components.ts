import { strongComponents, weakComponents } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyseIndex, analysis, printFacts, printValues, type AnalysisFlags } from '../analysis.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  analysis(command, 'count the connected components', 'components web.k2g --strong --json')
    .option('--strong', 'strongly connected ones')
    .option('--nodes', "list each node's component");
  withSelection(command).action(
    async (path: string, flags: AnalysisFlags & { strong?: boolean; nodes?: boolean }) => {
      const [graph, { count, largest, sizes, labels }] = await analyseIndex(
        path,
        flags,
        flags.strong ? strongComponents : weakComponents,
      );
      if (flags.nodes)
        printValues(graph, { [flags.strong ? 'strongComponent' : 'component']: labels }, flags);
      else
        printFacts(
          { count, largest, singletons: sizes.reduce((sum, size) => sum + Number(size === 1), 0) },
          flags,
        );
    },
  );
}
