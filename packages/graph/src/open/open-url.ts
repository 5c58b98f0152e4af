import { causeOf, IndexError, UsageError } from '@k2graph/base';
import type { Graph } from '../query/graph.js';
import { openBytes, type IndexBytes } from './open-bytes.js';
import { checkOpenOptions, type OpenOptions } from './options.js';

async function download(url: string | URL): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await response.arrayBuffer();
  } catch (error) {
    throw new IndexError(`cannot fetch ${String(url)}: ${causeOf(error)}`, { cause: error });
  }
}

/** Opens an index from a URL or from its bytes. */
export async function openUrlOrBytes(
  source: string | URL | IndexBytes,
  options: OpenOptions,
): Promise<Graph> {
  checkOpenOptions(options);
  if (typeof source !== 'string' && !(source instanceof URL)) return openBytes(source, options);
  if (options.cache !== undefined)
    throw new UsageError('to read an index from a URL a page at a time, use openRemoteGraph');
  return openBytes(await download(source), options, String(source));
}
