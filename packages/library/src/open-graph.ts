import { unpackOnAllCores } from '@k2graph/analytics/node';
import type { Graph, IndexBytes, OpenOptions } from '@k2graph/graph';
import { openGraph as openLazily } from '@k2graph/graph/node';
import { openRemoteBy, type RemoteGraph, type RemoteOptions } from '@k2graph/operations';
import { proxiedFetch } from '@k2graph/storage/node';

/** Opens an index from a path or from its bytes. Without `cache` it holds no file open, so there is nothing to close. */
export async function openGraph(
  source: string | URL | IndexBytes,
  options: OpenOptions = {},
): Promise<Graph> {
  return unpackOnAllCores(await openLazily(source, options));
}

/** Opens an index without loading it. Queries fetch and check the pages that they need. Format 1 is fetched whole. */
export function openRemoteGraph(
  source: string | URL | Blob,
  options: RemoteOptions = {},
): Promise<RemoteGraph> {
  return openRemoteBy(proxiedFetch(), source, options);
}
