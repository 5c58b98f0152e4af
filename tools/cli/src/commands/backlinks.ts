import { counted, mapped, UsageError } from '@k2graph/base';
import { HOST_GROUPINGS, filterOf } from '@k2graph/graph';
import { backlinks, type Backlink, type BacklinkOptions } from '@k2graph/graph/blocks';
import { Option, type Command } from 'commander';
import { query, wholeNumber, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { notice } from '../output.js';
import { keyColumn, printKeyed, printTable, withRowFlags, type RowFlags } from '../rows.js';
import { withSelection, type SelectionFlags } from '../selection-flags.js';
import { partsOf, unionOf } from '../selection.js';

type Flags = QueryFlags & RowFlags & SelectionFlags & Pick<BacklinkOptions, 'by' | 'atLeast' | 'top'>;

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
  withSelection(withRowFlags(command, true)).action((path: string, flags: Flags) => {
    const graph = open(path, flags);
    const { from, to } = partsOf(graph, flags);
    if (!to) throw new UsageError('name the targets, as with --to-domain example.org');
    const { by, atLeast, top } = flags;
    if (flags.show && by !== 'key')
      throw new UsageError('--show is for rows that are nodes, so it needs --by key');
    const rows = backlinks(graph, { ...filterOf(flags), from: unionOf(from), to, by, atLeast, top });
    const counts = ['edges', 'sources', 'targets'] as const;
    const { sourceKeys } = graph.index;
    const columns = [
      keyColumn(sourceKeys, 'from'),
      ...counts.map((name) => ({ name, type: 'integer' as const })),
    ];
    const cellsOf = (row: Backlink): number[] => [
      sourceKeys.positionOf(row.from),
      ...counts.map((name) => row[name]),
    ];
    if (flags.show)
      printKeyed(graph, { columns, rows: () => mapped(rows, cellsOf) }, { header: true, ...flags });
    else printTable(['from', ...counts], rows, flags);
    if (rows.edgesOutside > 0)
      notice(`left out ${counted(rows.edgesOutside, 'edge')} whose source has no host`);
  });
}
