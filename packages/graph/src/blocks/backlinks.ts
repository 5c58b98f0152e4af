/** Who links to some targets from outside them. */
import {
  countingUp,
  doubled,
  flag,
  option,
  placeFrom,
  sortBy,
  UsageError,
  type OptionsOf,
} from '@k2graph/base';
import { appendText } from '@k2graph/formats';
import { Ranges } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';

import { decodeKey, ManyNames, NameSorter } from '@k2graph/succinct';
import { hostReader } from '../keys/host-reader.js';
import { hostRunReader } from '../keys/host-runs.js';
import type { Key } from '../keys/keys.js';
import { TextKeys } from '../keys/text-keys.js';
import { viewAndOptions, type Graph } from '../query/graph.js';
import { isDistant, prefetch, prefetchKeys, readTogether } from '../query/prefetch.js';
import { selectionOption, type Selection } from '../view/node-selection.js';
import type { EdgeSelection } from '../view/selection.js';
import { HOST_GROUPINGS, HOST_GROUPS, type HostGrouping } from './host-groups.js';

export interface BacklinkOptions {
  /** One target, or an array of targets. An array within that is the union of its selectors, as one target. */
  readonly to: Selection | readonly Selection[];
  /** Only these sources. Default: all that are in no target. */
  readonly from?: Selection;
  /** Default `key`. */
  readonly by?: 'key' | HostGrouping;
  /** Keep those that link to this many of the targets. */
  readonly atLeast?: number;
  /** Keep only the first so many. */
  readonly top?: number;
}

export const BACKLINK_OPTIONS: OptionsOf<BacklinkOptions> = {
  to: selectionOption(),
  from: selectionOption(),
  by: option.choice(['key', ...HOST_GROUPINGS], 'what a row stands for (default: key)'),
  atLeast: option.integer(
    1,
    Infinity,
    'keep those that link to this many targets; each --to flag, or line of --to-file, is one',
  ),
  top: option.integer(0, Infinity, 'keep only the rows with the most edges'),
};

export interface Backlink {
  /** A node's key, or the name of a host or domain. */
  readonly from: Key;
  readonly edges: number;
  /** The distinct nodes that link. */
  readonly sources: number;
  /** How many of the targets they reach. A link counts for one target, the one with the fewest nodes. */
  readonly targets: number;
}

/** Most edges first, and then by position or name. The rows become objects only as they are read. */
export interface Backlinks extends Iterable<Backlink> {
  readonly length: number;
  /** Edges that are in no row, because their source has no host. */
  readonly edgesOutside: number;
  /** @internal Where the rows are nodes, their positions. */
  readonly nodes?: Uint32Array;
}

const NO_GROUP = 2 ** 32 - 1;

/** The targets, which may overlap, cut into pieces that each count for one of them. */
class TargetPieces {
  readonly all: Ranges;
  private readonly cuts: Uint32Array;
  private readonly owners: Uint32Array;

  constructor(targets: readonly Ranges[]) {
    this.all = Ranges.unionOf(targets);
    this.cuts = Uint32Array.from(targets.flatMap(({ bounds }) => bounds))
      .sort()
      .filter((cut, at, cuts) => at === 0 || cut !== cuts[at - 1]);
    this.owners = new Uint32Array(this.cuts.length);
    const sizes = targets.map(({ size }) => size);
    // The narrowest target is written last, and so is the first of several equally narrow ones.
    for (const target of [...targets.keys()].sort((a, b) => sizes[b] - sizes[a] || b - a))
      for (const [start, end] of targets[target])
        this.owners.fill(target, this.pieceOf(start), this.pieceOf(end));
  }

  /** The target that a link to this position counts for. */
  ownerOf(position: number): number {
    return this.owners[this.pieceOf(position)];
  }

  private pieceOf(position: number): number {
    return placeFrom(position + 1, this.cuts) - 1;
  }
}

/** The edges into the targets, as each one's source and the target that it counts for. */
function edgesInto(
  graph: Graph,
  from: Ranges,
  targets: TargetPieces,
): { sources: Uint32Array; owners: Uint32Array } {
  let [sources, owners, length] = [new Uint32Array(256), new Uint32Array(256), 0];
  const links = graph.view({ from, to: targets.all });
  links.matrix.prefetch();
  links.positions.forEachEdge((row, column) => {
    const isTurned = !graph.directed && !from.has(row);
    const source = isTurned ? column : row;

    if (length === sources.length) [sources, owners] = [doubled(sources), doubled(owners)];
    sources[length] = source;
    owners[length++] = targets.ownerOf(isTurned ? row : column);
  });
  return { sources: sources.subarray(0, length), owners: owners.subarray(0, length) };
}

interface Groups {
  readonly count: number;
  /** The group of each node that was given. */
  readonly ofNode: Uint32Array;
  nameOf(group: number): Key;
}

