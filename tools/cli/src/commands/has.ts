import type { Command } from 'commander';
import { open, query, type QueryFlags } from '../arguments.js';
import { print } from '../output.js';

export function define(command: Command): void {
  query(command, 'say whether an edge exists: true or false', 'has web.k2g 42 7')
    .argument('<source>', 'a key')
    .argument('<target>', 'a key')
    .action(async (path: string, source: string, target: string, flags: QueryFlags) => {
      print((await open(path, flags)).hasEdge(source, target));
    });
}
