import { basename } from 'node:path';
import { UsageError } from '@k2graph/base';
import { hasFilter } from '@k2graph/graph';
import { Option, type Command } from 'commander';
import { FORCE_HELP, onIndex, wholeNumber, type QueryFlags } from '../arguments.js';
import { open, openForPass } from '../open.js';
import { hasSelection, withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';

interface Flags extends QueryFlags, SelectionFlags {
  readonly output: string;
  readonly force?: boolean;
  readonly title?: string;
  readonly size?: number;
  readonly weights?: boolean;
  readonly mirror?: boolean;
  readonly degrees?: boolean;
}

export function define(command: Command): void {
  onIndex(
    command,
    'draw the adjacency matrix, or the degree distribution',
    'plot web.k2g -o web.png',
    'plot web.k2g --from-host example.org --to-host example.org -o site.svg',
  )
    .requiredOption('-o, --output <file>', 'a .png or .svg file')
    .option('--title <text>', 'the title (default: the name of the index)')
    .option(
      '--size <pixels>',
      'the most pixels along a side of the matrix, up to 4096 (default: 512)',
      wholeNumber,
    )
    .option('--force', FORCE_HELP)
    .option('--weights', 'colour by the sum of the weights, not the number of edges')
    .option('--mirror', 'show an undirected edge on both sides of the diagonal')
    .addOption(
      new Option('--degrees', 'plot the degree distribution').conflicts(['size', 'weights', 'mirror']),
    );
  withSelection(command).action(async (path: string, flags: Flags) => {
    const { output, size, weights, mirror } = flags;
    const graph = hasSelection(flags) ? open(path, flags) : await openForPass(path, flags);
    const { title = basename(graph.index.name) } = flags;
    const selection = selectionOf(graph, flags);
    if (flags.degrees && (selection.from ?? selection.to ?? hasFilter(selection)))
      throw new UsageError('--degrees plots the whole graph; for a part of it, run "k2graph subgraph" first');
    const { degreeFigure, matrixFigure, saveFigure } = await import('@k2graph/explorer/plot');
    await saveFigure(output, { inputs: [path], force: flags.force }, () =>
      flags.degrees
        ? degreeFigure(graph, title)
        : matrixFigure(graph, title, { ...selection, size, weights, mirror }),
    );
  });
}
