import type { ArrayType, Region } from '../region.js';
import { Heap } from './heap.js';
import type { KernelModule } from './kernel-module.js';

/** Arrays that are reused from job to job, because touching fresh memory costs more than sorting does. */
export class Scratch {
  private readonly blocks = new Map<string, Region>();

  /** With a heap, the arrays lie where kernels can reach them, for as long as it has room. */
  constructor(readonly heap?: Heap) {}

  /** The same memory each time that `name` is asked for. It is not cleared, so it holds what its last user left. */
  array<T>(name: string, type: ArrayType<T>, length: number): T {
    const bytes = length * type.BYTES_PER_ELEMENT;
    let block = this.blocks.get(name);
    // Room that is never touched costs nothing, but an outgrown block of a heap is never freed.
    if (!block || block.byteLength < bytes)
      this.blocks.set(name, (block = this.allocate(Math.min(3 * bytes, bytes + 2 ** 27) + 8)));
    return new type(block.buffer, block.byteOffset, length);
  }

  /** A module's kernels, if they can reach all the arrays. */
  kernelsFor<Exports>(module: KernelModule<Exports>, ...arrays: (Region | undefined)[]): Exports | undefined {
    return arrays.every((array) => !array || Heap.of(array) === this.heap) ? module.on(this.heap) : undefined;
  }

  private allocate(byteLength: number): Region {
    const byteOffset = this.heap?.borrow(byteLength);
    return this.heap && byteOffset !== undefined
      ? { buffer: this.heap.buffer, byteOffset, byteLength }
      : { buffer: new ArrayBuffer(byteLength), byteOffset: 0, byteLength };
  }
}

let ofThread: Scratch | undefined;

/** For a worker's jobs, which run one at a time. It lasts as long as the thread does. */
export function threadScratch(): Scratch {
  return (ofThread ??= new Scratch(Heap.create()));
}
