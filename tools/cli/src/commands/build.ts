import { buildGraph } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { withExample } from '../arguments.js';
import {
  buildOptionsOf,
  runAndReport,
  withInputFlags,
  withLayoutFlags,
  withOutputFlags,
  withResourceFlags,
  withTempDirFlag,
  type BuildFlags,
} from '../build-flags.js';

export function define(command: Command): void {
  withExample(
    command,
    'build links.tsv.gz -o web.k2g',
    'build uk-2002.graph --labels uk-2002.urls.gz -o uk.k2g',
    'build old.k2g -o new.k2g',
  )
    .description('build an index from an edge list, another graph file or an index')
    .argument('<inputs...>', 'files, or - for standard input');
  for (const addFlags of [
    withOutputFlags,
    withInputFlags,
    withLayoutFlags,
    withResourceFlags,
    withTempDirFlag,
  ])
    addFlags(command);
  command.action((inputs: string[], flags: BuildFlags) =>
    runAndReport(flags, (control) =>
      buildGraph(inputs, flags.output, { ...buildOptionsOf(flags), ...control }),
    ),
  );
}
