import { expectKeys } from '@k2graph/graph';
import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';

import { printNodes, withRowFlags, type RowFlags } from '../rows.js';

export function define(command: Command): void {
  query(withRowFlags(command), "list a node's neighbours, a key a line", 'neighbors web.k2g 42 --in')
    .argument('<key>', 'the node')
    .option('--in', 'the nodes that link to it, not those that it links to')
    .action((path: string, key: string, flags: QueryFlags & RowFlags & { in?: boolean }) => {
      const graph = open(path, flags);
      const neighbors = graph.positions.listNeighbors(
        graph.positionOf(key, flags.in ? 'target' : 'source'),
        flags.in ?? false,
      );
      expectKeys(graph.index, () => neighbors);
      printNodes(graph, graph.index.sourceKeys, neighbors, flags);
    });
}
