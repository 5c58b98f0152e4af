import { checkChoice, checkInteger, countingUp, OverflowError, sortBy, UsageError } from '@k2graph/base';
import { WeightCoding } from '@k2graph/k2';
import { decodeKey, type NameList } from '@k2graph/succinct';
import { checkGraph, type Graph } from '../query/graph.js';
import type { EdgeSelection } from '../query/selection.js';
import { groupNodes, type Grouping } from './grouping.js';
import { PairTotals } from './pair-totals.js';

export interface BlockOptions extends EdgeSelection {
  readonly by: Grouping;
  /** Most edges first (the default), most weight first, or by `from` and then `to`. Ties go by name. */
  readonly sort?: 'count' | 'weight' | 'name';
  /** Keep only this many pairs: those with the most edges or, if sorting by weight, the most weight. */
  readonly top?: number;
}

export interface BlockPair {
  readonly from: string;
  readonly to: string;
  readonly edges: number;
  /** The sum of their weights, in a weighted graph. */
  readonly weight?: number;
}

/** The pairs, a typed array for each field. */
export interface PairColumns {
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly edges: Float64Array;
  weights?: Float64Array;
}

/** The pairs of blocks that have edges. It may hold many millions, which become objects only as they are read. */
export class BlockMatrix implements Iterable<BlockPair> {
  readonly length: number;

  /** @internal Use `countBlocks`. */
  constructor(
    /** @internal */ readonly names: NameList,
    /** @internal */ readonly pairs: PairColumns,
    /** @internal The pairs kept, in order. */ readonly sequence: Uint32Array,
    /** Selected edges that are in no pair, because an end has no host or none of the prefixes. */
    readonly edgesOutside: number,
    readonly directed: boolean,
  ) {
    this.length = sequence.length;
  }

  *[Symbol.iterator](): IterableIterator<BlockPair> {
    const { names, pairs } = this;
    for (const pair of this.sequence) {
      yield {
        from: decodeKey(names.at(pairs.from[pair])),
        to: decodeKey(names.at(pairs.to[pair])),
        edges: pairs.edges[pair],
        ...(pairs.weights && { weight: pairs.weights[pair] }),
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
 * The edges between every pair of blocks, from one traversal that stops at each node of the tree, or square of
 * the grid, lying inside a single pair. In an undirected graph a pair comes once, with the earlier name first.
 */
export function countBlocks(graph: Graph, options: BlockOptions): BlockMatrix {
  checkGraph(graph);
  const selection = graph.resolve(options, ['by', 'sort', 'top']);
  const { sort = 'count', top } = options;
  checkChoice('the sort', sort, ['count', 'weight', 'name']);
  const { matrix } = graph.index;
  const coding = matrix.weights?.coding;
  if (sort === 'weight' && !coding) throw new UsageError(`${graph.index.name} has no weights to sort by`);
  checkInteger('the number of pairs to keep', top ?? 0, 0);
  const { partition, names } = groupNodes(graph.index, options.by);

  const windows = graph.positions
    .windowsOf(selection)
    .map(({ rows, columns }) => [partition.restrict(rows), partition.restrict(columns)]);
  const tally = (summing: boolean): PairTotals => {
    const totals = new PairTotals();
    for (const [rows, columns] of windows) {
      matrix.tally(rows, columns, summing, (from, to, share) =>
        graph.directed || from <= to ? totals.add(from, to, share) : totals.add(to, from, share),
      );
    }
    return totals;
  };
  const pairs = columnsOf(tally(false));
  if (coding) {
    const sums = tally(true);
    pairs.weights = pairs.edges.map((_, pair) => {
      const units = sums.get(pairs.from[pair], pairs.to[pair]);
      if (coding.trusts(units) && Number.isFinite(units)) return units / coding.scale;
      throw new OverflowError(
        'the sums of these weights may be too large to hold exactly; "sum" gives any one of them exactly',
      );
    });
  }

  const byName = (sequence: Uint32Array): Uint32Array => sortBy(sortBy(sequence, pairs.to), pairs.from);
  let sequence = byName(countingUp(pairs.edges.length));
  if (sort !== 'name' || top !== undefined) {
    const amounts = sort === 'weight' && pairs.weights ? pairs.weights : pairs.edges;
    const ranks = WeightCoding.of(amounts);
    sequence = sortBy(
      sequence,
      amounts.map((amount) => ranks.largestCode - ranks.codeOf(amount)),
    ).subarray(0, top);
    if (sort === 'name') sequence = byName(sequence);
  }
  const counted = pairs.edges.reduce((sum, edges) => sum + edges, 0);
  return new BlockMatrix(
    names,
    pairs,
    sequence,
    graph.positions.countEdges(selection) - counted,
    graph.directed,
  );
}
