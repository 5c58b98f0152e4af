/** The entry point for browsers and bundlers. */
import { openUrlOrBytes, type Graph, type IndexBytes, type OpenOptions } from '@k2graph/graph';

export * from './portable.js';

/** Opens an index from a URL or from its bytes. */
export function openGraph(source: string | URL | IndexBytes, options: OpenOptions = {}): Promise<Graph> {
  return openUrlOrBytes(source, options);
}
