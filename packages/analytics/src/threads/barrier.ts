/**
 * Where the caller's thread and its workers meet: some integers in shared memory. The caller opens a numbered round, and all take
 * chunks from one counter. It then closes the round, and waits for those that are busy. So it never waits for a worker to start.
 */

/** The last round; the same while it is open, and else 0; the job's slot; the workers that may join; the chunks; the next of them. */
export const [ROUND, OPEN, SLOT, WORKERS, CHUNKS, NEXT] = [0, 1, 2, 3, 4, 16];
/** From here, for each worker, 1 while it is in a round. */
export const BUSY = 32;

/** Rounds may be microseconds apart, and waking a thread takes dozens. */
const SPINS = 20_000;

/** Waits until an integer is no longer `value`, and says whether that happened in time. */
export function waitForChange(barrier: Int32Array, at: number, value: number, milliseconds: number): boolean {
  for (let spin = 0; spin < SPINS; spin++) if (Atomics.load(barrier, at) !== value) return true;
  Atomics.wait(barrier, at, value, milliseconds);
  return Atomics.load(barrier, at) !== value;
}

/** A job for one of the two slots that a worker keeps open. */
export interface Assignment {
  readonly slot: number;
  readonly task: string;
  readonly job: unknown;
}
