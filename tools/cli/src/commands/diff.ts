import { counted, grouped, option, UsageError } from '@k2graph/base';
import { Graph, shareNoKey } from '@k2graph/graph';
import { diff, DIFF_BLOCK_OPTIONS, diffBlocks, type GraphDiff } from '@k2graph/graph/blocks';
import { objectRows, pageOf, ROW_OPTIONS } from '@k2graph/operations/quick';
import type { Command } from 'commander';
import { onIndex, type QueryFlags } from '../arguments.js';
import { addFlags } from '../flags.js';
import { groupingOf } from '../grouping.js';
import { measured } from '../measures.js';
import { aligned, notice, print } from '../output.js';
import { addRowFlags, printRows, type RowFlags } from '../rows.js';
import { addSelection } from '../selection-flags.js';
import { openViews, selectionOf, testedColumns } from '../selection.js';

interface Flags extends QueryFlags, RowFlags {
  readonly by?: string;
  readonly top?: number;
  readonly limit?: number;
  readonly otherSince?: string;
  readonly otherUntil?: string;
  readonly otherEdgeWhere?: readonly string[];
}

const OTHER_OPTIONS = {
  otherSince: option.text('its records from this time on', '--other-since <time>'),
  otherUntil: option.text(
    'its records before this time; either flag replaces both --since and --until',
    '--other-until <time>',
  ),
  otherEdgeWhere: option.texts(
    'its records with this value, in place of --edge-where',
    '--other-edge-where <A=V>',
  ),
};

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

/** Half a window is not taken over from the first side, since `--until June --other-since June` would then be empty. */
async function openSides(path: string, otherPath: string | undefined, flags: Flags): Promise<Graph[]> {
  const { otherSince: since, otherUntil: until, otherEdgeWhere: edgeWhere } = flags;
  if ((otherPath ?? since ?? until ?? edgeWhere) === undefined)
    throw new UsageError(
      'name a second index, or another part of this one with --other-since, --other-until or --other-edge-where',
    );
  const otherFlags = {
    ...flags,
    ...((since ?? until) !== undefined && { since, until }),
    ...(edgeWhere && { edgeWhere }),
  };
  const [first] = await openViews([path], flags, 'scan');
  if (otherPath !== undefined) return [first, ...(await openViews([otherPath], otherFlags, 'scan'))];
  const whole = await measured(new Graph(first.index), testedColumns(flags, 'from', 'to'), flags);
  return [first, whole.view(selectionOf(whole, otherFlags))];
}

export function define(command: Command): void {
  onIndex(
    command,
    'count what was added, removed and kept from one index, or window of time, to another',
    'diff may.k2g june.k2g',
    'diff may.k2g june.k2g --by host --top 20',
    'diff log.k2g --since 2004-05 --until 2004-06 --other-since 2004-06 --other-until 2004-07',
  ).argument('[other]', 'the later index, whose nodes are matched by key (default: the same one)');
  addFlags(command, { ...DIFF_BLOCK_OPTIONS, limit: ROW_OPTIONS.limit });
  addRowFlags(command, true);
  addFlags(command, OTHER_OPTIONS, 'Select otherwise on the later side:');
  addSelection(command).action(async (path: string, otherPath: string | undefined, flags: Flags) => {
    const [by, { top }] = [flags.by === undefined ? undefined : await groupingOf(flags.by), flags];
    if (top !== undefined && !by)
      throw new UsageError('--top keeps the pairs of blocks that changed most, so it needs --by');
    const [first, second] = await openSides(path, otherPath, flags);
    const blocks = by && diffBlocks(first, second, { by, top });
    const total = blocks?.total ?? diff(first, second);
    if (otherPath !== undefined && total.nodes.kept === 0 && first.order > 0 && second.order > 0)
      notice(shareNoKey(first, second));
    if (first.weighted !== second.weighted)
      notice(`only ${(first.weighted ? first : second).index.name} has weights, so none are compared`);
    const table = blocks
      ? objectRows({ from: 'text', to: 'text', ...CHANGES }, () => blocks)
      : objectRows({ of: 'text', ...CHANGES, reweighted: 'integer' }, () => [
          { of: 'nodes', ...total.nodes, reweighted: 0 },
          { of: 'edges', ...total.edges },
        ]);
    const { header, output, format, gzip, json, limit } = flags;
    const wantsRows = (blocks ?? header ?? output ?? format ?? gzip ?? json ?? limit) !== undefined;
    if (wantsRows)
      await printRows({ table: pageOf(table, flags), value: blocks ? undefined : total }, flags, true, [
        path,
        otherPath ?? path,
      ]);
    else printTotal(total);
    if (!blocks) return;
    if (blocks.edgesOutside > 0)
      notice(`left out ${counted(blocks.edgesOutside, 'edge')} with an end in no block`);
    if (total.edges.reweighted > 0)
      notice(`the weight changed on ${counted(total.edges.reweighted, 'kept edge')}`);
  });
}
