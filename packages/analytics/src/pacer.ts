import type { Control, Progress } from '@k2graph/base';

/** Units of work, each about an edge, between looks at the clock. */
const WORK_A_LOOK = 1 << 16;
const PAUSE_EVERY_MS = 50;

/** Lets a long loop on the caller's thread report progress and notice an abort: `if (pacer.tick(n)) await pacer.pause(done)`. */
export class Pacer {
  private work = 0;
  private done = 0;
  private lastPause = performance.now();

  constructor(
    private readonly control: Control,
    private readonly size: Omit<Progress, 'done'>,
  ) {
    this.report(0);
  }

  /** One that notices an abort, and reports nothing. */
  static silent({ signal }: Control): Pacer {
    return new Pacer({ signal }, { stage: '', unit: 'steps' });
  }

  /** Counts work, and says whether it is time to pause. */
  tick(work: number): boolean {
    this.work += work + 16;
    if (this.work < WORK_A_LOOK) return false;
    this.work = 0;
    return performance.now() - this.lastPause >= PAUSE_EVERY_MS;
  }

  async pause(done: number = this.done): Promise<void> {
    await new Promise((resolve) => setTimeout(resolve));
    this.report(done);
    this.lastPause = performance.now();
  }

  /** For the next pause to report. */
  note(done: number): void {
    this.done = done;
  }

  report(done: number): void {
    this.done = done;
    this.control.signal?.throwIfAborted();
    this.control.onProgress?.({ ...this.size, done });
  }
}

/** Few enough edges for one band to take some tens of milliseconds. */
export const EDGES_A_BAND = 1 << 22;
