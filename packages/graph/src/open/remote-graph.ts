import { checkProperties, hide, quote, UsageError } from '@k2graph/base';
import type { AttributeValue } from '@k2graph/formats';
import { Ranges } from '@k2graph/k2';
import {
  blobFile,
  FRONT_BYTES,
  HttpFile,
  nameOfUrl,
  RetryingStore,
  type DistantFile,
  type Fetch,
} from '@k2graph/storage';
import { nodeRows, type NodeRow, type NodeRowOptions } from '../attributes/node-table.js';
import { backlinks, type Backlink, type BacklinkOptions } from '../blocks/backlinks.js';
import { countBlocks, type BlockMatrix, type BlockOptions } from '../blocks/count-blocks.js';
import type { Key } from '../keys/keys.js';
import { density, type Density, type DensityOptions } from '../query/density.js';
import { expectKeys, membersOf } from '../query/expected-keys.js';
import { Graph, type Edge, type EdgeEnd, type TopOptions, type WeightedEdge } from '../query/graph.js';
import type { GraphInfo } from '../query/info.js';
import type { WeightBounds } from '../query/position-graph.js';
import type { EdgeSelection, Selection } from '../query/selection.js';
import { openStore } from './open-store.js';
import { cacheBytesOf, halfOfCache, type OpenOptions } from './options.js';

export interface Abortable {
  readonly signal?: AbortSignal;
}

/** The `signal` aborts the opening and, later, every query. */
export interface RemoteOptions extends Abortable, Pick<OpenOptions, 'wasm'> {
  /** How much of the index to keep between queries. Default `128M`. A query also holds all that it reads, until it ends. */
  readonly cache?: number | string;
}

/**
 * An index at a URL or in a Blob, with the queries of `Graph` as promises. They may run at once, and each takes
 * `{ signal }` last. Where `Graph` gives an iterator, this gives an array.
 */
export class RemoteGraph {
  readonly order: number;
  readonly size: number;
  readonly directed: boolean;
  readonly weighted: boolean;

  /** @internal Use `openRemoteGraph`. */
  constructor(
    private readonly graph: Graph,
    private readonly store: RetryingStore,
  ) {
    ({ order: this.order, size: this.size, directed: this.directed, weighted: this.weighted } = graph);
    hide(this, 'graph', 'store');
  }

  info(options?: Abortable): Promise<GraphInfo> {
    return this.run((graph) => graph.info(), options);
  }

  hasNode(key: Key, options?: Abortable): Promise<boolean> {
    return this.ask([key], (graph, ...args) => graph.hasNode(...args), options);
  }

  positionOf(key: Key, end?: EdgeEnd, options?: Abortable): Promise<number> {
    return this.ask([key, end], (graph, ...args) => graph.positionOf(...args), options);
  }

  keyAt(position: number, options?: Abortable): Promise<Key> {
    return this.ask([position], (graph, ...args) => graph.keyAt(...args), options);
  }

  getNodeAttributes(key: Key, options?: Abortable): Promise<Record<string, AttributeValue>> {
    return this.ask([key], (graph, ...args) => graph.getNodeAttributes(...args), options);
  }

  getNodeAttribute(key: Key, name: string, options?: Abortable): Promise<AttributeValue | undefined> {
    return this.ask([key, name], (graph, ...args) => graph.getNodeAttribute(...args), options);
  }

  nodes(selection?: Selection, options?: Abortable): Promise<Key[]> {
    return this.ask([selection], (graph, ...args) => listNodes(graph, ...args), options);
  }

  hasEdge(source: Key, target: Key, options?: Abortable): Promise<boolean> {
    return this.ask([source, target], (graph, ...args) => graph.hasEdge(...args), options);
  }

  outNeighbors(key: Key, options?: Abortable): Promise<Key[]> {
    return this.ask([key], (graph, ...args) => graph.outNeighbors(...args), options);
  }

  inNeighbors(key: Key, options?: Abortable): Promise<Key[]> {
    return this.ask([key], (graph, ...args) => graph.inNeighbors(...args), options);
  }

  outNeighborsOf(keys: readonly Key[], options?: Abortable): Promise<Key[][]> {
    return this.ask([keys], (graph, ...args) => graph.outNeighborsOf(...args), options);
  }

  inNeighborsOf(keys: readonly Key[], options?: Abortable): Promise<Key[][]> {
    return this.ask([keys], (graph, ...args) => graph.inNeighborsOf(...args), options);
  }

  outDegree(key: Key, options?: Abortable): Promise<number> {
    return this.ask([key], (graph, ...args) => graph.outDegree(...args), options);
  }

  inDegree(key: Key, options?: Abortable): Promise<number> {
    return this.ask([key], (graph, ...args) => graph.inDegree(...args), options);
  }

  select(selection: Selection, end?: EdgeEnd, options?: Abortable): Promise<Ranges> {
    return this.ask([selection, end], (graph, ...args) => graph.select(...args), options);
  }

  countEdges(selection?: EdgeSelection, options?: Abortable): Promise<number> {
    return this.ask([selection], (graph, ...args) => graph.countEdges(...args), options);
  }

  edges(selection?: EdgeSelection & WeightBounds, options?: Abortable): Promise<Edge[]> {
    return this.ask([selection], (graph, ...args) => listEdges(graph, ...args), options);
  }

