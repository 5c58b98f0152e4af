/** The entry point for browsers and bundlers. */
import { openUrlOrBytes, type Graph, type IndexBytes, type OpenOptions } from '@k2graph/graph';
import { openRemoteBy, type RemoteGraph, type RemoteOptions } from '@k2graph/operations';

export * from './portable.js';

/** Opens an index from a URL or from its bytes. */
export function openGraph(source: string | URL | IndexBytes, options: OpenOptions = {}): Promise<Graph> {
  return openUrlOrBytes(source, options);
}

/** Opens an index without loading it. Queries fetch and check the pages that they need. Format 1 is fetched whole. */
export function openRemoteGraph(
  source: string | URL | Blob,
  options: RemoteOptions = {},
): Promise<RemoteGraph> {
  return openRemoteBy(fetch, source, options);
}
