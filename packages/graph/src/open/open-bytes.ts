import { MemorySource, type Region } from '@k2graph/storage';
import { Graph } from '../query/graph.js';
import { readIndex } from '../sections/read-index.js';

export interface OpenOptions {
  /** Whether to check every section's checksum. Default true; turn it off only for files you trust. */
  readonly checksums?: boolean;
  /** Whether an index read from a path may use WebAssembly, which changes only the speed. Default true. */
  readonly wasm?: boolean;
}

export type IndexBytes = ArrayBufferLike | ArrayBufferView;

function alignedRegion(bytes: IndexBytes): Region {
  if (!ArrayBuffer.isView(bytes)) return { buffer: bytes, byteOffset: 0, byteLength: bytes.byteLength };
  if (bytes.byteOffset % 8 === 0) return bytes;
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength).slice();
}

/** Opens an index in place. The bytes are copied only if they do not start on a multiple of 8. */
export function openBytes(
  bytes: IndexBytes,
  { checksums = true }: OpenOptions,

  name: string = 'the index',
): Graph {
  return new Graph(readIndex(new MemorySource(alignedRegion(bytes)), name, checksums));
}
