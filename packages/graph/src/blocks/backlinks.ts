/** Who links to some targets from outside them. */
import {
  checkChoice,
  checkInteger,
  checkProperties,
  countingUp,
  countLess,
  doubled,
  sortBy,
  UsageError,
} from '@k2graph/base';
import { Ranges } from '@k2graph/k2';

import { decodeKey, encodeKey, ManyNames, NameSorter } from '@k2graph/succinct';
import { hostReader } from '../keys/host-reader.js';
import type { Key } from '../keys/keys.js';
import { filterOf, SELECTION_PROPERTIES, type EdgeFilter } from '../query/edge-filter.js';
import { expectKeys, MOST_EXPECTED_KEYS } from '../query/expected-keys.js';
import { checkGraph, type Graph } from '../query/graph.js';
import type { Selection } from '../query/selection.js';
import { HOST_GROUPINGS, HOST_GROUPS, type HostGrouping } from './host-groups.js';

export interface BacklinkOptions extends EdgeFilter {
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

export interface Backlink {
  /** A node's key, or the name of a host or domain. */
  readonly from: Key;
  readonly edges: number;
  /** The distinct nodes that link. */
  readonly sources: number;
  /** How many of the targets they reach. */
  readonly targets: number;
}

/** Most edges first, and then by position or name. The rows become objects only as they are read. */
export interface Backlinks extends Iterable<Backlink> {
  readonly length: number;
  /** Edges that are in no row, because their source has no host. */
  readonly edgesOutside: number;
}

const NO_GROUP = 2 ** 32 - 1;

/** The targets, which may overlap, cut into pieces that each lie in the same ones throughout. */
class TargetPieces {
  readonly all: Ranges;
  private readonly cuts: Uint32Array;
  /** Layout: the targets of piece p are `owners[firsts[p], firsts[p + 1])`. */
  readonly firsts: Uint32Array;
  readonly owners: Uint32Array;

  constructor(targets: readonly Ranges[]) {
    this.all = Ranges.unionOf(targets);
    this.cuts = Uint32Array.from(targets.flatMap(({ bounds }) => bounds))
      .sort()
      .filter((cut, at, cuts) => at === 0 || cut !== cuts[at - 1]);
    const forEachPiece = (visit: (piece: number, target: number) => void): void =>
      targets.forEach((ranges, target) => {
        for (const [start, end] of ranges)
          for (let piece = this.pieceOf(start); this.cuts[piece] < end; piece++) visit(piece, target);
      });
    const firsts = (this.firsts = new Uint32Array(this.cuts.length + 1));
    forEachPiece((piece) => firsts[piece]++);
    for (let piece = 1; piece < firsts.length; piece++) firsts[piece] += firsts[piece - 1];
    this.owners = new Uint32Array(firsts[this.cuts.length]);
    forEachPiece((piece, target) => (this.owners[--firsts[piece]] = target));
  }

