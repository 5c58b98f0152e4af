import type { Control, Progress } from '@k2graph/base';

const PAUSE_EVERY_MS = 50;

/** A loop on the caller's thread yields after about this many edges or nodes. */
export const WORK_A_YIELD = 1 << 18;

/** Lets long work on the caller's thread report progress and notice an abort: `if (pacer.isDue) await pacer.pause(done)`. */
export class Pacer {
  private done = 0;
  private lastPause = performance.now();

  constructor(
    private readonly control: Control,
    private readonly size: Omit<Progress, 'done'>,
  ) {
    this.report(0);
  }

  get isDue(): boolean {
    return performance.now() - this.lastPause >= PAUSE_EVERY_MS;
  }

  async pause(done: number = this.done): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.report(done);
    this.lastPause = performance.now();
  }

  /** Runs a loop that yields how much of the work is done. */
  async follow(steps: Iterable<number>): Promise<void> {
    for (const done of steps) if (this.isDue) await this.pause(done);
  }

  /** For the next pause to report. */
  note(done: number): void {
    this.done = done;
  }

  report(done: number, total: number | undefined = this.size.total): void {
    this.done = done;
    this.control.signal?.throwIfAborted();
    this.control.onProgress?.({ ...this.size, done, total });
  }
}
