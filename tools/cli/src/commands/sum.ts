import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';
import { printSum } from '../sums.js';

export function define(command: Command): void {
  query(
    command,
    'add up the weights of the edges from some nodes to others',
    'sum flights.k2g --from-prefix S --to-prefix L',
  );
  withSelection(command).action((path: string, flags: QueryFlags & SelectionFlags) => {
    const graph = open(path, flags);
    printSum(graph, selectionOf(graph, flags));
  });
}
