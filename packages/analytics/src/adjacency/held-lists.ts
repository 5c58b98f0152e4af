/** Which lists are held in memory, within a budget. */
import { sumOf } from '@k2graph/base';
import { sharedBuffer } from '@k2graph/storage';
import type { Pacer } from '../pacer.js';
import { giveBuffer, takeBuffer } from '../threads/array-pool.js';
import type { Runner } from '../threads/runner.js';
import type { Task } from '../threads/task.js';
import { bandAt, storedBytes, type BandStore, type Lists } from './lists.js';

interface HoldJob extends BandStore {
  readonly lists: Lists;
  readonly room: number;
  /** The bytes that bands have asked for. Once they pass the room, no more bands are made. */
  readonly asked: BigInt64Array;
  /** 1 for each band that is not wanted. */
  readonly skipped?: Uint8Array;
}

export const HOLD_BANDS: Task<HoldJob> = {
  name: 'hold bands',
  open:
    ({ lists, buffer, places, room, asked, skipped }) =>
    (number) => {
      if (skipped?.[number] === 1 || Atomics.load(asked, 0) >= room) return;
      const { first, nodes, entries, starts, found, weights } = lists.band(number);
      const bytes = storedBytes(nodes, entries, lists.shape.weighted);
      const offset = Number(Atomics.add(asked, 0, BigInt(bytes)));
      if (offset + bytes > room) return;
      const copy = bandAt(buffer, offset, first, nodes, entries, lists.shape.weighted);
      copy.starts.set(starts.subarray(0, nodes + 1));
      copy.found.set(found.subarray(0, entries));
      if (weights) copy.weights?.set(weights.subarray(0, entries));
      places[number] = offset + 1;
    },
};

const bytesFor = ({ shape: { nodes, entries, weighted }, bandCount }: Lists): number =>
  storedBytes(nodes, entries, weighted) + 12 * bandCount;

/** Lists that are held in part are made again once there is this much more room. */
const WORTHWHILE_GROWTH = 1.25;

/** Only some bands, and as much room as it takes to hold one of them. */
export interface SomeBands {
  readonly skipped: Uint8Array;
  readonly leastBytes: number;
}

export class HeldLists {
  /** The least recently used come first. */
  private readonly held = new Map<Lists, { readonly buffer: ArrayBufferLike; readonly bytes: number }>();

  get bytes(): number {
    return sumOf([...this.held.values()], ({ bytes }) => bytes);
  }

  bytesOf(lists: Lists): number {
    return this.held.get(lists)?.bytes ?? 0;
  }

  /** Releases the least recently used, other than `spared`, until the rest take at most `bytes`. */
  shrink(bytes: number, spared: readonly Lists[] = []): void {
    for (const lists of this.held.keys())
      if (this.bytes > bytes && !spared.includes(lists)) this.release(lists);
  }

  release(lists: Lists): void {
    const known = this.held.get(lists);
    if (!known) return;
    this.held.delete(lists);
    lists.useStore(undefined);
    giveBuffer(known.buffer);
  }

  /** Holds as many bands of each as fit, the first lists first. Other lists give way. */
  async hold(
    wanted: readonly Lists[],
    budget: number,
    runner: Runner,
    pacer: Pacer,
    some?: SomeBands,
  ): Promise<void> {
    for (const lists of wanted) {
      const known = this.held.get(lists);
      if (known && this.held.delete(lists)) this.held.set(lists, known);
      if (lists.isHeld) continue;
      const own = known?.bytes ?? 0;
      this.shrink(budget - bytesFor(lists) + own, wanted);
      runner.forgetJobs();
      const room = Math.floor(
        Math.min(bytesFor(lists), Math.max(some?.leastBytes ?? 0, budget - this.bytes + own)),
      );
      if (room <= WORTHWHILE_GROWTH * own) continue;
      this.release(lists);
      const store = {
        buffer: takeBuffer(room).buffer,
        places: new Float64Array(sharedBuffer(8 * lists.bandCount)),
      };
      const asked = new BigInt64Array(sharedBuffer(8));
      await runner.run(
        HOLD_BANDS,
        { ...store, lists, room, asked, skipped: some?.skipped },
        lists.bandCount,
        pacer,
      );
      lists.useStore(store);
      this.held.set(lists, { buffer: store.buffer, bytes: Math.min(room, Number(asked[0])) });
    }
  }
}
