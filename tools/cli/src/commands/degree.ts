import type { Command } from 'commander';
import { open, query, type QueryFlags } from '../arguments.js';
import { print } from '../output.js';

export function define(command: Command): void {
  query(command, "count a node's neighbours", 'degree web.k2g 42 --in')
    .argument('<key>', 'the node')
    .option('--in', 'the nodes that link to it, not those that it links to')
    .action(async (path: string, key: string, flags: QueryFlags & { in?: boolean }) => {
      const graph = await open(path, flags);
      print(flags.in ? graph.inDegree(key) : graph.outDegree(key));
    });
}
