import { basename } from 'node:path';
import { FILE_OPTIONS } from '@k2graph/graph/node';
import { Option, type Command } from 'commander';
import { onIndex, wholeNumber, type QueryFlags } from '../arguments.js';
import { addFlags } from '../flags.js';
import { addSelection } from '../selection-flags.js';
import { openViews } from '../selection.js';

interface Flags extends QueryFlags {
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
    'plot web.k2g --within host:example.org -o site.svg',
  )
    .requiredOption('-o, --output <file>', 'a .png or .svg file')
    .option('--title <text>', 'the title (default: the name of the index)')
    .option(
      '--size <pixels>',
      'the most pixels along a side of the matrix, up to 4096 (default: 512)',
      wholeNumber,
    )
    .option('--weights', 'colour by the sum of the weights, not the number of edges')
    .option('--mirror', 'show an undirected edge on both sides of the diagonal')
    .addOption(
      new Option('--degrees', 'plot the degree distribution').conflicts(['size', 'weights', 'mirror']),
    );
  addFlags(command, { force: FILE_OPTIONS.force });
  addSelection(command).action(async (path: string, flags: Flags) => {
    const { output, size, weights, mirror } = flags;
    const [graph] = await openViews([path], flags, 'pass');
    const { title = basename(graph.index.name) } = flags;
    const { degreeFigure, matrixFigure, saveFigure } = await import('@k2graph/explorer/plot');
    await saveFigure(output, { inputs: [path], force: flags.force }, () =>
      flags.degrees ? degreeFigure(graph, title) : matrixFigure(graph, title, { size, weights, mirror }),
    );
  });
}
