import { EXPORT_OPTIONS, exportGraph, type ExportOptions } from '@k2graph/graph/node';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { addFlags } from '../flags.js';
import { notice, checkPrintable, write } from '../output.js';
import { fileOf } from '../rows.js';
import { addSelection } from '../selection-flags.js';
import { openViews } from '../selection.js';
import { interruptible } from '../signals.js';

export function define(command: Command): void {
  onIndex(
    command,
    'write the graph, or a selection, in another format',
    'export web.k2g -o web.csv.gz',
    'export web.k2g -o web.graph',
  ).option('-o, --output <file>', 'the file to write (default: standard output)');
  const read = addFlags(command, EXPORT_OPTIONS);
  addSelection(command).action(async (path: string, flags: QueryFlags & { output?: string }) => {
    const [options, file]: [ExportOptions, string?] = [read(), fileOf(flags)];
    if (file === undefined) checkPrintable(options);
    const [graph] = await openViews([path], flags, 'scan');
    const run = (signal?: AbortSignal): ReturnType<typeof exportGraph> =>
      exportGraph(graph, file ?? write, { ...options, signal });
    // With no file to clean up, Ctrl-C may end the process at once.
    const { notices } = await ((file ?? options.labels) === undefined ? run() : interruptible(run));
    notices.forEach(notice);
  });
}
