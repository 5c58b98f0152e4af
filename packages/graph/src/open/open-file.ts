import { closeSync, fstatSync, openSync, read } from 'node:fs';
import { promisify } from 'node:util';
import { causeOf, checkProperties, IndexError } from '@k2graph/base';
import { checkMagic, kernelRegion, MAGIC, MemorySource, slicesOf, type Region } from '@k2graph/storage';
import { Graph } from '../query/graph.js';
import { readIndex } from '../sections/read-index.js';
import { openBytes, type IndexBytes, type OpenOptions } from './open-bytes.js';

/** A smaller index is quick without kernels, and saves compiling them. */
const LEAST_KERNEL_BYTES = 1 << 17;

/** node:fs/promises would add a tenth to the time of a query from the shell. */
const readAt = promisify(read);

/** Reads an index into shared memory, so that workers can use the one copy. */
async function loadFile(path: string | URL, name: string, wasm: boolean): Promise<Region> {
  const descriptor = openSync(path, 'r');
  try {
    // Look first, so that a huge file of another kind is refused without being loaded.
    checkMagic((await readAt(descriptor, new Uint8Array(MAGIC.length), 0, MAGIC.length, 0)).buffer, name);
    const { size } = fstatSync(descriptor);
    const file =
      wasm && size >= LEAST_KERNEL_BYTES
        ? kernelRegion(size)
        : { buffer: new SharedArrayBuffer(size), byteOffset: 0, byteLength: size };
    let position = 0;
    for (const slice of slicesOf(file)) {
      for (let done = 0; done < slice.length;) {
        const { bytesRead } = await readAt(descriptor, slice, done, slice.length - done, position);
        if (bytesRead === 0) throw new IndexError(`${name} became shorter while it was read`);
        done += bytesRead;
        position += bytesRead;
      }
    }
    return file;
  } finally {
    closeSync(descriptor);
  }
}

/** Opens an index from a path or from its bytes. It holds no file open, so there is nothing to close. */
export async function openGraph(
  source: string | URL | IndexBytes,
  options: OpenOptions = {},
): Promise<Graph> {
  checkProperties('the options of openGraph', options, ['checksums', 'wasm']);
  if (typeof source !== 'string' && !(source instanceof URL)) return openBytes(source, options);
  const name = String(source);
  const file = await loadFile(source, name, options.wasm ?? true).catch((error: unknown) => {
    throw error instanceof IndexError
      ? error
      : new IndexError(`cannot read ${name}: ${causeOf(error)}`, { cause: error });
  });
  return new Graph(readIndex(new MemorySource(file), name, options.checksums ?? true));
}