function groupsOf({ index }: Graph, nodes: Uint32Array, by: 'key' | HostGrouping): Groups {
  if (by === 'key')
    return {
      count: nodes.length,
      ofNode: countingUp(nodes.length),
      nameOf: (group) => index.sourceKeys.keyAt(nodes[group]),
    };
  const { keys } = index;
  prefetchKeys(index, () => nodes);
  const [hostOf, sorter] = [hostReader(index), new NameSorter()];
  // The keys that share a host need not all be read, unless finding their end would fetch other pages.
  const runAt = keys instanceof TextKeys && !isDistant(index) ? hostRunReader(keys.list, index) : undefined;
  const unranked = new Uint32Array(nodes.length);
  const name = new ByteBuffer();
  for (let at = 0; at < nodes.length;) {
    const host = hostOf(nodes[at]);
    const end = runAt?.(nodes[at]).end ?? 0;
    name.length = 0;
    appendText(host && HOST_GROUPS[by](host), name);
    const group = host === '' ? NO_GROUP : sorter.add(name.bytes, name.length);
    do unranked[at++] = group;
    while (at < nodes.length && nodes[at] < end);
  }
  const names = new ManyNames();
  const ranks = sorter.finish((name) => names.add(name));
  return {
    count: names.count,
    ofNode: unranked.map((group) => (group === NO_GROUP ? group : ranks[group])),
    nameOf: (group) => decodeKey(names.at(group)),
  };
}

/** Reads only the targets' columns and the keys of the nodes that link, and keeps some 40 bytes for each such edge. */
export function backlinks(whole: Graph, options: BacklinkOptions & Omit<EdgeSelection, 'to'>): Backlinks {
  const [graph, { to, from = { all: [] }, by = 'key', atLeast = 1, top }] = viewAndOptions(
    whole,
    options,
    BACKLINK_OPTIONS,
  );
  if ((to as unknown) === undefined)
    throw new UsageError(`backlinks needs its targets; name them with ${flag('to')} or its kin`);
  if (by !== 'key' && graph.index.keys.type !== 'text')
    throw new UsageError(`grouping by ${by} needs text keys, but those of ${graph.index.name} are integers`);

  const selections = (Array.isArray(to) ? to : [to]) as readonly Selection[];
  const find = (selection: Selection): Ranges =>
    graph.select(selection, 'target').within(0, Math.max(1, graph.positions.order));
  const targets = new TargetPieces(readTogether(graph.index, selections, find));
  const { sources, owners } = edgesInto(graph, graph.select(from, 'source').subtract(targets.all), targets);

  const bySource = sortBy(countingUp(sources.length), sources);
  const isFirst = (at: number): boolean => at === 0 || sources[bySource[at]] !== sources[bySource[at - 1]];
  const distinct = new Uint32Array(sources.length);
  let count = 0;
  for (let at = 0; at < bySource.length; at++) if (isFirst(at)) distinct[count++] = sources[bySource[at]];
  const groups = groupsOf(graph, distinct.subarray(0, count), by);

  const [edges, linking, reached] = [0, 1, 2].map(() => new Uint32Array(groups.count));
  const groupOf = new Uint32Array(sources.length);
  let edgesOutside = 0;
  for (let at = 0, node = -1; at < bySource.length; at++) {
    const group = groups.ofNode[(node += Number(isFirst(at)))];
    groupOf[bySource[at]] = Math.min(group, groups.count);
    if (group === NO_GROUP) edgesOutside++;
    else {
      edges[group]++;
      linking[group] += Number(isFirst(at));
    }
  }
  const grouped = sortBy(bySource, groupOf).subarray(0, sources.length - edgesOutside);
  const lastReachedBy = new Uint32Array(selections.length).fill(NO_GROUP);
  for (let place = 0; place < grouped.length; place++) {
    const edge = grouped[place];
    if (lastReachedBy[owners[edge]] !== groupOf[edge]) reached[groupOf[edge]]++;
    lastReachedBy[owners[edge]] = groupOf[edge];
  }

  const kept = countingUp(groups.count).filter((group) => reached[group] >= atLeast);
  const rows = sortBy(
    kept,
    edges.map((count) => sources.length - count),
  ).subarray(0, top);
  prefetch(
    graph.index,
    () => rows,
    (group) => groups.nameOf(group),
  );
  return {
    length: rows.length,
    edgesOutside,
    nodes: by === 'key' ? rows.map((group) => distinct[group]) : undefined,
    *[Symbol.iterator](): Iterator<Backlink> {
      for (const group of rows)
        yield {
          from: groups.nameOf(group),
          edges: edges[group],
          sources: linking[group],
          targets: reached[group],
        };
    },
  };
}
