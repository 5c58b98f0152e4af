import { basename } from 'node:path';
import { unescape } from 'node:querystring';
import type { Graph } from '@k2graph/graph';

/** All that visitors learn of where an index is. Its folders are private, and so may be the path of its URL. */
export function fileNameOf({ index: { name } }: Graph): string {
  return /^https?:\/\//i.test(name) ? unescape(basename(new URL(name).pathname)) || 'index' : basename(name);
}
