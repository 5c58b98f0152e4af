import { annotate, type AnnotateOptions } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import {
  withKeyColumnFlag,
  withOutputFlags,
  withResourceFlags,
  withTableFlags,
  withTempDirFlag,
  type OutputFlags,
} from '../build-flags.js';
import { open } from '../open.js';
import { runAndReport } from '../report.js';

export function define(command: Command): void {
  onIndex(
    command,
    'add the columns of tables to the nodes, as attributes',
    'annotate web.k2g pages.csv -o web.k2g',
    'pagerank web.k2g > pagerank.tsv && k2graph annotate web.k2g pagerank.tsv -o web.k2g',
  ).argument('<tables...>', 'CSV, TSV, JSON or Parquet with a row for each node, or - for standard input');
  withOutputFlags(command).optionsGroup('Reading (by default, all is told from the content):');
  withTempDirFlag(withResourceFlags(withTableFlags(withKeyColumnFlag(command), 'a node'))).action(
    async (path: string, tables: string[], flags: QueryFlags & OutputFlags & AnnotateOptions) => {
      const { output, json: _, quiet: __, checksums: ___, cache: ____, ...options } = flags;
      const graph = open(path, flags);
      await runAndReport(flags, (control) => annotate(graph, tables, output, { ...options, ...control }));
    },
  );
}
