import type { ByteBuffer } from '@k2graph/storage';
import { EntryDecoder } from '@k2graph/succinct';
import { viewBlob, writeBlob, type StoredBlob } from '../store/blobs.js';
import type { Store } from '../store/store.js';
import type { KeyRun } from './sort-keys.js';

const EXHAUSTED = -1;

/** Reads a run's keys, and notes for each its rank among the keys of all runs. */
class RunCursor {
  readonly decoder = new EntryDecoder();
  /** The bytes that the key shares with the last key that beat it. */
  shared = 0;
  private block = 0;
  private noted = 0;
  private readonly pending = new Uint32Array(4096);

  constructor(
    private readonly run: KeyRun,
    readonly table: StoredBlob,
  ) {
    this.next();
  }

  /** Records the current key's rank and moves on. */
  take(rank: number): void {
    const { pending } = this;
    const filled = this.noted++ % pending.length;
    pending[filled] = rank;
    if (filled + 1 === pending.length || this.noted === this.run.count) {
      writeBlob(this.table, 4 * (this.noted - filled - 1), pending.subarray(0, filled + 1));
    }
    this.next();
  }

  private next(): void {
    const { decoder, run } = this;
    if (this.noted === run.count) {
      this.shared = EXHAUSTED;
      return;
    }
    if (decoder.offset === decoder.source.length) {
      const start = this.block === 0 ? 0 : run.blockEnds[this.block - 1];
      decoder.source = viewBlob(run.entries, Uint8Array, start, run.blockEnds[this.block++] - start);
      decoder.offset = 0;
    }
    decoder.next();
    this.shared = decoder.shared;
  }
}

/**
 * Whether `a` comes before `b`. Both know how much they share with one key that precedes them, and the one
 * that shares more is the smaller, so bytes are compared only on a tie, and never twice (Ng and Kakehi 2008).
 */
function beats(a: RunCursor, b: RunCursor): boolean {
  if (a.shared !== b.shared || a.shared === EXHAUSTED) return a.shared > b.shared;
  const first = a.decoder.current;
  const second = b.decoder.current;
  let at = a.shared;
  while (at < first.length && at < second.length && first.bytes[at] === second.bytes[at]) at++;
  const wins = at === first.length || (at < second.length && first.bytes[at] < second.bytes[at]);
  (wins ? b : a).shared = at;
  return wins;
}

/**
 * Merges runs with a tournament tree, and gives `emit` each distinct key in order.
 * Returns, for each run, a table from rank in the run to rank among all keys.
 */
export function mergeKeyRuns(
  runs: readonly KeyRun[],
  store: Store,
  emit: (key: ByteBuffer) => void,
): StoredBlob[] {
  const cursors = runs.map((run) => new RunCursor(run, store.reserve(4 * run.count)));
  // Run r is leaf `runs.length + r`; each inner node keeps the run that lost there.
  const losers = new Int32Array(runs.length);
  const play = (node: number): number => {
    if (node >= runs.length) return node - runs.length;
    const [left, right] = [play(2 * node), play(2 * node + 1)];
    const leftWins = beats(cursors[left], cursors[right]);
    losers[node] = leftWins ? right : left;
    return leftWins ? left : right;
  };

  let rank = -1;
  let lastLength = -1;
  for (let winner = runs.length > 0 ? play(1) : -1; winner >= 0 && cursors[winner].shared !== EXHAUSTED;) {
    const cursor = cursors[winner];
    const key = cursor.decoder.current;
    if (cursor.shared !== key.length || key.length !== lastLength) {
      rank++;
      lastLength = key.length;
      emit(key);
    }
    cursor.take(rank);
    for (let node = (winner + runs.length) >> 1; node > 0; node >>= 1) {
      const rival = losers[node];
      if (beats(cursors[winner], cursors[rival])) continue;
      losers[node] = winner;
      winner = rival;
    }
  }
  store.release(...runs.map((run) => run.entries));
  return cursors.map((cursor) => cursor.table);
}
