import { checkChoice, checkInteger } from '../errors.js';
import { decodeKey } from '../keys/key-text.js';
import type { NameList } from '../keys/name-table.js';
import { countingUp } from '../keys/sort-names.js';
import type { Graph } from '../query/graph.js';
import type { EdgeSelection } from '../query/selection.js';
import { groupNodes, type Grouping } from './grouping.js';
import { PairTotals } from './pair-totals.js';
import { sortBy } from './sort-by.js';

export interface BlockOptions extends EdgeSelection {
  readonly by: Grouping;
  /** Most edges first (the default), or by `from` and then `to`. Ties in count go by name. */
  readonly sort?: 'count' | 'name';
  /** Keep only this many pairs, those with the most edges. */
  readonly top?: number;
}

export interface BlockPair {
  readonly from: string;
  readonly to: string;
  readonly edges: number;
}

/** @internal The pairs, a typed array for each field. */
export interface PairColumns {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly edges: Float64Array;
}

/** The pairs of blocks that have edges. It may hold many millions, which become objects only as they are read. */
export class BlockMatrix implements Iterable<BlockPair> {
  readonly length: number;

  /** @internal Use `countBlocks`. */
  constructor(
    /** @internal */ readonly names: NameList,
    /** @internal */ readonly pairs: PairColumns,
    /** @internal The pairs kept, in order. */ readonly order: Uint32Array,
    /** Selected edges that are in no pair, because an end has no host or none of the prefixes. */
    readonly edgesOutside: number,
  ) {
    this.length = order.length;
  }

  *[Symbol.iterator](): IterableIterator<BlockPair> {
    const { names, pairs } = this;
    for (const pair of this.order) {
      yield {
        from: decodeKey(names.at(pairs.from[pair])),
        to: decodeKey(names.at(pairs.to[pair])),
        edges: pairs.edges[pair],
      };
    }
  }
}

function columnsOf(totals: PairTotals): PairColumns {
  const pairs = {
    from: new Int32Array(totals.count),
    to: new Int32Array(totals.count),
    edges: new Float64Array(totals.count),
  };
  let pair = 0;
  totals.forEach((from, to, edges) => {
    pairs.from[pair] = from;
    pairs.to[pair] = to;
    pairs.edges[pair++] = edges;
  });
  return pairs;
}

/**
 * The edges between every pair of blocks, from one traversal that stops at each node of the tree lying inside
 * a single pair. In an undirected graph a pair comes once, with the earlier name first.
 */
export function countBlocks(graph: Graph, options: BlockOptions): BlockMatrix {
  const selection = graph.resolve(options, ['by', 'sort', 'top']);
  const { sort = 'count', top } = options;
  checkChoice('the sort', sort, ['count', 'name']);
  checkInteger('the number of pairs to keep', top ?? 0, 0);
  const { partition, names } = groupNodes(graph.index, options.by);

  const totals = new PairTotals();
  let counted = 0;
  for (const { rows, columns } of graph.positions.windowsOf(selection)) {
    graph.index.tree.countBlocks(partition.restrict(rows), partition.restrict(columns), (from, to, edges) => {
      counted += edges;
      if (graph.directed || from <= to) totals.add(from, to, edges);
      else totals.add(to, from, edges);
    });
  }

  const pairs = columnsOf(totals);
  const byName = (order: Uint32Array): Uint32Array => sortBy(sortBy(order, pairs.to), pairs.from);
  let order = byName(countingUp(totals.count));
  if (sort === 'count' || top !== undefined) {
    const most = pairs.edges.reduce((largest, edges) => Math.max(largest, edges), 0);
    order = sortBy(
      order,
      pairs.edges.map((edges) => most - edges),
    ).subarray(0, top);
    if (sort === 'name') order = byName(order);
  }
  return new BlockMatrix(names, pairs, order, graph.positions.countEdges(selection) - counted);
}
