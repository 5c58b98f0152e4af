import { unlessAborted } from '@k2graph/base';
import { BLOCK_BYTES, BlockCache } from './block-cache.js';
import type { DistantFile, Span } from './distant-file.js';
import { DistantStore } from './distant-store.js';

class MissingBlocks extends Error {
  constructor(readonly blocks: readonly number[]) {
    super('a part of the index has not been fetched');
  }
}

/** A request in progress, which is given up when the last query that waits for it is. */
interface Flight {
  readonly stopper: AbortController;
  readonly span: Span;
  readonly landed: Promise<void>;
  waiters: number;
}

/** Never blocks: a query that lacks some blocks is ended, and run again once they have come. */
export class RetryingStore extends DistantStore {
  /** By each block that they will bring. */
  private readonly flights = new Map<number, Flight>();
  /** What a query has used stays until it ends, so that each run gets further. The oldest is first. */
  private readonly running = new Set<{ readonly since: number }>();
  private readonly stopper = new AbortController();

  constructor(
    private readonly file: DistantFile,
    front: Uint8Array,
    capacity: number,
    signal?: AbortSignal,
  ) {
    super(new BlockCache(file.size, capacity), Infinity);
    this.cache.accept(0, front);
    if (signal?.aborted) this.stop(signal.reason);
    signal?.addEventListener('abort', () => this.stop(signal.reason), { signal: this.stopper.signal });
  }

  /** Runs `work`, which must have no effect but its result, until it lacks nothing. */
  async run<T>(work: () => T | Promise<T>, signal?: AbortSignal): Promise<T> {
    const query = { since: this.cache.clock };
    this.running.add(query);
    try {
      for (;;) {
        signal?.throwIfAborted();
        this.stopper.signal.throwIfAborted();
        try {
          return await work();
        } catch (error) {
          if (!(error instanceof MissingBlocks)) throw error;
          await this.fetch(error.blocks, signal);
        }
      }
    } finally {
      this.running.delete(query);
      const [oldest] = this.running;
      this.cache.trim(this.running.size > 0 ? oldest.since : undefined);
    }
  }

  /** Fails the queries in progress, and all later ones. */
  stop(reason: unknown): void {
    this.stopper.abort(reason);
    for (const { stopper } of this.flights.values()) stopper.abort(reason);
    this.cache.clear();
  }

  protected obtain(blocks: ReadonlySet<number>): never {
    throw new MissingBlocks([...blocks]);
  }

  private async fetch(blocks: readonly number[], signal?: AbortSignal): Promise<void> {
    if (this.stopper.signal.aborted) return;
    for (const span of this.cache.plan(blocks.filter((block) => !this.flights.has(block)))) this.launch(span);
    const awaited = new Set(blocks.flatMap((block) => this.flights.get(block) ?? []));
    for (const flight of awaited) flight.waiters++;
    try {
      await unlessAborted(Promise.all(Array.from(awaited, ({ landed }) => landed)), signal);
    } finally {
      for (const flight of awaited) if (--flight.waiters === 0) this.end(flight);
    }
  }

  private launch(span: Span): void {
    const stopper = new AbortController();
    const landed = this.file
      .read(span, stopper.signal)
      .then((bytes) => this.cache.accept(span[0], bytes))
      .finally(() => this.end(flight));
    // A request that only reads ahead has nobody to hear of its failure.
    landed.catch(() => undefined);
    const flight: Flight = { stopper, span, landed, waiters: 0 };
    for (let block = span[0] / BLOCK_BYTES; block * BLOCK_BYTES < span[1]; block++)
      this.flights.set(block, flight);
  }

  private end(flight: Flight): void {
    const { stopper, span } = flight;
    stopper.abort();
    for (let block = span[0] / BLOCK_BYTES; block * BLOCK_BYTES < span[1]; block++)
      if (this.flights.get(block) === flight) this.flights.delete(block);
  }
}
