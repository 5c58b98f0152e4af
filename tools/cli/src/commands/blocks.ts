import { counted, quote } from '@k2graph/base';

import { BlockStream, pairTable, type BlockOptions } from '@k2graph/graph/blocks';
import { checkOutputs } from '@k2graph/storage/node';
import { Option, type Command } from 'commander';
import { FORCE_HELP, query, wholeNumber, type QueryFlags } from '../arguments.js';
import { groupingOf, GROUPINGS } from '../grouping.js';
import { open, openForPass } from '../open.js';
import { notice } from '../output.js';
import { printRows, withHeader } from '../rows.js';
import { hasSelection, withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';
import { noticePrecision } from '../sums.js';

interface Flags extends QueryFlags, SelectionFlags, Pick<BlockOptions, 'sort' | 'top' | 'memory'> {
  readonly by: string;
  readonly header?: boolean;
  readonly output?: string;
  readonly force?: boolean;
}

export function define(command: Command): void {
  query(
    command,
    'count the edges between hosts, domains or other blocks of nodes',
    'blocks web.k2g --by host --top 20',
    'blocks web.k2g --by path:1 --from-host example.org',
    'blocks web.k2g --by host --external host -o hosts.k2g',
  )
    .requiredOption('--by <grouping>', `${GROUPINGS}, whose lines are a name, a tab and a prefix`)
    .addOption(
      new Option('--sort <order>', 'most edges first, most weight first, or by name')
        .choices(['count', 'weight', 'name'])
        .default('count'),
    )
    .option('--top <n>', 'keep only the pairs with the most edges, or weight', wholeNumber)
    .option(
      '--memory <size>',
      'memory for the pairs, such as 512M; past it they are counted in several passes (default: 2G)',
    )
    .option('-o, --output <file>', 'write the matrix as a weighted index, whose nodes are the blocks')
    .option('--force', FORCE_HELP);
  withSelection(withHeader(command, true)).action(async (path: string, flags: Flags) => {
    const { output } = flags;
    if (output !== undefined)
      checkOutputs([{ path: output, kind: 'index' }], { inputs: [path], force: flags.force });
    const by = await groupingOf(flags.by);
    const graph = hasSelection(flags) ? open(path, flags) : await openForPass(path, flags);
    const { sort, top, memory } = flags;
    const pairs = new BlockStream(graph, { ...selectionOf(graph, flags), by, sort, top, memory });
    const prefixes = typeof by === 'object' && 'prefixes' in by ? [...by.prefixes] : [];
    const unused = prefixes.filter(([, prefix]) => graph.select({ prefix }).size === 0);
    if (unused.length > 0)
      notice(
        `no node starts with ${quote(unused[0][1])}${unused.length > 1 ? `, nor with ${unused.length - 1} more of the prefixes` : ''}`,
      );

    noticePrecision(graph, graph.size);
    if (output !== undefined) {
      const { savePairs } = await import('@k2graph/indexer/node');
      const { runAndReport } = await import('../report.js');
      await runAndReport({ ...flags, output }, (control) =>
        savePairs(pairs, output, { ...control, memory, force: flags.force }),
      );
    } else printRows(pairTable(pairs, graph.weighted), { header: true, ...flags });
    if (pairs.edgesOutside > 0)
      notice(`left out ${counted(pairs.edgesOutside, 'edge')} with an end in no block`);
  });
}
