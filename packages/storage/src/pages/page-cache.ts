import { copyRegions, totalBytes, type Region } from '../region.js';
import type { Lookahead, PageSource, UnpackedStore, PageLease } from './page-source.js';

/** Bytes that can be copied from any offset, such as a file's. */
export interface ByteStore {
  readonly size: number;
  readonly lookahead?: Lookahead;
  fill(into: Uint8Array, offset: number): void;
  close?(): void;
}

/** A page in the cache. The blocks are linked in the order of their places. */
interface CacheBlock {
  readonly start: number;
  readonly end: number;
  readonly lease: PageLease;
  next?: CacheBlock;
}

/**
 * Pages in a fixed stretch of memory, which kernels can reach if it lies in a heap. A hand goes round it and makes
 * room as a clock does: it spares a page that was used since it last passed, or that is held.
 */
export class PageCache implements PageSource {
  readonly size: number;
  readonly lookahead?: Lookahead;
  private readonly head: CacheBlock = { start: 0, end: 0, lease: { used: false, holds: 1 } };
  /** The block that the hand has just passed. */
  private hand = this.head;
  /** The one page for which there was no room. */
  private outside?: PageLease;

  constructor(
    readonly store: ByteStore,
    readonly memory: Region,
  ) {
    this.size = store.size;
    this.lookahead = store.lookahead;
  }

  read(offset: number, length: number): Uint8Array {
    const bytes = new Uint8Array(length);
    this.store.fill(bytes, offset);
    return bytes;
  }

  lend(offset: number, length: number, lease: PageLease): Uint8Array {
    return this.admit(length, lease, (bytes) => this.store.fill(bytes, offset));
  }

  unpackedStore(): UnpackedStore {
    return (_, make, lease) => {
      const regions = make();
      return this.admit(totalBytes(regions), lease, (bytes) => copyRegions(regions, bytes));
    };
  }

  /** Evicts every page, so that any further query meets the closed store. */
  close(): void {
    for (let block = this.head.next; block; block = block.next) block.lease.evict?.();
    this.outside?.evict?.();
    this.store.close?.();
  }

  private admit(length: number, lease: PageLease, fill: (bytes: Uint8Array) => void): Uint8Array {
    const fits = this.makeRoom(length);
    const { hand, memory } = this;
    const bytes = fits
      ? new Uint8Array(memory.buffer, memory.byteOffset + hand.end, length)
      : new Uint8Array(length);
    fill(bytes);
    if (fits) this.hand = hand.next = { start: hand.end, end: hand.end + length, lease, next: hand.next };
    else {
      this.outside?.evict?.();
      this.outside = lease;
    }
    return bytes;
  }

  /** Moves the hand to a gap of `length` bytes. After one whole turn only held pages are in the way. */
  private makeRoom(length: number): boolean {
    const capacity = this.memory.byteLength;
    for (let turns = 0; turns < 3 && length <= capacity;) {
      const { next, end } = this.hand;
      if ((next?.start ?? capacity) - end >= length) return true;
      if (!next) {
        this.hand = this.head;
        turns++;
      } else if (next.lease.used || next.lease.holds > 0) {
        next.lease.used = false;
        this.hand = next;
      } else {
        next.lease.evict?.();
        this.hand.next = next.next;
      }
    }
    return false;
  }
}
