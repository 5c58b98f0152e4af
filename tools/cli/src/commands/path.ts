import { shortestPath, type SearchOptions } from '@k2graph/analytics';
import { quote } from '@k2graph/base';
import type { Command } from 'commander';
import { analyse, withDirection } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';
import { notice, printJson } from '../output.js';
import { RowPrinter } from '../rows.js';

export function define(command: Command): void {
  withDirection(query(command, 'find a path with the fewest hops, a key a line', 'path web.k2g 42 7'))
    .argument('<source>', 'a key')
    .argument('<target>', 'a key')
    .action(async (path: string, source: string, target: string, flags: QueryFlags & SearchOptions) => {
      const graph = await openWhole(path, flags);
      const { direction, maxDistance } = flags;
      const keys = await analyse((control) =>
        shortestPath(graph, source, target, { direction, maxDistance, ...control }),
      );
      if (!keys) notice(`there is no path from ${quote(source)} to ${quote(target)}`);
      if (!keys && flags.json) printJson(null);
      else new RowPrinter(graph, flags).nodes((keys ?? []).map((key) => graph.positionOf(key)));
    });
}
