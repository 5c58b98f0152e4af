/** Queries as plain data, for `k2graph query`, the worker pool and the HTTP API. */
import {
  checkChoice,
  checkInteger,
  checkProperties,
  mapped,
  UsageError,
  type OptionName,
} from '@k2graph/base';
import {
  density,
  expectKeys,
  filterOf,
  hostStretches,
  NODE_ROW_OPTIONS,
  nodeRows,
  search,
  SELECTION_PROPERTIES,
  type AttributeValue,
  type Density,
  type DensityOptions,
  type Edge,
  type EdgeSelection,
  type Found,
  type Graph,
  type GraphInfo,
  type HostStretch,
  type Key,
  type NodeRow,
  type NodeRowOptions,
  type Selection,
  type TopOptions,
  type Way,
  type WeightBounds,
  type WeightedEdge,
} from '@k2graph/graph';
import type { Backlink, BacklinkOptions, BlockOptions, BlockPair } from '@k2graph/graph/blocks';
import type { Range } from '@k2graph/k2';
import { shortestPath } from '../search/search.js';

/** A part of a list. */
interface Page {
  readonly offset?: number;
  readonly limit?: number;
}

export type Query = { /** Copied to the answer. */ readonly id?: unknown } & (
  | { readonly query: 'info' }
  | { readonly query: 'has' | 'weight'; readonly source: Key; readonly target: Key }
  | ({ readonly query: 'neighbors'; readonly key: Key; readonly in?: boolean } & Page)
  | { readonly query: 'degree'; readonly key: Key; readonly in?: boolean; readonly weighted?: boolean }
  | ({ readonly query: 'nodes'; readonly select?: Selection } & Page)
  | ({ readonly query: 'rows' } & NodeRowOptions & Page)
  | ({ readonly query: 'search'; readonly text: string; readonly select?: Selection } & Page)
  | { readonly query: 'hosts'; readonly select?: Selection; readonly parts?: number }
  | { readonly query: 'attributes'; readonly key: Key }
  | ({ readonly query: 'count' | 'sum' } & EdgeSelection)
  | ({ readonly query: 'edges' } & EdgeSelection & WeightBounds & Page)
  | { readonly query: 'keys'; readonly positions: readonly number[] }
  | ({ readonly query: 'positions' } & EdgeSelection)
  | ({ readonly query: 'density' } & DensityOptions)
  | ({ readonly query: 'top' } & TopOptions)
  | ({ readonly query: 'blocks' } & BlockOptions)
  | ({ readonly query: 'backlinks' } & BacklinkOptions)
  | ({
      readonly query: 'path';
      readonly source: Key;
      readonly target: Key;
      readonly direction?: Way;
      readonly maxDistance?: number;
      readonly weighted?: boolean;
    } & EdgeSelection)
);

/** What each query answers. */
export interface QueryResults {
  info: GraphInfo;
  has: boolean;
  weight: number | null;
  neighbors: Key[];
  degree: number;
  nodes: Key[];
  rows: NodeRow[];
  search: Found[];
  hosts: HostStretch[];
  attributes: Record<string, AttributeValue>;
  count: number;
  sum: number;
  edges: Edge[];
  keys: Key[];
  positions: { from?: Range[]; to?: Range[] };
  density: Omit<Density, 'values'> & { values: number[] };
  top: WeightedEdge[];
  blocks: BlockPair[];
  backlinks: Backlink[];
  path: Key[] | null;
}

const FIELDS: Readonly<Record<Query['query'], readonly OptionName[]>> = {
  info: [],
  has: ['source', 'target'],
  weight: ['source', 'target'],
  neighbors: ['key', 'in', 'offset', 'limit'],
  degree: ['key', 'in', 'weighted'],
  nodes: ['select', 'offset', 'limit'],
  rows: [...NODE_ROW_OPTIONS, 'offset', 'limit'],
  search: ['text', 'select', 'offset', 'limit'],
  hosts: ['select', 'parts'],
  attributes: ['key'],
  count: SELECTION_PROPERTIES,
  sum: SELECTION_PROPERTIES,
  edges: [...SELECTION_PROPERTIES, 'minWeight', 'maxWeight', 'offset', 'limit'],
  keys: ['positions'],
  positions: ['from', 'to'],
  density: [...SELECTION_PROPERTIES, 'size', 'pixelSide', 'weights', 'mirror', 'exact'],
  top: [...SELECTION_PROPERTIES, 'k', 'lightest'],
  blocks: [...SELECTION_PROPERTIES, 'by', 'sort', 'top'],
  backlinks: [...SELECTION_PROPERTIES, 'by', 'atLeast', 'top'],
  path: ['source', 'target', 'direction', 'maxDistance', 'weighted', ...SELECTION_PROPERTIES],
};

const REQUIRED: readonly OptionName[] = ['key', 'source', 'target'];

/** Queries come from JSON, where the types above promise nothing. */
function checkQuery(query: unknown): asserts query is Query {
  if (typeof query !== 'object' || query === null || Array.isArray(query))
    throw new UsageError('a query must be an object such as {"query": "count"}');
  const fields = query as Record<string, unknown>;
  checkChoice('"query"', typeof fields.query === 'string' ? fields.query : '', Object.keys(FIELDS));
  const known = FIELDS[fields.query as Query['query']];
  checkProperties(`the query "${String(fields.query)}"`, query, ['query', 'id', ...known]);
  const missing = known.find((name) => REQUIRED.includes(name) && (fields[name] ?? undefined) === undefined);
  if (missing) throw new UsageError(`"${missing}" must be a key`);
}

