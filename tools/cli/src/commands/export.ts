import { EXPORT_FORMATS, exportGraph, type ExportOptions } from '@k2graph/graph/node';
import { Option, type Command } from 'commander';
import { FORCE_HELP, onIndex, type QueryFlags } from '../arguments.js';
import { open, openWhole } from '../open.js';
import { checkPrintable, notice, write } from '../output.js';
import { hasSelection, withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';
import { interruptible } from '../signals.js';

interface Flags
  extends QueryFlags, SelectionFlags, Pick<ExportOptions, 'format' | 'gzip' | 'raw' | 'labels' | 'force'> {
  readonly output?: string;
}

export function define(command: Command): void {
  onIndex(
    command,
    'write the graph, or a selection, in another format',
    'export web.k2g -o web.csv.gz',
    'export web.k2g -o web.graph',
  )
    .option('-o, --output <file>', 'the file to write (default: standard output)')
    .addOption(
      new Option('--format <format>', "the format (default: by the output's extension, else tsv)").choices(
        EXPORT_FORMATS,
      ),
    )
    .option('--gzip', 'compress it (default: if the output ends in .gz)')
    .option(
      '--labels <file>',
      'where a format that numbers its nodes lists their keys (default: beside the output)',
    )
    .option('--force', FORCE_HELP)
    .option('--raw', 'in CSV, write keys as they are, even those that a spreadsheet would run as formulas');
  withSelection(command).action(async (path: string, flags: Flags) => {
    const { output, format, gzip, raw, labels, force } = flags;
    if ((output ?? '-') === '-') checkPrintable(flags);
    const graph = hasSelection(flags) ? open(path, flags) : await openWhole(path, flags);
    const options = { ...selectionOf(graph, flags), format, gzip, raw, labels, force };
    const run = (signal?: AbortSignal): ReturnType<typeof exportGraph> =>
      exportGraph(graph, output === undefined || output === '-' ? write : output, { ...options, signal });
    // With no file to clean up, Ctrl-C may end the process at once.
    const { notices } = await ((output ?? labels) === undefined ? run() : interruptible(run));
    notices.forEach(notice);
  });
}
