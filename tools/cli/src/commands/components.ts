import { strongComponents, weakComponents } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyse, printFacts, printValues } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';
import { withRowFlags } from '../rows.js';

export function define(command: Command): void {
  query(withRowFlags(command), 'count the connected components', 'components web.k2g --strong --json')
    .option('--strong', 'strongly connected ones')
    .option('--nodes', "list each node's component")
    .action(async (path: string, flags: QueryFlags & { strong?: boolean; nodes?: boolean }) => {
      const graph = await openWhole(path, flags);
      const { count, largest, sizes, labels } = await analyse((control) =>
        (flags.strong ? strongComponents : weakComponents)(graph, control),
      );
      if (flags.nodes) printValues(graph, { component: labels }, flags);
      else
        printFacts(
          { count, largest, singletons: sizes.reduce((sum, size) => sum + Number(size === 1), 0) },
          flags,
        );
    });
}
