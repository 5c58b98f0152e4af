import type { Span } from './distant-file.js';

export const BLOCK_BYTES = 1 << 12;
/** Fetching a gap this small costs less than another request. */
const GAP_BLOCKS = 8;
const REQUEST_BLOCKS = 1 << 10;
/** How many sequential readers are told apart. */
const STREAMS = 16;

/** Some blocks that were fetched together, after `streak` fetches that led up to them. */
interface Stream {
  readonly start: number;
  readonly end: number;
  readonly streak: number;
}

/** The parts of a distant file that have been fetched, in small blocks, and which requests would fetch more. */
export class BlockCache {
  /** Counts uses. */
  clock = 0;
  /** The least recently used first. */
  private readonly blocks = new Map<number, { readonly bytes: Uint8Array; usedAt: number }>();
  private streams: Stream[] = [];

  constructor(
    readonly size: number,
    readonly capacity: number,
  ) {}

  /** Adds to `missing` the blocks of some bytes that are not here. The others count as used. */
  lookFor(offset: number, length: number, missing: Set<number>): boolean {
    let hasAll = true;
    for (let number = Math.floor(offset / BLOCK_BYTES); number * BLOCK_BYTES < offset + length; number++) {
      const block = this.blocks.get(number);
      if (block) this.put(number, block.bytes);
      else missing.add(number);
      hasAll &&= block !== undefined;
    }
    return hasAll;
  }

  /** For bytes that `lookFor` has just found. */
  copy(into: Uint8Array, offset: number): void {
    for (let done = 0; done < into.length;) {
      const start = (offset + done) % BLOCK_BYTES;
      const { bytes } = this.blocks.get((offset + done - start) / BLOCK_BYTES) as { bytes: Uint8Array };
      into.set(bytes.subarray(start, start + into.length - done), done);
      done += BLOCK_BYTES - start;
    }
  }

  /** Keeps the whole blocks of what was read from the start of one. */
  accept(start: number, bytes: Uint8Array): void {
    const isLast = start + bytes.length === this.size;
    for (let at = 0; isLast ? at < bytes.length : at + BLOCK_BYTES <= bytes.length; at += BLOCK_BYTES)
      this.put((start + at) / BLOCK_BYTES, bytes.slice(at, at + BLOCK_BYTES));
  }

  forget(offset: number, length: number): void {
    for (let number = Math.floor(offset / BLOCK_BYTES); number * BLOCK_BYTES < offset + length; number++)
      this.blocks.delete(number);
  }

  clear(): void {
    this.blocks.clear();
  }

  /** Drops the least recently used blocks until the rest fit, but none that was used after the time `spared`. */
  trim(spared: number = Infinity): void {
    for (const [number, { usedAt }] of this.blocks) {
      if (this.blocks.size * BLOCK_BYTES <= this.capacity || usedAt > spared) return;
      this.blocks.delete(number);
    }
  }

  /** Requests for some blocks. Neighbours are merged, and a reader that keeps going on gets twice as much each time. */
  plan(missing: Iterable<number>): Span[] {
    const runs: [start: number, end: number][] = [];
    for (const number of Float64Array.from(missing).sort()) {
      const last = runs.at(-1);
      if (last && number <= last[1] + GAP_BLOCKS) last[1] = number + 1;
      else runs.push([number, number + 1]);
    }
    const streams = runs.map(([start, end], at): Stream => {
      const before = this.streams.findLast(
        (stream) => start >= stream.end && start <= stream.end + 2 * GAP_BLOCKS,
      );
      const streak = before ? before.streak + 1 : 0;
      const ahead =
        before && streak > 2 ? Math.min(2 * (before.end - before.start), this.capacity / BLOCK_BYTES / 8) : 0;
      const limit = Math.min(start + ahead, runs.at(at + 1)?.[0] ?? this.size / BLOCK_BYTES);
      let stop = end;
      while (stop < limit && !this.blocks.has(stop)) stop++;
      return { start, end: stop, streak };
    });
    this.streams = [...this.streams, ...streams].slice(-STREAMS);
    return streams.flatMap(({ start, end }) =>
      Array.from({ length: Math.ceil((end - start) / REQUEST_BLOCKS) }, (_, part): Span => {
        const first = start + part * REQUEST_BLOCKS;
        return [
          first * BLOCK_BYTES,
          Math.min(this.size, Math.min(end, first + REQUEST_BLOCKS) * BLOCK_BYTES),
        ];
      }),
    );
  }

  private put(number: number, bytes: Uint8Array): void {
    this.blocks.delete(number);
    this.blocks.set(number, { bytes, usedAt: ++this.clock });
  }
}
