/** Queries as plain data, for `k2graph query`, the worker pool and the HTTP API. */
import { checkChoice, checkInteger, checkProperties, UsageError } from '@k2graph/base';
import {
  density,
  expectKeys,
  type Density,
  type DensityOptions,
  type Edge,
  type EdgeSelection,
  type Graph,
  type GraphInfo,
  type Key,
  type Selection,
  type TopOptions,
  type Way,
  type WeightBounds,
  type WeightedEdge,
} from '@k2graph/graph';
import type { Backlink, BacklinkOptions, BlockOptions, BlockPair } from '@k2graph/graph/blocks';
import type { Range } from '@k2graph/k2';
import { shortestPath } from '../search.js';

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
  | ({ readonly query: 'count' | 'sum' } & EdgeSelection)
  | ({ readonly query: 'edges' } & EdgeSelection & WeightBounds & Page)
  | { readonly query: 'keys'; readonly positions: readonly number[] }
  | ({ readonly query: 'positions' } & EdgeSelection)
  | ({ readonly query: 'density' } & DensityOptions)
  | ({ readonly query: 'top' } & TopOptions)
  | ({ readonly query: 'blocks' } & BlockOptions)
  | ({ readonly query: 'backlinks' } & BacklinkOptions)
  | {
      readonly query: 'path';
      readonly source: Key;
      readonly target: Key;
      readonly direction?: Way;
      readonly maxDistance?: number;
    }
);

/** What each query answers. */
export interface QueryResults {
  info: GraphInfo;
  has: boolean;
  weight: number | null;
  neighbors: Key[];
  degree: number;
  nodes: Key[];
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

const FIELDS: Readonly<Record<Query['query'], readonly string[]>> = {
  info: [],
  has: ['source', 'target'],
  weight: ['source', 'target'],
  neighbors: ['key', 'in', 'offset', 'limit'],
  degree: ['key', 'in', 'weighted'],
  nodes: ['select', 'offset', 'limit'],
  count: ['from', 'to'],
  sum: ['from', 'to'],
  edges: ['from', 'to', 'minWeight', 'maxWeight', 'offset', 'limit'],
  keys: ['positions'],
  positions: ['from', 'to'],
  density: ['from', 'to', 'size', 'pixelSide', 'weights', 'mirror'],
  top: ['from', 'to', 'k', 'lightest'],
  blocks: ['from', 'to', 'by', 'sort', 'top'],
  backlinks: ['from', 'to', 'by', 'atLeast', 'top'],
  path: ['source', 'target', 'direction', 'maxDistance'],
};

/** Queries come from JSON, where the types above promise nothing. */
function checkQuery(query: unknown): asserts query is Query {
  if (typeof query !== 'object' || query === null || Array.isArray(query))
    throw new UsageError('a query must be an object such as {"query": "count"}');
  const fields = query as Record<string, unknown>;
  checkChoice('"query"', typeof fields.query === 'string' ? fields.query : '', Object.keys(FIELDS));
  const known = FIELDS[fields.query as Query['query']];
  checkProperties(`the query "${String(fields.query)}"`, query, ['query', 'id', ...known]);
  for (const name of known) {
    const type = typeof fields[name];
    if (['key', 'source', 'target'].includes(name) && type !== 'string' && type !== 'number')
      throw new UsageError(`"${name}" must be a key`);
    if (
      ['in', 'weighted', 'lightest', 'weights', 'mirror'].includes(name) &&
      type !== 'boolean' &&
      type !== 'undefined'
    )
      throw new UsageError(`"${name}" must be true or false`);
  }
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

function* mapped<T, U>(items: Iterable<T>, map: (item: T) => U): Iterable<U> {
  for (const item of items) yield map(item);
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
    case 'count':
      return graph.countEdges({ from: query.from, to: query.to });
    case 'sum':
      return graph.sumWeights({ from: query.from, to: query.to });
    case 'edges':
      return list(
        graph.firstEdges(
          { from: query.from, to: query.to, minWeight: query.minWeight, maxWeight: query.maxWeight },
          (query.offset ?? 0) + (query.limit ?? most.items),
        ),
        query,
      );
    case 'keys':
      if (!Array.isArray(query.positions)) throw new UsageError('"positions" must be an array');
      graph.index.source.lookahead?.gather(
        query.positions.map((position: number) => () => graph.keyAt(position)),
      );
      return list(mapped<number, Key>(query.positions, (position) => graph.keyAt(position)));
    case 'positions': {
      const { from, to } = graph.resolve({ from: query.from, to: query.to });
      return { from: from && list(from), to: to && list(to) };
    }
    case 'density': {
      const { from, to, size = 512, pixelSide, weights, mirror } = query;
      checkInteger('"size"', size, 1, 1024);
      const { values, ...axes } = density(graph, { from, to, size, pixelSide, weights, mirror });
      return { ...axes, values: Array.from(values) };
    }
    case 'top':
      return list(
        graph.topEdges({ from: query.from, to: query.to, k: query.k ?? 10, lightest: query.lightest }),
      );
    case 'blocks': {
      const { countBlocks } = await import('@k2graph/graph/blocks');
      return list(
        countBlocks(graph, {
          from: query.from,
          to: query.to,
          by: query.by,
          sort: query.sort,
          top: query.top,
        }),
      );
    }
    case 'backlinks': {
      const { backlinks } = await import('@k2graph/graph/blocks');
      const { from, to, by, atLeast, top } = query;
      return list(backlinks(graph, { from, to, by, atLeast, top }));
    }
    case 'path': {
      const path = await shortestPath(graph, query.source, query.target, {
        direction: query.direction,
        maxDistance: query.maxDistance,
      });
      return path ? list(path) : null;
    }
  }
}
