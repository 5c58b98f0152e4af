/** Running a test on the TypeScript and again on the WebAssembly kernels. */
import { openBytes } from '@k2graph/graph';
import { graphFromEdges } from '@k2graph/library';
import { copyRegions, Heap } from '@k2graph/storage';
import { checkProperty } from './basics.js';

let heap;
let onKernels = false;

/** A copy of some bytes in WebAssembly memory. Many share one memory, since a process may have only so many. */
export function inHeap(bytes) {
  if (!heap || heap.buffer.byteLength > 2 ** 31) heap = Heap.create();
  const start = heap.borrow(bytes.length + 64);
  return copyRegions([bytes], new Uint8Array(heap.buffer, start, bytes.length));
}

/** Opens an index on the engine that the running property is being checked on. */
export const openOnEngine = (bytes) => openBytes(onKernels ? inHeap(bytes) : bytes, {}, 'the graph');

/** `graphFromEdges`, on that engine. */
export const graphOnEngine = (edges, options) => openOnEngine(graphFromEdges(edges, options).bytes());

/** Checks a property, whose graphs come from `build` or `graphOnEngine`, with the same cases on both engines. */
export async function checkOnBothEngines(property, numRuns) {
  for (onKernels of [true, false]) await checkProperty(property, numRuns);
}
