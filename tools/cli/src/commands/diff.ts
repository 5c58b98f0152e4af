import { counted, grouped } from '@k2graph/base';
import { shareNoKey } from '@k2graph/graph';
import { diff, diffBlocks, type GraphDiff } from '@k2graph/graph/blocks';
import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { groupingOf } from '../grouping.js';
import { openWhole } from '../open.js';
import { aligned, notice, print, printJson } from '../output.js';
import { printTable, withHeader, type RowFlags } from '../rows.js';

function printTotal(total: GraphDiff): void {
  const listed = (changes: object): string =>
    Object.entries(changes)
      .map(([what, count]) => `${grouped(Number(count))} ${what}`)
      .join(', ');
  print(
    aligned([
      ['nodes', listed(total.nodes)],
      ['edges', listed(total.edges)],
    ]),
  );
}

export function define(command: Command): void {
  query(
    withHeader(command, true),
    'count what was added, removed and kept from one index to another',
    'diff may.k2g june.k2g',
    'diff may.k2g june.k2g --by host',
  )
    .argument('<other>', 'the later index; nodes are matched by key')
    .option('--by <grouping>', 'a row for each pair of blocks, by hosts, paths or prefixes as in blocks')
    .action(
      async (path: string, otherPath: string, flags: QueryFlags & RowFlags & { readonly by?: string }) => {
        const by = flags.by === undefined ? undefined : await groupingOf(flags.by);
        const [first, second] = [await openWhole(path, flags), await openWhole(otherPath, flags)];
        const blocks = by && diffBlocks(first, second, { by });
        const total = blocks?.total ?? diff(first, second);
        if (total.nodes.kept === 0 && first.order > 0 && second.order > 0) notice(shareNoKey(first, second));
        if (first.weighted !== second.weighted)
          notice(`only ${first.weighted ? path : otherPath} has weights, so none are compared`);
        if (!blocks) {
          (flags.json ? printJson : printTotal)(total);
          return;
        }

        printTable(['from', 'to', 'added', 'removed', 'kept'], blocks, flags);
        let outside = total.edges.added + total.edges.removed + total.edges.kept;
        for (const { added, removed, kept } of blocks) outside -= added + removed + kept;
        if (outside > 0) notice(`left out ${counted(outside, 'edge')} with an end in no block`);
        if (total.edges.reweighted > 0)
          notice(`the weight changed on ${counted(total.edges.reweighted, 'kept edge')}`);
      },
    );
}
