import { counted, grouped, UsageError } from '@k2graph/base';
import { shareNoKey } from '@k2graph/graph';
import { diff, DIFF_BLOCK_OPTIONS, diffBlocks, type GraphDiff } from '@k2graph/graph/blocks';
import { objectRows, pageOf, ROW_OPTIONS } from '@k2graph/operations/quick';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { addFlags } from '../flags.js';
import { groupingOf } from '../grouping.js';
import { aligned, notice, print } from '../output.js';
import { addRowFlags, printRows, type RowFlags } from '../rows.js';
import { addSelection } from '../selection-flags.js';
import { openViews } from '../selection.js';

type Flags = QueryFlags & RowFlags & { readonly by?: string; readonly top?: number; readonly limit?: number };

const CHANGES = { added: 'integer', removed: 'integer', kept: 'integer' } as const;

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
  onIndex(
    command,
    'count what was added, removed and kept from one index to another',
    'diff may.k2g june.k2g',
    'diff may.k2g june.k2g --by host --top 20',
  ).argument('<other>', 'the later index; nodes are matched by key');
  addFlags(command, { ...DIFF_BLOCK_OPTIONS, limit: ROW_OPTIONS.limit });
  addRowFlags(command, true);
  addSelection(command).action(async (path: string, otherPath: string, flags: Flags) => {
    const [by, { top }] = [flags.by === undefined ? undefined : await groupingOf(flags.by), flags];
    if (top !== undefined && !by)
      throw new UsageError('--top keeps the pairs of blocks that changed most, so it needs --by');
    const [first, second] = await openViews([path, otherPath], flags, 'scan');
    const blocks = by && diffBlocks(first, second, { by, top });
    const total = blocks?.total ?? diff(first, second);
    if (total.nodes.kept === 0 && first.order > 0 && second.order > 0) notice(shareNoKey(first, second));
    if (first.weighted !== second.weighted)
      notice(`only ${(first.weighted ? first : second).index.name} has weights, so none are compared`);
    const table = blocks
      ? objectRows({ from: 'text', to: 'text', ...CHANGES }, () => blocks)
      : objectRows({ of: 'text', ...CHANGES, reweighted: 'integer' }, () => [
          { of: 'nodes', ...total.nodes, reweighted: 0 },
          { of: 'edges', ...total.edges },
        ]);
    const wantsRows = [blocks, flags.header, flags.output, flags.format, flags.json, flags.limit].some(
      (given) => given !== undefined,
    );
    if (wantsRows)
      await printRows({ table: pageOf(table, flags), value: blocks ? undefined : total }, flags, true, [
        path,
        otherPath,
      ]);
    else printTotal(total);
    if (!blocks) return;
    if (blocks.edgesOutside > 0)
      notice(`left out ${counted(blocks.edgesOutside, 'edge')} with an end in no block`);
    if (total.edges.reweighted > 0)
      notice(`the weight changed on ${counted(total.edges.reweighted, 'kept edge')}`);
  });
}
