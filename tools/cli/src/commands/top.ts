import type { Command } from 'commander';
import { query, wholeNumber, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { printJsonArray, writeChunks } from '../output.js';
import { rankedLines } from '../result-lines.js';
import { selectionOf, withSelection, type SelectionFlags } from '../selection.js';

export function define(command: Command): void {
  query(
    command,
    'list the heaviest edges: source, target, weight',
    'top web.k2g -k 20 --from-domain example.org --to-domain example.com',
  )
    .option('-k <n>', 'how many', wholeNumber, 10)
    .option('--lightest', 'the lightest instead');
  withSelection(command).action(
    (path: string, flags: QueryFlags & SelectionFlags & { k: number; lightest?: boolean }) => {
      const graph = open(path, flags);
      const options = { ...selectionOf(graph, flags), k: flags.k, lightest: flags.lightest };
      if (flags.json) printJsonArray(graph.topEdges(options));
      else writeChunks(rankedLines(graph, options));
    },
  );
}
