import { counted, countingUp, flag, option, sizeIn, UsageError, type OptionsOf } from '@k2graph/base';
import type { Cell, KeyList, Table } from '@k2graph/formats';
import { decodeKey, type ManyNames } from '@k2graph/succinct';
import { viewAndOptions, type Graph } from '../query/graph.js';
import type { EdgeSelection } from '../view/selection.js';
import { groupNodes, GROUPING_OPTION, type Blocks, type Grouping } from './grouping.js';
import { pairBands } from './pair-bands.js';
import {
  amountsOf,
  joinPairs,
  pairColumns,
  pickPairs,
  sortPairs,
  type PairColumns,
  type PairOrder,
} from './pair-columns.js';

export interface BlockOptions {
  readonly by: Grouping;
  /** False leaves out the pairs of a block with itself, which are the loops of the graph of blocks. */
  readonly selfLoops?: boolean;
  /** Most edges first (the default), most weight first, or by `from` and then `to`. Ties go by name. */
  readonly sort?: 'count' | 'weight' | 'name';
  /** Keep only this many pairs: those with the most edges or, if sorting by weight, the most weight. */
  readonly top?: number;
  /** The memory for pairs that are being counted, such as `512M`; past it they take several passes. Default `2G`. */
  readonly memory?: number | string;
}

export const BLOCK_OPTIONS: OptionsOf<BlockOptions> = {
  by: GROUPING_OPTION,
  selfLoops: option.boolean(),
  sort: option.choice(
    ['count', 'weight', 'name'],
    'most edges first, most weight first, or by name (default: count)',
  ),
  top: option.integer(0, Infinity, 'keep only the pairs with the most edges, or weight'),
  memory: option.size(
    'memory for the pairs, such as 512M; past it they are counted in several passes (default: 2G)',
    '--memory <size>',
  ),
};

export interface BlockPair {
  readonly from: string;
  readonly to: string;
  readonly edges: number;
  /** The sum of their weights, in a weighted graph. */
  readonly weight?: number;
}

/** Pairs that come a part at a time. */
export interface PairParts {
  readonly names: ManyNames;
  readonly directed: boolean;
  /** What to say if there is no pair. */
  readonly whyEmpty?: string;
  /** With `inOrder` false they come in any order, and leave half of the memory to whoever stores them. */
  parts(inOrder: boolean): Iterable<PairColumns>;
}

function* pairObjects(source: PairParts): IterableIterator<BlockPair> {
  const { names } = source;
  for (const { from, to, edges, weights } of source.parts(true)) {
    for (let pair = 0; pair < edges.length; pair++) {
      yield {
        from: decodeKey(names.at(from[pair])),
        to: decodeKey(names.at(to[pair])),
        edges: edges[pair],
        ...(weights && { weight: weights[pair] }),
      };
    }
  }
}

export function pairTable(source: PairParts, isWeighted: boolean): Table {
  const { names } = source;
  const keys: KeyList = {
    type: 'text',
    count: names.count,
    keyAt: (block) => decodeKey(names.at(block)),
    appendKey: (block, out) => out.append(names.at(block)),
  };
  return {
    columns: [
      { name: 'from', type: 'text', keys },
      { name: 'to', type: 'text', keys },
      { name: 'edges', type: 'integer' },
      ...(isWeighted ? [{ name: 'weight', type: 'number' } as const] : []),
    ],
    *rows(): Iterable<Cell[]> {
      for (const { from, to, edges, weights } of source.parts(true))
        for (let pair = 0; pair < edges.length; pair++)
          yield [from[pair], to[pair], edges[pair], weights?.[pair]];
    },
  };
}

/** The pairs of blocks that have edges. It may hold many millions, which become objects only as they are read. */
export class BlockMatrix implements Iterable<BlockPair> {
  readonly length: number;

  /** @internal Use `countBlocks`. */
  constructor(
    /** @internal */ readonly names: ManyNames,
    /** @internal In order. */ readonly pairs: PairColumns,
    /** Selected edges that are in no pair, because an end has no host or none of the prefixes. */
    readonly edgesOutside: number,
    readonly directed: boolean,
  ) {
    this.length = pairs.edges.length;
  }

