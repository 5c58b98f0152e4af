import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { printJsonArray, writeChunks } from '../output.js';
import { neighborLines } from '../result-lines.js';

export function define(command: Command): void {
  query(command, "list a node's neighbours, a key a line", 'neighbors web.k2g 42 --in')
    .argument('<key>', 'the node')
    .option('--in', 'the nodes that link to it, not those that it links to')
    .action((path: string, key: string, flags: QueryFlags & { in?: boolean }) => {
      const graph = open(path, flags);
      if (flags.json) printJsonArray(flags.in ? graph.inNeighbors(key) : graph.outNeighbors(key));
      else writeChunks(neighborLines(graph, key, flags.in ?? false));
    });
}
