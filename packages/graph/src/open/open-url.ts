import { causeOf, IndexError, UsageError } from '@k2graph/base';
import { nameOfUrl } from '@k2graph/storage';
import type { Graph } from '../query/graph.js';
import { openBytes, type IndexBytes } from './open-bytes.js';
import { checkOpenOptions, type OpenOptions } from './options.js';

async function download(url: string, name: string): Promise<ArrayBuffer> {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(`the server answered ${response.status}`);
    return await response.arrayBuffer();
  } catch (error) {
    // A browser may repeat the URL.
    throw new IndexError(`cannot fetch ${name}: ${causeOf(error).replaceAll(url, () => name)}`, {
      cause: error,
    });
  }
}

/** Opens an index from a URL or from its bytes. */
export async function openUrlOrBytes(source: string | URL | IndexBytes, given: OpenOptions): Promise<Graph> {
  const options = checkOpenOptions(given);
  if (typeof source !== 'string' && !(source instanceof URL)) return openBytes(source, options);
  if (options.cache !== undefined)
    throw new UsageError('to read an index from a URL a page at a time, use openRemoteGraph');
  const name = nameOfUrl(String(source));
  return openBytes(await download(String(source), name), options, name);
}
