/** The step that matches rows to nodes, and gives the graph the nodes and keys that the rows call for. */

import { flag, counted, InputError, quote, UsageError } from '@k2graph/base';
import { freeName } from '@k2graph/formats';
import { BipartiteKeys, PermutedKeys, type Keys } from '@k2graph/graph';
import { decodeKey, plainInteger } from '@k2graph/succinct';
import type { PageSizes } from '../page-sizes.js';
import type { NodeTableReport } from '../report.js';
import { NO_POSITION, type Numbered } from '../steps/numbering.js';
import type { StepContext } from '../steps/step.js';
import type { StoredBlob } from '../store/blobs.js';
import { openKeys, type StoredSections } from '../store/sections.js';
import type { Store } from '../store/store.js';
import { keepingCodes } from './codes.js';
import { gather, joinColumns, partsByPosition, type NodeColumn } from './columns.js';
import { latestOnly } from './latest.js';
import { mergedKeys, settled, sortedKeys, withUrlsNormalized, type NewKeys } from './new-keys.js';
import { RowMatcher, type MatchRules } from './row-matcher.js';
import { RowWriter, type ParsedRows } from './rows.js';
import { updateColumn } from './update-column.js';

export interface MatchJob extends MatchRules {
  readonly keys: StoredSections;
  /** From the graph's own files. */
  readonly own: readonly ParsedRows[];
  /** From indexes. */
  readonly columns: readonly NodeColumn[];
  readonly keysFrom?: string;
  readonly normalizeUrls?: boolean;
  readonly inputOrder: boolean;

  readonly pageSizes: PageSizes;
}

export interface MatchedRows {
  /** By the positions that the nodes had, which those that were added follow. */
  readonly columns: readonly NodeColumn[];
  readonly renumbered?: Omit<Numbered, 'numbering'> & { readonly moves?: StoredBlob };
  readonly mergedKeys?: number;
  readonly tables: readonly NodeTableReport[];
  readonly notices: readonly string[];
}

/** The values of an attribute as keys, and the other columns with the old keys among them. */
function keysFrom(
  name: string,
  columns: readonly NodeColumn[],
  matcher: RowMatcher,
  store: Store,
  pageSizes: PageSizes,
): NewKeys & { columns: NodeColumn[] } {
  const column =
    columns.find((found) => found.name === name) ??
    columns.find((found) => found.name.toLowerCase() === name.toLowerCase());
  if (!column)
    throw new UsageError(
      `the nodes have no attribute ${quote(name)} to take keys from; ${
        columns.length > 0
          ? `they have ${columns
              .slice(0, 20)
              .map((found) => quote(found.name))
              .join(', ')}`
          : `a table with ${flag('nodes')} gives them some`
      }`,
    );
  if (matcher.keys instanceof BipartiteKeys)
    throw new UsageError(
      'a bipartite graph tells its sides by their ids, so it cannot take its keys from an attribute',
    );
  const nodes = matcher.keys.count + matcher.added.count;
  const cellAt = gather(column, [0, nodes], []);
  const valueAt = (node: number): Uint8Array | undefined => {
    const cell = cellAt(node);
    return cell && cell.length > 1 ? cell.subarray(1) : undefined;
  };
  const named = sortedKeys(nodes, (node) => valueAt(node) ?? matcher.keyAt(node), store, pageSizes);

  const old = new RowWriter(store, 1 << 22);
  const owners = new Uint32Array(nodes).fill(NO_POSITION);
  const shown = (node: number): string => quote(decodeKey(matcher.keyAt(node)));
  let nameless = 0;
  named.ranks.forEach((rank, node) => {
    if (owners[rank] !== NO_POSITION)
      throw new InputError(
        `the nodes ${shown(owners[rank])} and ${shown(node)} would both have the key ${quote(decodeKey(valueAt(node) ?? matcher.keyAt(node)))}; without ${flag('keysFrom')} they stay apart, and --show ${name} prints it beside their keys`,
      );
    owners[rank] = node;
    nameless += Number(!valueAt(node));
    const key = matcher.keyAt(node);
    old.addRow(node);
    old.set(
      0,
      matcher.keys.type === 'integer' && plainInteger(key, 0, key.length) >= 0 ? 'integer' : 'text',
      key,
      0,
      key.length,
    );
  });
  if (nameless > 0)
    matcher.notices.push(
      `found no ${quote(name)} for ${counted(nameless, 'node')}; each of those keeps its key`,
    );
  const others = columns.filter((other) => other !== column);
  const id = freeName(
    'id',
    others.map((other) => other.name),
  );
  return { ...named, columns: [{ name: id, parts: partsByPosition(old, store) }, ...others] };
}

export function matchRows(job: MatchJob, { store, buildKernels, advance }: StepContext): MatchedRows {
  const { pageSizes } = job;
  const matcher = new RowMatcher(job, store, openKeys(job.keys, buildKernels.scratch, Infinity));
  const { keys, added, notices } = matcher;
  const earlier = joinColumns([...job.columns, ...job.own.flatMap((rows) => matcher.placeOwn(rows))]);
  const listed = joinColumns(job.tables.flatMap((table) => matcher.placeTable(table))).map((column) =>
    keepingCodes(column, notices),
  );
  const nodes = keys.count + added.count;
  let columns = [
    ...earlier.map((old) => {
      const given = listed.find(({ name }) => name === old.name);
      return given ? updateColumn(old, given, nodes, notices) : old;
    }),
    ...listed.filter(({ name }) => !earlier.some((column) => column.name === name)),
  ].filter(({ parts, types = [] }) => parts.length + types.length > 0);

  const stays = (type: Keys['type']): boolean =>
    keys instanceof PermutedKeys || (job.inputOrder && type === 'text');
  let named: NewKeys | undefined;
  if (job.keysFrom !== undefined)
    ({ columns, ...named } = keysFrom(job.keysFrom, columns, matcher, store, pageSizes));
  else if (added.count > 0) {
    named = mergedKeys(
      keys,
      sortedKeys(added.count, (node) => added.at(node), store, pageSizes),
      store,
      pageSizes,
    );
    if (keys.type !== named.keyType && keys.count > 0)
      notices.push('some of the added nodes are not integers, so all keys are text and sort as text');
  }

  const merged = job.normalizeUrls ? withUrlsNormalized(named, keys, store, pageSizes) : undefined;
  if (merged) named = merged;
  else if (job.normalizeUrls)
    notices.push(`no key is an http or https URL, so ${flag('normalizeUrls', true)} changed nothing`);
  const final = named && settled(named, stays(named.keyType), job.reversedHosts, store, pageSizes);
  advance(1);
  return {
    columns: latestOnly(columns, matcher.dated, nodes, merged?.ranks, store),
    mergedKeys: merged && nodes - merged.count,
    renumbered: named &&
      final && {
        nodes: merged?.count ?? nodes,
        keyType: named.keyType,
        keys: job.keysFrom === undefined ? { ...final.keys, mapping: job.keys.mapping } : final.keys,
        moves: final.moves && store.put(final.moves),
      },
    tables: matcher.reports,
    notices,
  };
}
