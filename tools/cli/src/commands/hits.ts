import { hits } from '@k2graph/analytics/node';
import type { Command } from 'commander';
import { analyse, iterationOptions, printValues, withIteration, type IterationFlags } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';

export function define(command: Command): void {
  withIteration(query(command, 'rank the nodes by HITS: key, authority, hub', 'hits web.k2g --top 20'))
    .option('--hubs', 'put the hub score first, and choose the top by it')
    .action(async (path: string, flags: QueryFlags & IterationFlags & { hubs?: boolean }) => {
      const graph = await openWhole(path, flags);
      const { authorities: authority, hubs: hub } = await analyse((control) =>
        hits(graph, { ...iterationOptions(flags), ...control }),
      );
      printValues(graph, flags.hubs ? { hub, authority } : { authority, hub }, flags);
    });
}
