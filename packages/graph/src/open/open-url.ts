import { causeOf, checkProperties, IndexError } from '@k2graph/base';
import type { Graph } from '../query/graph.js';
import { openBytes, type IndexBytes, type OpenOptions } from './open-bytes.js';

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
  options: OpenOptions = {},
): Promise<Graph> {
  checkProperties('the options of openGraph', options, ['checksums', 'wasm']);
  if (typeof source !== 'string' && !(source instanceof URL)) return openBytes(source, options);
  return openBytes(await download(source), options, String(source));
}
