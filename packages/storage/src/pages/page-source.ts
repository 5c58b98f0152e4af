import type { Region } from '../region.js';

/** Whoever has been lent a page's bytes. */
export interface Tenant {
  /** Set on each use, and cleared by the cache as it passes. */
  used: boolean;
  /** While this is above 0, the bytes stay. */
  holds: number;
  /** The bytes are about to be overwritten. */
  evict?(): void;
}

/** Where an index's bytes come from. Offsets are multiples of 8, and so the arrays are aligned. */
export interface PageSource {
  readonly size: number;
  /** The memory that pages lie in. */
  readonly memory: Region;
  /** Bytes to keep. */
  read(offset: number, length: number): Uint8Array;
  /** Bytes that stay until the tenant is evicted. */
  lend(offset: number, length: number, tenant: Tenant): Uint8Array;
}

/** A whole index in memory, used in place. */
export class MemorySource implements PageSource {
  readonly size: number;

  constructor(readonly memory: Region) {
    this.size = memory.byteLength;
  }

  read(offset: number, length: number): Uint8Array {
    return new Uint8Array(this.memory.buffer, this.memory.byteOffset + offset, length);
  }

  lend(offset: number, length: number): Uint8Array {
    return this.read(offset, length);
  }
}
