import { unpackOnAllCores } from '@k2graph/analytics/node';
import type { Graph, IndexBytes, OpenOptions } from '@k2graph/graph';
import { openGraph as openLazily } from '@k2graph/graph/node';

/** Opens an index from a path or from its bytes. Without `cache` it holds no file open, so there is nothing to close. */
export async function openGraph(
  source: string | URL | IndexBytes,
  options: OpenOptions = {},
): Promise<Graph> {
  return unpackOnAllCores(await openLazily(source, options));
}
