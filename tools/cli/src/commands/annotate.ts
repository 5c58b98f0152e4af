import { annotate, NODE_OPTIONS, TABLE_OPTIONS } from '@k2graph/indexer/node';
import { Option, type Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { addIndexOutput, READING, RESOURCE_GROUP, type OutputFlags } from '../build-flags.js';
import { addFlagGroups } from '../flags.js';
import { open } from '../open.js';
import { runAndReport } from '../report.js';

export function define(command: Command): void {
  onIndex(
    command,
    'add the columns of tables to the nodes, as attributes',
    'annotate web.k2g pages.csv -o web.k2g',
    'pagerank web.k2g > pagerank.tsv && k2graph annotate web.k2g pagerank.tsv -o web.k2g',
  ).argument('<tables...>', 'CSV, TSV, JSON or Parquet with a row for each node, or - for standard input');
  const read = addFlagGroups(addIndexOutput(command), {
    [READING]: { keyColumn: NODE_OPTIONS.keyColumn, ...TABLE_OPTIONS },
    ...RESOURCE_GROUP,
  });
  command
    .addOption(new Option('--no-header', 'the first row is a node').helpGroup(READING))
    .addOption(new Option('--no-quotes', 'double quotes are ordinary text').helpGroup(READING))
    .action(async (path: string, tables: string[], flags: QueryFlags & OutputFlags) => {
      const [graph, { output, force }] = [open(path, flags), flags];
      await runAndReport(flags, (control) =>
        annotate(graph, tables, output, { ...read(), force, ...control }),
      );
    });
}