  pieceOf(position: number): number {
    return countLess(this.cuts.length, (at) => this.cuts[at], position + 1) - 1;
  }
}

/** The edges into the targets, as each one's source and the piece that it reaches. */
function edgesInto(
  graph: Graph,
  from: Ranges,
  targets: TargetPieces,
  filter: EdgeFilter,
): { sources: Uint32Array; pieces: Uint32Array } {
  let [sources, pieces, length] = [new Uint32Array(256), new Uint32Array(256), 0];
  // A window of whole columns is read from those columns alone, so the sources are filtered afterwards.
  const selection = { ...filter, to: targets.all };
  for (const window of graph.positions.windowsOf(selection)) graph.index.matrix.expect(window);
  graph.positions.forEachEdge(selection, (row, column) => {
    const isTurned = !graph.directed && !from.has(row);
    const source = isTurned ? column : row;
    if (!from.has(source)) return;
    if (length === sources.length) [sources, pieces] = [doubled(sources), doubled(pieces)];
    sources[length] = source;
    pieces[length++] = targets.pieceOf(isTurned ? row : column);
  });
  return { sources: sources.subarray(0, length), pieces: pieces.subarray(0, length) };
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
  expectKeys(index, () => nodes);
  const [hostOf, sorter] = [hostReader(index), new NameSorter()];
  let [lastHost, lastGroup] = ['', NO_GROUP];
  const unranked = nodes.map((node) => {
    const name = hostOf(node);
    if (name !== lastHost)
      [lastHost, lastGroup] = [name, name === '' ? NO_GROUP : sorter.add(encodeKey(HOST_GROUPS[by](name)))];
    return lastGroup;
  });
  const names = new ManyNames();
  const ranks = sorter.finish((name) => names.add(name));
  return {
    count: names.count,
    ofNode: unranked.map((group) => (group === NO_GROUP ? group : ranks[group])),
    nameOf: (group) => decodeKey(names.at(group)),
  };
}

/** Reads only the targets' columns and the keys of the nodes that link, and keeps some 40 bytes for each such edge. */
export function backlinks(graph: Graph, options: BacklinkOptions): Backlinks {
  checkGraph(graph);
  checkProperties('the options of backlinks', options, [...SELECTION_PROPERTIES, 'by', 'atLeast', 'top']);
  const { to, from = [{ all: [] }], by = 'key', atLeast = 1, top } = options;
  if ((to as unknown) === undefined) throw new UsageError('backlinks needs the targets, in "to"');
  checkChoice('"by"', by, ['key', ...HOST_GROUPINGS]);
  checkInteger('the number of targets to reach', atLeast, 1);
  checkInteger('the number of rows to keep', top ?? 0, 0);
  if (by !== 'key' && graph.index.keys.type !== 'text')
    throw new UsageError(`grouping by ${by} needs text keys, but those of ${graph.index.name} are integers`);

  const selections = (Array.isArray(to) ? to : [to]) as readonly Selection[];
  const find = (selection: Selection): Ranges =>
    graph.select(selection, 'target').within(0, Math.max(1, graph.order));
  graph.index.source.lookahead?.gather(selections.map((selection) => () => find(selection)));
  const targets = new TargetPieces(selections.map(find));
  const { sources, pieces } = edgesInto(
    graph,
    graph.select(from, 'source').subtract(targets.all),
    targets,
    filterOf(options),
  );

  const bySource = sortBy(countingUp(sources.length), sources);
  const isFirst = (at: number): boolean => at === 0 || sources[bySource[at]] !== sources[bySource[at - 1]];
  const groups = groupsOf(
    graph,
    bySource.filter((_, at) => isFirst(at)).map((edge) => sources[edge]),
    by,
  );
  const [edges, linking, reached] = [0, 1, 2].map(() => new Uint32Array(groups.count));
  const groupOf = new Uint32Array(sources.length);
  for (let at = 0, node = -1; at < bySource.length; at++) {
    const group = (groupOf[bySource[at]] = groups.ofNode[(node += Number(isFirst(at)))]);
    if (group === NO_GROUP) continue;
    edges[group]++;
    linking[group] += Number(isFirst(at));
  }
  const grouped = sortBy(bySource, groupOf).filter((edge) => groupOf[edge] !== NO_GROUP);
  const lastReachedBy = new Uint32Array(selections.length).fill(NO_GROUP);
  for (const edge of grouped) {
    for (let at = targets.firsts[pieces[edge]]; at < targets.firsts[pieces[edge] + 1]; at++) {
      if (lastReachedBy[targets.owners[at]] !== groupOf[edge]) reached[groupOf[edge]]++;
      lastReachedBy[targets.owners[at]] = groupOf[edge];
    }
  }

  const kept = countingUp(groups.count).filter((group) => reached[group] >= atLeast);
  const rows = sortBy(
    kept,
    edges.map((count) => sources.length - count),
  ).subarray(0, top);
  graph.index.source.lookahead?.gather(
    Array.from(rows.subarray(0, MOST_EXPECTED_KEYS), (group) => () => groups.nameOf(group)),
  );
  return {
    length: rows.length,
    edgesOutside: sources.length - grouped.length,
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
