/** Putting an index where WebAssembly can read it. If any step fails, the index works without. */
import { readFileSync } from 'node:fs';
import {
  KernelMemory,
  PAGE_BYTES,
  TreeKernels,
  type GrowableMemory,
  type KernelExports,
} from '@k2graph/k2/internal';
import type { GraphIndex } from './sections.js';

/** Absent under `node --jitless`. */
declare const WebAssembly:
  | {
      Memory: new (limits: { initial: number; maximum: number; shared: true }) => GrowableMemory;
      Module: new (bytes: Uint8Array) => object;
      Instance: new (module: object, imports: object) => { exports: KernelExports };
    }
  | undefined;

/** A smaller index is quick anyway. A larger one would leave no room below the 4 GiB that such a memory can have. */
const [LEAST_BYTES, MOST_BYTES] = [1 << 17, 3.5 * 2 ** 30];
/** Each memory reserves some 10 GiB of addresses, and a process that runs out of those dies. */
const MOST_MEMORIES = 128;

let memories = 0;
const collected = new FinalizationRegistry(() => memories--);
let compiled: object | undefined;

export function createMemory(bytes: number): GrowableMemory | undefined {
  if (typeof WebAssembly === 'undefined' || bytes > MOST_BYTES || memories >= MOST_MEMORIES) return undefined;
  try {
    const memory = new WebAssembly.Memory({
      initial: Math.floor(bytes / PAGE_BYTES) + 2,
      maximum: 1 << 16,
      shared: true,
    });
    memories++;
    collected.register(memory, undefined);
    return memory;
  } catch {
    return undefined;
  }
}

export function memoryFor(bytes: number): GrowableMemory | undefined {
  return bytes < LEAST_BYTES ? undefined : createMemory(bytes);
}

/** Gives an index that lies in `memory` its kernels. They are compiled when a query first wants them. */
export function withKernels(index: GraphIndex, memory: GrowableMemory | undefined): GraphIndex {
  if (!memory || typeof WebAssembly === 'undefined') return index;
  const { Module, Instance } = WebAssembly;
  const { tree } = index;
  tree.useKernels(() => {
    try {
      const module = (compiled ??= new Module(readFileSync(new URL('./kernels.wasm', import.meta.url))));
      return TreeKernels.open(
        tree.topology,
        tree.counts,
        new KernelMemory(memory),
        (takeShares) => new Instance(module, { env: { memory }, tally: { takeShares } }).exports,
      );
    } catch {
      // The processor may lack SIMD, or a bundler may have left the file behind.
      return undefined;
    }
  });
  return { ...index, memory };
}
