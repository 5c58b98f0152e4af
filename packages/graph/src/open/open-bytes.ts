import { describeValue, UsageError } from '@k2graph/base';
import { Heap, MemorySource, type Region } from '@k2graph/storage';
import { Graph } from '../query/graph.js';
import { readIndex } from '../sections/read-index.js';
import { headerOf, openStore, wantsKernels } from './open-store.js';
import type { OpenOptions } from './options.js';

export type IndexBytes = ArrayBufferLike | ArrayBufferView;

function alignedRegion(bytes: IndexBytes): Region {
  if (!ArrayBuffer.isView(bytes) && !/ArrayBuffer]$/.test(Object.prototype.toString.call(bytes)))
    throw new UsageError(`an index must be a path, a URL or bytes, found ${describeValue(bytes)}`);
  if (!ArrayBuffer.isView(bytes)) return { buffer: bytes, byteOffset: 0, byteLength: bytes.byteLength };
  if (bytes.byteOffset % 8 === 0) return bytes;
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
}

/**
 * Kernels reach only WebAssembly memory, so the bytes are copied there: all of them, or with `cache` the pages in use.
 * Shared memory is otherwise used in place, since whoever shares it wants one copy.
 */
export function openBytes(bytes: IndexBytes, options: OpenOptions, name: string = 'the index'): Graph {
  const given = alignedRegion(bytes);
  const source = new MemorySource(given);
  const isShared = typeof SharedArrayBuffer === 'function' && given.buffer instanceof SharedArrayBuffer;
  const copies =
    wantsKernels(source.size, headerOf(source, name), options) &&
    !Heap.of(given) &&
    (!isShared || options.cache !== undefined);
  if (!copies) return new Graph(readIndex(source, name, options.checksums ?? true));
  return new Graph({ ...openStore(source, name, options), given });
}
