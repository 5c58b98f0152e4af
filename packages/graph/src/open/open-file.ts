import { closeSync, fstatSync, openSync, read } from 'node:fs';
import { promisify } from 'node:util';
import { crc32 } from 'node:zlib';
import { causeOf, checkProperties, IndexError } from '../errors.js';
import { Graph } from '../query/graph.js';
import { slicesOf } from './checksum.js';
import { checkMagic, MAGIC } from './container.js';
import { memoryFor, withKernels } from './kernels.js';
import { openBytes, type IndexBytes, type OpenOptions } from './open-bytes.js';
import { readIndex, type GraphIndex } from './sections.js';

/** node:fs/promises would add a tenth to the time of a query from the shell. */
const readAt = promisify(read);

/** Reads an index into shared memory, so that workers can use the one copy. */
async function loadFile(
  path: string | URL,
  name: string,
  wasm: boolean,
): Promise<Pick<GraphIndex, 'file' | 'memory'>> {
  const descriptor = openSync(path, 'r');
  try {
    // Look first, so that a huge file of another kind is refused without being loaded.
    checkMagic((await readAt(descriptor, new Uint8Array(MAGIC.length), 0, MAGIC.length, 0)).buffer, name);
    const { size } = fstatSync(descriptor);
    const memory = wasm ? memoryFor(size) : undefined;
    const file = { buffer: memory?.buffer ?? new SharedArrayBuffer(size), byteOffset: 0, byteLength: size };
    let position = 0;
    for (const slice of slicesOf(file)) {
      for (let done = 0; done < slice.length;) {
        const { bytesRead } = await readAt(descriptor, slice, done, slice.length - done, position);
        if (bytesRead === 0) throw new IndexError(`${name} became shorter while it was read`);
        done += bytesRead;
        position += bytesRead;
      }
    }
    return { file, memory };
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
  if (typeof source !== 'string' && !(source instanceof URL)) return openBytes(source, options, crc32);
  const name = String(source);
  const { file, memory } = await loadFile(source, name, options.wasm ?? true).catch((error: unknown) => {
    throw error instanceof IndexError
      ? error
      : new IndexError(`cannot read ${name}: ${causeOf(error)}`, { cause: error });
  });
  const index = readIndex(file, name, crc32, options.checksums ?? true, (tree) =>
    withKernels({ tree }, memory),
  );
  return new Graph({ ...index, memory });
}
