/** Putting an index where WebAssembly can read it. If any step fails, the index works without. */
import { readFileSync } from 'node:fs';
import type { K2Tree } from '@k2graph/k2';
import {
  KernelMemory,
  PAGE_BYTES,
  TreeKernels,
  Workbench,
  type Block,
  type GrowableMemory,
  type Instantiate,
  type KernelExports,
} from '@k2graph/k2/internal';
import { allocatingFrom } from '@k2graph/succinct/internal';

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

/** Undefined if the processor lacks SIMD, say, or a bundler left the file behind. */
function instantiator(memory: GrowableMemory): Instantiate | undefined {
  if (typeof WebAssembly === 'undefined') return undefined;
  const { Module, Instance } = WebAssembly;
  try {
    const module = (compiled ??= new Module(readFileSync(new URL('./kernels.wasm', import.meta.url))));
    return (takeShares) => new Instance(module, { env: { memory }, tally: { takeShares } }).exports;
  } catch {
    return undefined;
  }
}

/** Gives a tree that lies in `memory` its kernels. They are compiled when a query first wants them. */
export function withKernels<Index extends { readonly tree: K2Tree }>(
  index: Index,
  memory: GrowableMemory | undefined,
  room?: Block,
): Index {
  if (!memory) return index;
  const { tree } = index;
  tree.useKernels(() => {
    const instantiate = instantiator(memory);
    return (
      instantiate && TreeKernels.open(tree.topology, tree.counts, new KernelMemory(memory, room), instantiate)
    );
  });
  return { ...index, memory };
}

let bench: Workbench | undefined;

/** This thread's workbench. */
export function workbench(): Workbench {
  if (bench) return bench;
  const memory = createMemory(0);
  const exports = memory && instantiator(memory)?.(() => undefined);
  return (bench = new Workbench(exports && { memory: new KernelMemory(memory), exports }));
}

/** Runs `build` so that its structures lie in a new memory. The memory is undefined if they could not all. */
export function buildInMemory<T>(build: () => T): { built: T; memory?: GrowableMemory } {
  let memory = createMemory(0);
  const room = memory && new KernelMemory(memory);
  const built = allocatingFrom((bytes) => {
    const byteOffset = memory && room?.borrow(bytes + 8);
    if (room && byteOffset !== undefined && byteOffset + bytes <= MOST_BYTES)
      return { buffer: room.buffer, byteOffset };
    memory = undefined;
    return undefined;
  }, build);
  return { built, memory };
}
