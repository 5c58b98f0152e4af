import type { Progress } from '../progress.js';
import { ChunkBuffers } from '../readers/bytes/chunks.js';
import { mapInOrder, unlessAborted } from '../threads/flow.js';
import { Pool } from '../threads/pool.js';
import type { ResultOf, StepName, Task } from './build-worker.js';
import type { Budget } from './budget.js';
import type { RunOptions } from './options.js';
import { Store, type StoreSettings } from './store.js';

const PROGRESS_INTERVAL_MS = 100;

/** A stage's name for people, and how much work it has. */
export type StageSize = Omit<Progress, 'done'>;

/** Runs the stages of a build. The tasks of one stage are independent of each other. */
export interface Runner {
  readonly budget: Budget;
  readonly store: Store;
  stage<Step extends StepName>(size: StageSize, tasks: readonly Task<Step>[]): Promise<ResultOf<Step>[]>;
}

/** Runs every task on this machine's worker threads. */
export class ThreadRunner implements Runner {
  readonly store: Store;
  readonly buffers: ChunkBuffers;
  private readonly pool: Pool;
  private readonly stopper = new AbortController();
  /** Fires when the user aborts, when `onProgress` throws, and when the work is over. */
  readonly signal: AbortSignal = this.stopper.signal;

  private constructor(
    readonly budget: Budget,
    settings: StoreSettings,
    private readonly onProgress?: (progress: Progress) => void,
  ) {
    this.store = new Store(settings);
    this.buffers = new ChunkBuffers(budget.chunkBytes);
    this.pool = new Pool(new URL('./build-thread.cjs', import.meta.url), budget.threads);
  }

  /** Lends `work` a runner. No worker is left when this settles. */
  static async use<T>(
    budget: Budget,
    settings: StoreSettings,
    { signal, onProgress }: RunOptions,
    work: (runner: ThreadRunner) => Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const runner = new ThreadRunner(budget, settings, onProgress);
    try {
      return await unlessAborted(unlessAborted(work(runner), runner.signal), signal);
    } finally {
      runner.stopper.abort();
      await runner.pool.close();
    }
  }

  run<Step extends StepName>(task: Task<Step>): Promise<ResultOf<Step>> {
    return this.pool.run({ ...task, store: this.store.settings });
  }

  stage<Step extends StepName>(size: StageSize, tasks: readonly Task<Step>[]): Promise<ResultOf<Step>[]> {
    if (tasks.length === 0) return Promise.resolve([]);
    return this.track(size, async () => {
      const results: ResultOf<Step>[] = [];
      for await (const result of mapInOrder(tasks, 4 * this.budget.threads, (task) => this.run(task)))
        results.push(result);
      return results;
    });
  }

  /** Reports the store's progress counter while `work` runs. */
  async track<T>(size: StageSize, work: () => Promise<T>): Promise<T> {
    const { store, onProgress, signal } = this;
    if (!onProgress) return work();
    const before = store.progress;
    const report = (done: number = store.progress - before): void => {
      try {
        if (!signal.aborted) onProgress({ ...size, done: Math.min(done, size.total ?? Infinity) });
      } catch (error) {
        this.stopper.abort(error);
      }
    };
    report();
    const timer = setInterval(report, PROGRESS_INTERVAL_MS).unref();
    try {
      const result = await work();
      report(size.total);
      return result;
    } finally {
      clearInterval(timer);
    }
  }
}

/**
 * Cuts items into consecutive groups of about equal weight: a multiple of `parallelism` of them, and enough
 * for each to weigh about `most` at most.
 */
export function shareOut<T>(
  items: readonly T[],
  weigh: (item: T) => number,
  most: number,
  parallelism: number,
): T[][] {
  const total = items.reduce((sum, item) => sum + weigh(item), 0);
  const count = jobCount(total, most, parallelism);
  const groups: T[][] = Array.from({ length: count }, () => []);
  let passed = 0;
  for (const item of items) {
    groups[Math.min(count - 1, Math.floor(((passed + weigh(item) / 2) * count) / (total || 1)))].push(item);
    passed += weigh(item);
  }
  return groups.filter((group) => group.length > 0);
}

export function jobCount(total: number, most: number, parallelism: number): number {
  return parallelism * Math.max(1, Math.ceil(total / most / parallelism));
}

export const sumOf = <T>(items: readonly T[], amount: (item: T) => number): number =>
  items.reduce((sum, item) => sum + amount(item), 0);
