/** The part of WebAssembly.Memory that is used here; this package is compiled without the DOM's types. */
export interface GrowableMemory {
  readonly buffer: ArrayBufferLike;
  grow(pages: number): number;
}

export interface Block {
  readonly start: number;
  readonly bytes: number;
}

export const PAGE_BYTES = 1 << 16;

/**
 * One thread's room in the memory that holds an index. The memory is shared and growing it is atomic, so threads
 * need no lock. It can never shrink, so blocks that come back are kept for reuse.
 */
export class KernelMemory {
  private readonly spare: Block[] = [];
  private readonly lent = new Map<number, number>();

  /** `room` is used up before the memory grows. */
  constructor(
    private readonly memory: GrowableMemory,
    private room: Block = { start: 0, bytes: 0 },
  ) {}

  get buffer(): ArrayBufferLike {
    return this.memory.buffer;
  }

  /** The start of a block that holds leftovers, or undefined if the memory is full. */
  borrow(bytes: number): number | undefined {
    const index = this.spare.findIndex((block) => block.bytes >= bytes);
    const block = index >= 0 ? this.spare.splice(index, 1)[0] : this.grow(Math.ceil(bytes / PAGE_BYTES));
    if (block) this.lent.set(block.start, block.bytes);
    return block?.start;
  }

  giveBack(start: number): void {
    this.spare.push({ start, bytes: this.lent.get(start) ?? 0 });
    this.lent.delete(start);
  }

  private grow(pages: number): Block | undefined {
    const { room } = this;
    const bytes = pages * PAGE_BYTES;
    if (bytes <= room.bytes) {
      this.room = { start: room.start + bytes, bytes: room.bytes - bytes };
      return { start: room.start, bytes };
    }
    try {
      return { start: this.memory.grow(pages) * PAGE_BYTES, bytes };
    } catch {
      return undefined;
    }
  }
}