  edgeWeight(source: Key, target: Key, options?: Abortable): Promise<number | undefined> {
    return this.ask([source, target], (graph, ...args) => graph.edgeWeight(...args), options);
  }

  weightedOutDegree(key: Key, options?: Abortable): Promise<number> {
    return this.ask([key], (graph, ...args) => graph.weightedOutDegree(...args), options);
  }

  weightedInDegree(key: Key, options?: Abortable): Promise<number> {
    return this.ask([key], (graph, ...args) => graph.weightedInDegree(...args), options);
  }

  sumWeights(selection?: EdgeSelection, options?: Abortable): Promise<number> {
    return this.ask([selection], (graph, ...args) => graph.sumWeights(...args), options);
  }

  topEdges(query?: TopOptions, options?: Abortable): Promise<WeightedEdge[]> {
    return this.ask([query], (graph, ...args) => [...graph.topEdges(...args)], options);
  }

  nodeRows(query?: NodeRowOptions, options?: Abortable): Promise<NodeRow[]> {
    return this.ask([query], (graph, ...args) => [...nodeRows(graph, ...args)], options);
  }

  density(query?: DensityOptions, options?: Abortable): Promise<Density> {
    return this.ask([query], (graph, ...args) => density(graph, ...args), options);
  }

  countBlocks(query: BlockOptions, options?: Abortable): Promise<BlockMatrix> {
    return this.ask([query], (graph, ...args) => countBlocks(graph, ...args), options);
  }

  backlinks(query: BacklinkOptions, options?: Abortable): Promise<Backlink[]> {
    return this.ask([query], (graph, ...args) => [...backlinks(graph, ...args)], options);
  }

  /** Aborts the queries in progress, and refuses any more. */
  close(): void {
    this.store.stop(new UsageError(`${this.graph.index.name} is closed`));
  }

  /** @internal `query` may run many times, so it must have no effect but its result. */
  async run<T>(query: (graph: Graph) => T | Promise<T>, options: Abortable = {}): Promise<T> {
    checkProperties('the options of a query', options, ['signal']);
    return await this.store.run(() => query(this.graph), options.signal);
  }

  /** Each run reads the arguments, which the caller may have changed by then, so they are copied first. */
  private async ask<Args extends unknown[], T>(
    args: [...Args],
    query: (graph: Graph, ...args: Args) => T,
    options?: Abortable,
  ): Promise<T> {
    const copies = copyOf(args) as Args;
    return await this.run((graph) => query(graph, ...copies), options);
  }
}

/** A deep copy, in which an iterable becomes an array. */
function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null || value instanceof Ranges) return value;
  if (Symbol.iterator in value) return Array.from(value as Iterable<unknown>, copyOf);
  return Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyOf(part)]));
}

// Unlike an iterator, these will read all that they select, and can say so at the start.

function listNodes(graph: Graph, selection?: Selection): Key[] {
  expectKeys(graph.index, () =>
    membersOf(graph.select(selection ?? { positions: [0, graph.order] }), graph.order),
  );
  return [...graph.nodes(selection)];
}

function listEdges(graph: Graph, selection: EdgeSelection & WeightBounds = {}): Edge[] {
  const { from, to, minWeight, maxWeight } = selection;
  if ((minWeight ?? maxWeight) === undefined)
    for (const window of graph.positions.windowsOf(graph.resolve({ from, to })))
      graph.index.matrix.expect(window);
  return [...graph.edges(selection)];
}

/** In a page or a worker, a URL may be relative. */
function absolute(url: string | URL): string {
  if (typeof url !== 'string' && !(url instanceof URL))
    throw new UsageError('expected a URL or a Blob; openGraph opens bytes');
  const base = (globalThis as { location?: { href: string } }).location?.href;
  const parsed = URL.canParse(String(url), base) ? new URL(url, base) : undefined;
  if (parsed && /^(https?|blob):$/.test(parsed.protocol)) return parsed.href;
  throw new UsageError(
    `expected an http or https URL, or a Blob, but found ${quote(nameOfUrl(String(url)))}; openGraph opens files`,
  );
}

async function reach(
  source: string | URL | Blob,
  fetch: Fetch,
  signal?: AbortSignal,
): Promise<{ file: DistantFile; front: Uint8Array }> {
  if (!(source instanceof Blob)) return HttpFile.open(absolute(source), fetch, signal);
  const file = blobFile(source);
  return { file, front: await file.read([0, FRONT_BYTES]) };
}

/** `openRemoteGraph`, with the `fetch` that suits the platform. */
export async function openRemoteBy(
  fetch: Fetch,
  source: string | URL | Blob,
  options: RemoteOptions,
): Promise<RemoteGraph> {
  checkProperties('the options of openRemoteGraph', options, ['cache', 'signal', 'wasm']);
  const { cache = '128M', signal, wasm } = options;
  const half = halfOfCache(cacheBytesOf(cache));
  const { file, front } = await reach(source, fetch, signal);
  const store = new RetryingStore(file, front, half, signal);
  return new RemoteGraph(
    new Graph(await store.run(() => openStore(store, file.name, { cache: half, wasm }))),
    store,
  );
}
