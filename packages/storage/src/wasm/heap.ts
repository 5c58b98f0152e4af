import { addressSpace } from '@k2graph/base';
import { copyRegions, sharedBuffer, totalBytes, type Region } from '../region.js';

/** The part of WebAssembly.Memory that is used here; the packages are compiled without the DOM's types. */
export interface GrowableMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

/** Absent under `node --jitless`. */
declare const WebAssembly:
  { Memory: new (limits: { initial: number; maximum: number; shared: true }) => GrowableMemory } | undefined;

export interface Block {
  readonly start: number;
  readonly bytes: number;
}

/** A memory grows by this much at a time. */
const STEP_BYTES = 1 << 16;
/** More would leave no room to work in below the 4 GiB that a memory can have. */
export const MOST_HEAP_BYTES = 3.5 * 2 ** 30;
/** Each memory reserves some 10 GiB of addresses, and a process that runs out of those dies. */
const MOST_MEMORIES = 128;
const RESERVED_BYTES = 10 * 2 ** 30;

let memories = 0;
const collected = new FinalizationRegistry(() => memories--);
/** A memory gives a new buffer object each time it grows or passes between threads. */
const owners = new WeakMap<ArrayBufferLike, Heap>();

/**
 * One thread's handle on a WebAssembly memory. Kernels can work on just the arrays that lie in one, so whoever has
 * an array asks `Heap.of` whether kernels apply. The memory is shared and growing it is atomic, so threads need no
 * lock. It can never shrink, so blocks that come back are kept for reuse.
 */
export class Heap {
  /** Is used up before the memory grows. */
  room: Block = { start: 0, bytes: 0 };
  private readonly spare: Block[] = [];
  private readonly lent = new Map<number, number>();

  /** The `id` is the same on every thread. */
  constructor(
    readonly memory: GrowableMemory,
    readonly id: number = Math.random(),
  ) {}

  /** A heap whose first `bytes` are the caller's. Undefined where WebAssembly memory cannot be had. */
  static create(bytes: number = 0): Heap | undefined {
    if (typeof WebAssembly === 'undefined' || bytes > MOST_HEAP_BYTES || memories >= MOST_MEMORIES)
      return undefined;
    // Under `ulimit -v`, half of the addresses are left for threads and arrays, which cannot do without.
    const { limit, free } = addressSpace();
    if (free - RESERVED_BYTES < limit / 2) return undefined;
    try {
      const initial = Math.floor(bytes / STEP_BYTES) + 2;
      const memory = new WebAssembly.Memory({ initial, maximum: 1 << 16, shared: true });
      memories++;
      collected.register(memory, undefined);
      return new Heap(memory);
    } catch {
      return undefined;
    }
  }

  /** The heap that holds an array, if one does. */
  static of({ buffer }: Region): Heap | undefined {
    return owners.get(buffer);
  }

  get buffer(): ArrayBufferLike {
    return this.adopt(this.memory.buffer);
  }

  /** Notes that a buffer is a view of this heap's memory. */
  adopt(buffer: ArrayBufferLike): ArrayBufferLike {
    owners.set(buffer, this);
    return buffer;
  }

  /** The start of a block, which is not cleared. Undefined if the memory is full. */
  borrow(bytes: number): number | undefined {
    const index = this.spare.findIndex((block) => block.bytes >= bytes);
    const block = index >= 0 ? this.spare.splice(index, 1)[0] : this.grow(Math.ceil(bytes / STEP_BYTES));
    if (block) this.lent.set(block.start, block.bytes);
    return block?.start;
  }

  giveBack(start: number): void {
    this.spare.push({ start, bytes: this.lent.get(start) ?? 0 });
    this.lent.delete(start);
  }

  /** New memory, which outlasts this thread's `room`. Undefined if the memory is full. */
  claim(bytes: number): Block | undefined {
    const steps = Math.ceil(bytes / STEP_BYTES);
    try {
      return { start: this.memory.grow(steps) * STEP_BYTES, bytes: steps * STEP_BYTES };
    } catch {
      return undefined;
    }
  }

  /** Bytes that another thread may have just added. */
  bytesAt(start: number, length: number): Uint8Array {
    if (start + length > this.buffer.byteLength) this.memory.grow(0);
    return new Uint8Array(this.buffer, start, length);
  }

  private grow(steps: number): Block | undefined {
    const { room } = this;
    const bytes = steps * STEP_BYTES;
    if (bytes > room.bytes) return this.claim(bytes);
    this.room = { start: room.start + bytes, bytes: room.bytes - bytes };
    return { start: room.start, bytes };
  }
}

/** Zeroed room that workers can share, in a heap of its own if one can be had. */
export function kernelRegion(byteLength: number): Region {
  return { buffer: Heap.create(byteLength)?.buffer ?? sharedBuffer(byteLength), byteOffset: 0, byteLength };
}

/** A copy of some regions, end to end, where kernels can reach it. */
export function copyForKernels(regions: readonly Region[]): Region {
  return copyRegions(regions, kernelRegion(totalBytes(regions)));
}
