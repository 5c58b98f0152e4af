/** What changed between two graphs, whose nodes are matched by key. */
import { countLess, option, placeOf, UsageError, type Options, type OptionsOf } from '@k2graph/base';
import { Partition } from '@k2graph/k2';
import { compareBytes, decodeKey } from '@k2graph/succinct';
import { checkComparable } from '../query/comparable.js';
import { viewAndOptions, type Graph } from '../query/graph.js';
import { justNode } from '../query/position-graph.js';
import type { EdgeSelection } from '../view/selection.js';
import { countBlocks, type BlockMatrix } from './count-blocks.js';
import { groupNodes, GROUPING_OPTION, type Grouping } from './grouping.js';

export interface Changes {
  /** Only in the second graph. */
  readonly added: number;
  /** Only in the first. */
  readonly removed: number;
  readonly kept: number;
}

export interface GraphDiff {
  readonly nodes: Changes;
  /** `reweighted` counts the kept edges whose weight differs, where both graphs have weights. */
  readonly edges: Changes & { readonly reweighted: number };
}

export interface BlockChanges extends Changes {
  readonly from: string;
  readonly to: string;
}

/** The pairs of blocks that have edges in either graph, by `from` and then `to` unless `top` was given. */
export interface BlockDiff extends Iterable<BlockChanges> {
  /** Of the whole graphs, with the edges that have an end in no block. */
  readonly total: GraphDiff;
  /** The edges of either graph that have an end in no block. */
  readonly edgesOutside: number;
}

export interface DiffBlockOptions {
  readonly by: Grouping;
  /** Keep only this many pairs, those with the most edges added and removed, most first. */
  readonly top?: number;
}

export const DIFF_BLOCK_OPTIONS: OptionsOf<DiffBlockOptions> = {
  by: { ...GROUPING_OPTION, help: 'a row for each pair of blocks, by hosts, paths or prefixes as in blocks' },
  top: option.integer(0, Infinity, 'with --by, keep only the pairs with the most edges added and removed'),
};

const NOWHERE = 2 ** 32 - 1;

/** Gets an edge of both graphs, by its positions in the first. */
type KeptVisitor = (source: number, target: number, isReweighted: boolean) => void;

/** For nodes that are in the same order in both: one scan of each graph, which also gives their sizes. */
function mergeEdges(first: Graph, second: Graph, twins: Uint32Array, visit: KeptVisitor): number[] {
  const [other, sizes] = [second.matrix.scan(), [0, 0]];
  let hasMore = other.next();
  const skipTo = (row: number): void => {
    for (; hasMore && other.row < row; hasMore = other.next()) sizes[1] += other.length;
  };
  for (const scan = first.matrix.scan(); scan.next();) {
    const { row, columns, weights, length } = scan;
    sizes[0] += length;
    if (twins[row] === NOWHERE) continue;
    skipTo(twins[row]);
    if (!hasMore || other.row !== twins[row]) continue;
    for (let at = 0, found = 0; at < length; at++) {
      const target = twins[columns[at]];
      if (target === NOWHERE) continue;
      while (found < other.length && other.columns[found] < target) found++;
      if (found === other.length) break;
      if (other.columns[found] === target)
        visit(row, columns[at], weights && other.weights ? weights[at] !== other.weights[found] : false);
    }
  }
  skipTo(Infinity);
  return sizes;
}

/** For any order: one scan of the first graph, and for each of its rows a look-up in the second. */
function lookUpEdges(first: Graph, second: Graph, twins: Uint32Array, visit: KeptVisitor): number[] {
  const weightTo = first.weighted && second.weighted ? new Float64Array(second.positions.order) : undefined;
  for (const scan = first.matrix.scan(); scan.next();) {
    const source = twins[scan.row];
    if (source === NOWHERE) continue;
    if (weightTo)
      second.matrix.incident(justNode(source), false).forEachBatch(true, (cells, count, weights) => {
        for (let at = 0; at < count; at++) weightTo[cells[2 * at] + cells[2 * at + 1] - source] = weights[at];
      });
    second.positions.withNeighbors(source, false, (targets, length) => {
      for (let at = 0; at < scan.length; at++) {
        const target = twins[scan.columns[at]];
        if (placeOf(target, targets, 0, length) < length)
          visit(scan.row, scan.columns[at], weightTo ? weightTo[target] !== scan.weights?.[at] : false);
      }
    });
  }
  return [first.size, second.size];
}

