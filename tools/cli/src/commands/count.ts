import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { print } from '../output.js';
import { withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';

export function define(command: Command): void {
  query(
    command,
    'count the edges from some nodes to others',
    'count web.k2g --from 0:1000 --to 5000:',
    'count web.k2g --from-prefix http://example.org/news/ --to-domain example.com',
  );
  withSelection(command).action((path: string, flags: QueryFlags & SelectionFlags) => {
    const graph = open(path, flags);
    print(graph.countEdges(selectionOf(graph, flags)));
  });
}
