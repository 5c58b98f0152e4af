import { edgeLines } from '@k2graph/graph/writers/text-lines';
import type { Command } from 'commander';
import { open, query, type QueryFlags } from '../arguments.js';
import { printJsonArray, writeChunks } from '../output.js';
import { selectionOf, withSelection, type SelectionFlags } from '../selection.js';

export function define(command: Command): void {
  query(command, 'list edges, by source and then target', 'edges web.k2g --from 0:1000');
  withSelection(command).action(async (path: string, flags: QueryFlags & SelectionFlags) => {
    const graph = await open(path, flags);
    const selection = selectionOf(graph, flags);
    if (flags.json) printJsonArray(graph.edges(selection));
    else writeChunks(edgeLines(graph, selection));
  });
}
