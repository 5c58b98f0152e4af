import { distances, type SearchOptions } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyse, printValues, withDirection } from '../analysis.js';
import { query, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';

export function define(command: Command): void {
  withDirection(
    query(
      command,
      'list the nodes that a node reaches: key, hops',
      'distances web.k2g 42 --direction in --max-distance 3',
    ),
  )
    .argument('<key>', 'where to start')
    .action(async (path: string, key: string, flags: QueryFlags & SearchOptions) => {
      const graph = await openWhole(path, flags);
      const { direction, maxDistance } = flags;
      printValues(
        graph,
        {
          distance: await analyse((control) => distances(graph, key, { direction, maxDistance, ...control })),
        },
        flags,
      );
    });
}