/** It holds a number for each node of the first graph. `onKept` gets positions in that. */
function compare(first: Graph, second: Graph, onKept?: (source: number, target: number) => void): GraphDiff {
  const [{ keys }, others] = [first.index, second.matrix.nodes];
  const twins = new Uint32Array(first.positions.order).fill(NOWHERE);
  let [shared, last, isInOrder] = [0, -1, true];
  for (const node of first.matrix.nodes) {
    const twin = keys === second.index.keys ? node : second.index.keys.positionOf(keys.keyAt(node));
    if (twin < 0 || !others.has(twin)) continue;
    shared++;
    isInOrder &&= twin > last;
    twins[node] = last = twin;
  }
  let [kept, reweighted] = [0, 0];
  const [before, after] = (isInOrder ? mergeEdges : lookUpEdges)(
    first,
    second,
    twins,
    (source, target, isReweighted) => {
      kept++;
      if (isReweighted) reweighted++;
      onKept?.(source, target);
    },
  );
  return {
    nodes: { added: second.order - shared, removed: first.order - shared, kept: shared },
    edges: { added: after - kept, removed: before - kept, kept, reweighted },
  };
}

/** A selection is looked up in each graph by itself. */
function viewsOf<Given extends object>(
  graphs: Graph[],
  given: Given | undefined,
  own: Options,
): [Graph, Graph, Given] {
  const [[first, options], [second]] = graphs.map((graph) => viewAndOptions(graph, given, own));
  checkComparable(first, second);
  return [first, second, options];
}

export function diff(earlier: Graph, later: Graph, selection?: EdgeSelection): GraphDiff {
  const [first, second] = viewsOf([earlier, later], selection, {});
  return compare(first, second);
}

const namesAt = ({ names, pairs }: BlockMatrix, pair: number): Uint8Array[] => [
  names.at(pairs.from[pair]),
  names.at(pairs.to[pair]),
];

function* joined(before: BlockMatrix, after: BlockMatrix, keptIn: Float64Array): Iterator<BlockChanges> {
  for (let i = 0, j = 0; i < before.length || j < after.length;) {
    const a = i < before.length ? namesAt(before, i) : undefined;
    const b = j < after.length ? namesAt(after, j) : undefined;
    const order = !a ? 1 : !b ? -1 : compareBytes(a[0], b[0]) || compareBytes(a[1], b[1]);
    const [from, to] = ((order <= 0 ? a : b) ?? []).map((name) => decodeKey(name));
    const kept = order === 0 ? keptIn[i] : 0;
    const removed = order <= 0 ? before.pairs.edges[i++] - kept : 0;
    yield { from, to, added: order >= 0 ? after.pairs.edges[j++] - kept : 0, removed, kept };
  }
}

/** `diff` for each pair of blocks. It holds the block matrices of both graphs. */
export function diffBlocks(
  earlier: Graph,
  later: Graph,
  options: DiffBlockOptions & EdgeSelection,
): BlockDiff {
  const [first, second, { top, ...own }] = viewsOf([earlier, later], options, DIFF_BLOCK_OPTIONS);
  let { by } = own;
  if (by instanceof Object && 'grid' in by)
    throw new UsageError('a grid has other blocks in each graph; compare by hosts, paths or prefixes');
  if (by instanceof Object && 'attribute' in by)
    throw new UsageError(
      'an attribute may put a node in another block in each graph; compare by hosts, paths or prefixes',
    );
  // The prefixes are read three times.
  if (by instanceof Object && 'prefixes' in by) by = { ...by, prefixes: [...by.prefixes] };
  const [before, after] = [first, second].map((graph) => countBlocks(graph, { by, sort: 'name' }));
  const { partition } = groupNodes(first.index, by);
  const { from, to } = before.pairs;
  const keptIn = new Float64Array(before.length);
  let keptOutside = 0;
  const total = compare(first, second, (source, target) => {
    let [row, column] = [partition.blockOf(source), partition.blockOf(target)];
    if (row === Partition.NONE || column === Partition.NONE) {
      keptOutside++;
      return;
    }
    if (!first.directed && column < row) [row, column] = [column, row];
    keptIn[countLess(before.length, (pair) => from[pair] - row || to[pair] - column, 0)]++;
  });
  const edgesOutside = before.edgesOutside + after.edgesOutside - keptOutside;
  const all = { total, edgesOutside, [Symbol.iterator]: () => joined(before, after, keptIn) };
  if (top === undefined) return all;
  let best: BlockChanges[] = [];
  const trim = (): BlockChanges[] =>
    best.sort((a, b) => b.added + b.removed - a.added - a.removed).slice(0, top);
  for (const pair of all) if (best.push(pair) > 2 * top + 64) best = trim();
  return { total, edgesOutside, [Symbol.iterator]: () => trim().values() };
}