  /** @internal */
  parts(): Iterable<PairColumns> {
    return [this.pairs];
  }

  [Symbol.iterator](): IterableIterator<BlockPair> {
    return pairObjects(this);
  }
}

/** The pairs of a query, counted as they are asked for. Only sorting all of them by amount holds them all. */
export class BlockStream implements PairParts {
  readonly names: ManyNames;
  readonly directed: boolean;
  /** Known once all the parts have been taken. */
  edgesOutside = 0;
  onCounted?: (edgesOutside: number) => void;
  private readonly blocks: Blocks;
  private readonly graph: Graph;
  private readonly sort: PairOrder;
  private readonly top?: number;
  private readonly keepsLoops: boolean;
  private readonly memory: number;

  constructor(whole: Graph, options: BlockOptions & EdgeSelection) {
    const [graph, { by, selfLoops = true, sort = 'count', top, memory = '2G' }] = viewAndOptions(
      whole,
      options,
      BLOCK_OPTIONS,
    );
    if (sort === 'weight' && !graph.weighted)
      throw new UsageError(`${graph.index.name} has no weights to sort by`);
    [this.graph, this.keepsLoops, this.sort, this.top, this.memory] = [
      graph,
      selfLoops,
      sort,
      top,
      sizeIn(memory),
    ];
    this.blocks = groupNodes(graph.index, by);
    this.names = this.blocks.names;
    this.directed = graph.directed;
  }

  get whyEmpty(): string {
    const { size, index } = this.graph;
    if (size === 0)
      return `the selection leaves out all ${counted(index.matrix.size, 'edge')} of ${index.name}`;
    return this.keepsLoops || this.edgesOutside === size
      ? 'every selected edge has an end in no block'
      : `no selected edge leaves its block, so ${flag('selfLoops', false)} left them all out`;
  }

  *parts(inOrder: boolean): Iterable<PairColumns> {
    const { sort, top } = this;
    if (top !== undefined) yield this.best(top);
    else if (!inOrder) yield* this.bands(false, this.memory / 2);
    else if (sort === 'name') for (const band of this.bands(true)) yield sortPairs(band, sort);
    else yield sortPairs(joinPairs([...this.bands(false)], this.graph.weighted), sort);
  }

  private best(top: number): PairColumns {
    const order = this.sort === 'weight' ? 'weight' : 'count';
    let kept = pairColumns(0, this.graph.weighted);
    for (const band of this.bands(false)) {
      const [amounts, least] = [amountsOf(band, order), amountsOf(kept, order).at(top - 1) ?? -Infinity];
      const contenders =
        least === -Infinity
          ? band
          : pickPairs(
              band,
              countingUp(amounts.length).filter((pair) => amounts[pair] >= least),
            );
      kept = sortPairs(joinPairs([kept, contenders], this.graph.weighted), order, top);
    }
    return this.sort === 'name' ? sortPairs(kept, 'name') : kept;
  }

  private *bands(byName: boolean, memory: number = this.memory): Iterable<PairColumns> {
    const { graph } = this;
    let inPairs = 0;
    for (const band of pairBands(graph.matrix, this.blocks, { memory, byName })) {
      inPairs = band.edges.reduce((sum, edges) => sum + edges, inPairs);
      yield this.keepsLoops
        ? band
        : pickPairs(
            band,
            countingUp(band.edges.length).filter((pair) => band.from[pair] !== band.to[pair]),
          );
    }
    this.edgesOutside = graph.size - inPairs;
    this.onCounted?.(this.edgesOutside);
  }
}

/**
 * The edges between every pair of blocks, from a traversal that stops at each node of the tree, or square of
 * the grid, lying inside a single pair. In an undirected graph a pair comes once, with the earlier name first.
 */
export function countBlocks(graph: Graph, options: BlockOptions & EdgeSelection): BlockMatrix {
  const stream = new BlockStream(graph, options);
  const pairs = joinPairs([...stream.parts(true)], graph.weighted);
  return new BlockMatrix(stream.names, pairs, stream.edgesOutside, stream.directed);
}
