import { triangles } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyse, printFacts, printValues, withTop } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';

export function define(command: Command): void {
  withTop(
    query(command, 'count triangles and measure clustering, with directions ignored', 'triangles web.k2g'),
  )
    .option('--nodes', 'list each node: key, triangles, clustering coefficient')
    .action(async (path: string, flags: QueryFlags & { nodes?: boolean; top?: number }) => {
      const graph = await openWhole(path, flags);
      const { byNode, clustering, ...totals } = await analyse((control) => triangles(graph, control));
      if (flags.nodes || flags.top !== undefined)
        printValues(graph, { triangles: byNode, clustering }, flags);
      else printFacts(totals, flags);
    });
}
