import { shortestPath, type SearchOptions } from '@k2graph/analytics';
import { quote } from '@k2graph/base';
import type { Command } from 'commander';
import { analyse, withDirection } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';
import { notice, printJson, printJsonArray, writeChunks } from '../output.js';
import { valueLines } from '../result-lines.js';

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
      else if (flags.json) printJsonArray(keys ?? []);
      else
        writeChunks(
          valueLines(
            graph,
            (keys ?? []).map((key) => graph.positionOf(key)),
            [],
          ),
        );
    });
}
