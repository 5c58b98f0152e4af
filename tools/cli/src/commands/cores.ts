import { coreNumbers } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyse, printValues, withTop } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';

export function define(command: Command): void {
  withTop(
    query(command, 'find the deepest k-core that each node is in: key, k', 'cores web.k2g --top 20'),
  ).action(async (path: string, flags: QueryFlags) => {
    const graph = await openWhole(path, flags);
    printValues(graph, { core: await analyse((control) => coreNumbers(graph, control)) }, flags);
  });
}
