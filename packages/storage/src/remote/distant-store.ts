import type { ByteStore } from '../pages/page-cache.js';
import type { Lookahead } from '../pages/page-source.js';
import type { BlockCache } from './block-cache.js';

/** Ends a probe at its first miss. There is just one, since a probe may miss for each of a million keys. */
const MISS = new Error('a probe has missed');

/** A distant file for synchronous queries. A subclass decides what becomes of a query that lacks some blocks. */
export abstract class DistantStore implements ByteStore, Lookahead {
  readonly size: number;
  readonly lookahead: Lookahead = this;
  /** What the probes that are running have missed. */
  private missing?: Set<number>;

  /** Probes stop once they have asked for `mostGathered` blocks. */
  constructor(
    protected readonly cache: BlockCache,
    private readonly mostGathered: number,
  ) {
    this.size = cache.size;
  }

  /** Returns once the blocks are in the cache, or throws. */
  protected abstract obtain(blocks: ReadonlySet<number>): void;

  get isProbing(): boolean {
    return this.missing !== undefined;
  }

  fill(into: Uint8Array, offset: number): void {
    const missing = this.missing ?? new Set();
    while (!this.cache.lookFor(offset, into.length, missing)) {
      if (this.isProbing) throw MISS;
      this.obtain(missing);
      missing.clear();
    }
    this.cache.copy(into, offset);
  }

  expect(offset: number, length: number): void {
    if (this.missing && this.missing.size < this.mostGathered)
      this.cache.lookFor(offset, length, this.missing);
  }

  forget(offset: number, length: number): void {
    this.cache.forget(offset, length);
  }

  gather(probes: readonly (() => unknown)[]): void {
    if (this.missing) {
      this.attempt(probes, this.missing);
      return;
    }
    for (let gathered = 0; gathered < this.mostGathered;) {
      const missing = (this.missing = new Set());
      try {
        this.attempt(probes, missing);
      } finally {
        this.missing = undefined;
      }
      if (missing.size === 0) return;
      this.obtain(missing);
      gathered += missing.size;
    }
  }

  private attempt(probes: readonly (() => unknown)[], missing: ReadonlySet<number>): void {
    for (let at = 0; at < probes.length && missing.size < this.mostGathered; at++) {
      try {
        probes[at]();
      } catch (error) {
        if (error !== MISS) throw error;
      }
    }
  }
}
