import { exportNodes, type NodeExportOptions } from '@k2graph/graph/node';
import { Option, type Command } from 'commander';
import { ROW_FORMATS } from '@k2graph/formats';
import { collect, FORCE_HELP, query, wholeNumber, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { checkPrintable, write } from '../output.js';
import { namesIn, withHeader } from '../rows.js';
import { withNodeSelection } from '../selection-flags.js';
import { selectedNodes } from '../selection.js';
import { interruptible } from '../signals.js';

type Flags = QueryFlags & Omit<NodeExportOptions, 'select' | 'signal'> & { readonly output?: string };

export function define(command: Command): void {
  query(
    command,
    'list the nodes, with their hosts, degrees and attributes',
    'nodes web.k2g -o nodes.parquet',
    'nodes web.k2g --domain example.org --where lang=fr --columns key,title,inDegree',
  )
    .option(
      '--columns <names>',
      'any of key, host, domain, inDegree, outDegree, degree and the attributes (default: key, the host of a text key, the first two degrees and every attribute)',
      collect,
    )
    .option('--sort <column>', 'from the highest number in this column down (default: position order)')
    .option('--top <n>', 'only the first so many', wholeNumber)
    .addOption(
      new Option('-o, --output <file>', 'the file to write (default: standard output)').conflicts('json'),
    )
    .addOption(
      new Option('--format <format>', "the format (default: by the output's extension, else tsv)")
        .choices(ROW_FORMATS)
        .conflicts('json'),
    )
    .addOption(new Option('--gzip', 'compress it (default: if the output ends in .gz)').conflicts('json'))
    .option('--force', FORCE_HELP)
    .option('--raw', 'in CSV, write texts as they are, even those that a spreadsheet would run as formulas');
  withNodeSelection(withHeader(command, true)).action(async (path: string, flags: Flags) => {
    const { output = '-', format, header, gzip, raw, force, sort, top } = flags;
    if (output === '-') checkPrintable(flags);
    const graph = open(path, flags);
    const rows = {
      sort,
      top,
      select: selectedNodes(graph, flags),
      columns: flags.columns && namesIn(graph, flags.columns),
    };
    const options = { ...rows, format: flags.json ? 'json' : format, header, gzip, raw, force };
    if (output === '-') await exportNodes(graph, write, options);
    else await interruptible((signal) => exportNodes(graph, output, { ...options, signal }));
  });
}
