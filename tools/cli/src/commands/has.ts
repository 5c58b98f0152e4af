import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { print } from '../output.js';

export function define(command: Command): void {
  query(command, 'say whether an edge exists: true or false', 'has web.k2g 42 7')
    .argument('<source>', 'a key')
    .argument('<target>', 'a key')
    .action((path: string, source: string, target: string, flags: QueryFlags) => {
      print(open(path, flags).hasEdge(source, target));
    });
}
