import { NotFoundError, quote } from '@k2graph/base';
import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { print } from '../output.js';

export function define(command: Command): void {
  query(command, "print one edge's weight", 'weight flights.k2g SFO LAX')
    .argument('<source>', 'a key')
    .argument('<target>', 'a key')
    .action((path: string, source: string, target: string, flags: QueryFlags) => {
      const weight = open(path, flags).edgeWeight(source, target);
      if (weight === undefined)
        throw new NotFoundError(`${path} has no edge from ${quote(source)} to ${quote(target)}`);
      print(weight);
    });
}
