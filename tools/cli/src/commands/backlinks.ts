import { counted, UsageError } from '@k2graph/base';
import { backlinks, HOST_GROUPINGS, type BacklinkOptions } from '@k2graph/graph/blocks';
import { Option, type Command } from 'commander';
import { query, wholeNumber, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { notice, printJsonArray, writeChunks } from '../output.js';
import { tableLines } from '../result-lines.js';
import { partsOf, unionOf, withSelection, type SelectionFlags } from '../selection.js';

type Flags = QueryFlags & SelectionFlags & Pick<BacklinkOptions, 'by' | 'atLeast' | 'top'>;

export function define(command: Command): void {
  query(
    command,
    'list who links to the targets from outside them',
    'backlinks web.k2g --to-domain example.org --by host --top 20',
    'backlinks web.k2g --to-domain a.org --to-domain b.org --to-domain c.org --by domain --at-least 2',
  )
    .addOption(
      new Option('--by <grouping>', 'what a row stands for')
        .choices(['key', ...HOST_GROUPINGS])
        .default('key'),
    )
    .option(
      '--at-least <k>',
      'keep those that link to this many targets; each --to flag, or line of --to-file, is one',
      wholeNumber,
    )
    .option('--top <n>', 'keep only the rows with the most edges', wholeNumber);
  withSelection(command).action((path: string, flags: Flags) => {
    const graph = open(path, flags);
    const { from, to } = partsOf(graph, flags);
    if (!to) throw new UsageError('name the targets, as with --to-domain example.org');
    const { by, atLeast, top } = flags;
    const rows = backlinks(graph, { from: unionOf(from), to, by, atLeast, top });
    if (flags.json) printJsonArray(rows);
    else writeChunks(tableLines(['from', 'edges', 'sources', 'targets'], rows));
    if (rows.edgesOutside > 0)
      notice(`left out ${counted(rows.edgesOutside, 'edge')} whose source has no host`);
  });
}
