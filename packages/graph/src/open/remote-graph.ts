import { checkProperties, hide, quote, UsageError } from '@k2graph/base';
import type { Ranges } from '@k2graph/k2';
import { blobFile, FRONT_BYTES, HttpFile, RetryingStore, type DistantFile } from '@k2graph/storage';
import { countBlocks, type BlockMatrix, type BlockOptions } from '../blocks/count-blocks.js';
import type { Key } from '../keys/keys.js';
import { density, type Density, type DensityOptions } from '../query/density.js';
import {
  Graph,
  type Edge,
  type EdgeEnd,
  type GraphInfo,
  type TopOptions,
  type WeightedEdge,
} from '../query/graph.js';
import type { WeightBounds } from '../query/position-graph.js';
import type { EdgeSelection, Selection } from '../query/selection.js';
import { openStore } from './open-store.js';
import { cacheBytesOf, type OpenOptions } from './options.js';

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
    return this.run((graph) => graph.hasNode(key), options);
  }

  positionOf(key: Key, end?: EdgeEnd, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.positionOf(key, end), options);
  }

  keyAt(position: number, options?: Abortable): Promise<Key> {
    return this.run((graph) => graph.keyAt(position), options);
  }

  nodes(selection?: Selection, options?: Abortable): Promise<Key[]> {
    return this.run((graph) => [...graph.nodes(selection)], options);
  }

  hasEdge(source: Key, target: Key, options?: Abortable): Promise<boolean> {
    return this.run((graph) => graph.hasEdge(source, target), options);
  }

  outNeighbors(key: Key, options?: Abortable): Promise<Key[]> {
    return this.run((graph) => graph.outNeighbors(key), options);
  }

  inNeighbors(key: Key, options?: Abortable): Promise<Key[]> {
    return this.run((graph) => graph.inNeighbors(key), options);
  }

  outNeighborsOf(keys: readonly Key[], options?: Abortable): Promise<Key[][]> {
    return this.run((graph) => graph.outNeighborsOf(keys), options);
  }

  inNeighborsOf(keys: readonly Key[], options?: Abortable): Promise<Key[][]> {
    return this.run((graph) => graph.inNeighborsOf(keys), options);
  }

  outDegree(key: Key, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.outDegree(key), options);
  }

  inDegree(key: Key, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.inDegree(key), options);
  }

  select(selection: Selection, end?: EdgeEnd, options?: Abortable): Promise<Ranges> {
    return this.run((graph) => graph.select(selection, end), options);
  }

  countEdges(selection?: EdgeSelection, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.countEdges(selection), options);
  }

  edges(selection?: EdgeSelection & WeightBounds, options?: Abortable): Promise<Edge[]> {
    return this.run((graph) => [...graph.edges(selection)], options);
  }

  edgeWeight(source: Key, target: Key, options?: Abortable): Promise<number | undefined> {
    return this.run((graph) => graph.edgeWeight(source, target), options);
  }

  weightedOutDegree(key: Key, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.weightedOutDegree(key), options);
  }

  weightedInDegree(key: Key, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.weightedInDegree(key), options);
  }

  sumWeights(selection?: EdgeSelection, options?: Abortable): Promise<number> {
    return this.run((graph) => graph.sumWeights(selection), options);
  }

  topEdges(query?: TopOptions, options?: Abortable): Promise<WeightedEdge[]> {
    return this.run((graph) => [...graph.topEdges(query)], options);
  }

  density(query?: DensityOptions, options?: Abortable): Promise<Density> {
    return this.run((graph) => density(graph, query), options);
  }

  countBlocks(query: BlockOptions, options?: Abortable): Promise<BlockMatrix> {
    return this.run((graph) => countBlocks(graph, query), options);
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
}

/** In a page or a worker, a URL may be relative. */
function absolute(url: string | URL): string {
  const base = (globalThis as { location?: { href: string } }).location?.href;
  const parsed = URL.canParse(String(url), base) ? new URL(url, base) : undefined;
  if (parsed && /^(https?|blob):$/.test(parsed.protocol)) return parsed.href;
  throw new UsageError(
    `expected an http or https URL, or a Blob, but found ${quote(String(url))}; openGraph opens files`,
  );
}

async function reach(
  source: string | URL | Blob,
  signal?: AbortSignal,
): Promise<{ file: DistantFile; front: Uint8Array }> {
  if (!(source instanceof Blob)) return HttpFile.open(absolute(source), signal);
  const file = blobFile(source);
  return { file, front: await file.read([0, FRONT_BYTES]) };
}

/** Opens an index without loading it. Queries fetch and check the pages that they need. Format 1 is fetched whole. */
export async function openRemoteGraph(
  source: string | URL | Blob,
  options: RemoteOptions = {},
): Promise<RemoteGraph> {
  checkProperties('the options of openRemoteGraph', options, ['cache', 'signal', 'wasm']);
  const { cache = '128M', signal, wasm } = options;
  // Half is for what was fetched, and half for the pages that kernels work on.
  const half = Math.max(1 << 16, Math.floor(cacheBytesOf(cache) / 2));
  const { file, front } = await reach(source, signal);
  const store = new RetryingStore(file, front, half, signal);
  return new RemoteGraph(
    new Graph(await store.run(() => openStore(store, file.name, { cache: half, wasm }))),
    store,
  );
}