/** The largest answer: its items, and the characters of all its keys. */
export interface AnswerLimits {
  readonly items: number;
  readonly characters: number;
}

function charactersOf(item: unknown): number {
  if (typeof item === 'string') return item.length;
  return typeof item === 'object' && item !== null
    ? Object.values(item).reduce<number>((sum, field) => sum + charactersOf(field), 0)
    : 0;
}

function pageOf<T>(items: Iterable<T>, { offset = 0, limit }: Page, most: AnswerLimits): T[] {
  checkInteger('"offset"', offset, 0);
  checkInteger('"limit"', limit ?? 0, 0);
  const page: T[] = [];
  let [passed, characters] = [0, 0];
  for (const item of items) {
    if (page.length === limit) break;
    if (passed++ < offset) continue;
    characters += charactersOf(item);
    if (page.push(item) <= most.items && characters <= most.characters) continue;
    const excess = page.length > most.items ? `${most.items} items` : `${most.characters} characters`;
    throw new UsageError(`the answer has more than ${excess}; select fewer, or ask for it in pages`);
  }
  return page;
}

/** The result of a query, as data that JSON can hold. A list past the limits is an error, never cut short. */
export async function runQuery(graph: Graph, given: unknown, most: AnswerLimits): Promise<unknown> {
  checkQuery(given);
  const { id: _, ...query } = given;
  const selection = {
    ...filterOf(query as EdgeSelection),
    from: (query as EdgeSelection).from,
    to: (query as EdgeSelection).to,
  };
  const list = <T>(items: Iterable<T>, page: Page = {}): T[] => pageOf(items, page, most);
  switch (query.query) {
    case 'info':
      return graph.info();
    case 'has':
      return graph.hasEdge(query.source, query.target);
    case 'weight':
      return graph.edgeWeight(query.source, query.target) ?? null;
    case 'neighbors': {
      const node = graph.positionOf(query.key, query.in ? 'target' : 'source');
      const page = graph.positions.withNeighbors(node, query.in ?? false, (found, length) =>
        list(found.subarray(0, length), query),
      );
      expectKeys(graph.index, () => page);
      return list(mapped(page, (position) => graph.index.sourceKeys.keyAt(position)));
    }
    case 'degree':
      if (query.weighted)
        return query.in ? graph.weightedInDegree(query.key) : graph.weightedOutDegree(query.key);
      return query.in ? graph.inDegree(query.key) : graph.outDegree(query.key);
    case 'nodes':
      return list(graph.nodes(query.select), query);
    case 'rows':
      return list(
        nodeRows(graph, { select: query.select, columns: query.columns, sort: query.sort, top: query.top }),
        query,
      );
    case 'search':
      return list(search(graph, query.text, query.select), query);
    case 'hosts':
      return list(hostStretches(graph.index, graph.select(query.select ?? { all: [] }), query.parts ?? 100));
    case 'attributes':
      return graph.getNodeAttributes(query.key);
    case 'count':
      return graph.countEdges(selection);
    case 'sum':
      return graph.sumWeights(selection);
    case 'edges':
      checkInteger('"offset"', query.offset ?? 0, 0);
      return list(
        graph.firstEdges(
          { ...selection, minWeight: query.minWeight, maxWeight: query.maxWeight },
          (query.offset ?? 0) + (query.limit ?? most.items),
          query.offset,
        ),
        { limit: query.limit },
      );
    case 'keys':
      if (!Array.isArray(query.positions)) throw new UsageError('"positions" must be an array');
      graph.index.source.lookahead?.gather(
        query.positions.map((position: number) => () => graph.keyAt(position)),
      );
      return list(mapped<number, Key>(query.positions, (position) => graph.keyAt(position)));
    case 'positions': {
      const { from, to } = graph.resolve(selection);
      return { from: from && list(from), to: to && list(to) };
    }
    case 'density': {
      const { size = 512, pixelSide, weights, mirror, exact } = query;
      checkInteger('"size"', size, 1, 1024);
      const { values, ...axes } = density(graph, { ...selection, size, pixelSide, weights, mirror, exact });
      return { ...axes, values: Array.from(values) };
    }
    case 'top':
      return list(graph.topEdges({ ...selection, k: query.k ?? 10, lightest: query.lightest }));
    case 'blocks': {
      const { countBlocks } = await import('@k2graph/graph/blocks');
      return list(
        countBlocks(graph, {
          ...selection,
          by: query.by,
          sort: query.sort,
          top: query.top,
        }),
      );
    }
    case 'backlinks': {
      const { backlinks } = await import('@k2graph/graph/blocks');
      const { to, by, atLeast, top } = query;
      return list(backlinks(graph, { ...selection, to, by, atLeast, top }));
    }
    case 'path': {
      const path = await shortestPath(graph, query.source, query.target, {
        ...selection,
        weighted: query.weighted,
        direction: query.direction,
        maxDistance: query.maxDistance,
      });
      return path ? list(path) : null;
    }
  }
}
