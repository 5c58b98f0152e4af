import type { Region } from '../region.js';

/** The loan of a page's bytes, by which a cache knows whether it may reuse them. */
export interface PageLease {
  /** Set on each use, and cleared by the cache as it passes. */
  used: boolean;
  /** While this is above 0, the bytes stay. */
  holds: number;
  /** The bytes are about to be overwritten. */
  evict?(): void;
}

/** How a query tells a distant source what it is about to read, so that this is fetched at once. */
export interface Lookahead {
  /** True during a probe. Whoever would read a page may then just `expect` it, and go on as if it were empty. */
  readonly isProbing: boolean;
  /** Runs independent probes for what they read. They may run often or in part, so they must have no other effect. */
  gather(probes: readonly (() => unknown)[]): void;
  /** In a probe, notes bytes that will be read. */
  expect(offset: number, length: number): void;
  /** Drops bytes that have failed their checksum. */
  forget(offset: number, length: number): void;
}

/** Lends pages that are unpacked and not read. It calls `make` unless it has the page already. */
export type UnpackedStore = (page: number, make: () => Region[], lease: PageLease) => Uint8Array;

/** Where an index's bytes come from. Offsets are multiples of 8, and so the arrays are aligned. */
export interface PageSource {
  readonly size: number;
  /** The memory that pages lie in, or the first part of it. */
  readonly memory: Region;
  /** Only where each read has a delay. */
  readonly lookahead?: Lookahead;
  /** Bytes to keep. */
  read(offset: number, length: number): Uint8Array;
  /** Bytes that stay until the lease is evicted. */
  lend(offset: number, length: number, lease: PageLease): Uint8Array;
  unpackedStore(name: string, pages: number): UnpackedStore;
  close?(): void;
}
