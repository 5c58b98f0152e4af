import { read } from 'node:fs';
import { promisify } from 'node:util';
import { IndexError } from '@k2graph/base';
import { FileStore, unreadable, type MemorySource } from '@k2graph/storage';
import { Graph } from '../query/graph.js';
import { readIndex } from '../sections/read-index.js';
import { openBytes, type IndexBytes } from './open-bytes.js';
import { openStore, memoryForIndex } from './open-store.js';
import { checkOpenOptions, type OpenOptions } from './options.js';

/** node:fs/promises would add a tenth to the time of a query from the shell. */
const readAt = promisify(read);

/** Unlike a store's own reads, these let the event loop run. */
async function load(store: FileStore, options: OpenOptions): Promise<MemorySource> {
  const { name, descriptor } = store.handle;
  const source = memoryForIndex(store, name, options);
  for (const [into, offset] of source.parts()) {
    for (let done = 0; done < into.length;) {
      const { bytesRead } = await readAt(descriptor, into, done, into.length - done, offset + done).catch(
        (error: unknown) => Promise.reject(unreadable(name, error)),
      );
      if (bytesRead === 0) throw new IndexError(`${name} became shorter while it was read`);
      done += bytesRead;
    }
  }
  return source;
}

/** Opens an index from a path or from its bytes. Without `cache` it holds no file open, so there is nothing to close. */
export async function openGraph(source: string | URL | IndexBytes, given: OpenOptions = {}): Promise<Graph> {
  const options = checkOpenOptions(given);
  if (typeof source !== 'string' && !(source instanceof URL)) return openBytes(source, options);
  const store = FileStore.open(source);
  const { name } = store.handle;
  if (options.cache !== undefined) return new Graph(openStore(store, name, options));
  const loaded = await load(store, options).finally(() => store.close());
  return new Graph(readIndex(loaded, name, options.checksums ?? true));
}
