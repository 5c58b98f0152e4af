import { option, unlessAborted, type Control, type OptionsOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { Pacer } from '../pacer.js';
import { ANALYSIS_TASKS, type JobOf, type ResultOf, type TaskName } from './tasks.js';

export interface ThreadOptions extends Control {
  /** Worker threads; 1 uses the caller's thread. The result is the same for any number. Default: one for each core, if there is enough work. */
  readonly threads?: number;
}

export interface Workers {
  readonly threads: number;
  run(task: 'analyse', job: { task: TaskName; job: unknown }): Promise<unknown>;
  close(): Promise<void>;
}

export const THREAD_OPTIONS: OptionsOf<Pick<ThreadOptions, 'threads'>> = {
  threads: option.integer(1, 1024, 'worker threads (default: one for each core, if there is enough work)'),
};

/** Starts some workers, or by default one for each core. Undefined where none can start. */
type WorkerStarter = (graph: Graph, threads?: number) => Workers | undefined;

let startWorkers: WorkerStarter | undefined;

/** Until this is called, as in a browser, analyses run on the caller's thread. */
export function setWorkerStarter(starter: WorkerStarter): void {
  startWorkers = starter;
}

/** With less work, counted in edges, starting the workers takes longer than they save. */
const WORK_FOR_WORKERS = 1 << 26;

/** Whoever runs the jobs of an analysis: workers, or the caller's thread. */
export class JobRunner {
  readonly threads: number;
  private readonly pacer: Pacer;

  private constructor(
    private readonly graph: Graph,
    signal?: AbortSignal,
    private readonly workers?: Workers,
  ) {
    this.threads = workers?.threads ?? 1;
    this.pacer = Pacer.silent({ signal });
  }

  /** `work` is about how many edges the jobs will visit in all. No worker is left when this settles. */
  static async use<T>(
    graph: Graph,
    { threads, signal }: ThreadOptions,
    work: number,
    use: (runner: JobRunner) => Promise<T>,
  ): Promise<T> {
    signal?.throwIfAborted();
    const workers = (threads === undefined ? work >= WORK_FOR_WORKERS : threads > 1)
      ? startWorkers?.(graph, threads)
      : undefined;
    try {
      // The caller's own thread sees the signal between jobs.
      return await unlessAborted(use(new JobRunner(graph, signal, workers)), workers && signal);
    } finally {
      await workers?.close();
    }
  }

  async run<Task extends TaskName>(task: Task, job: JobOf<Task>): Promise<ResultOf<Task>> {
    if (this.workers) return (await this.workers.run('analyse', { task, job })) as ResultOf<Task>;
    if (this.pacer.tick(Infinity)) await this.pacer.pause();
    return ANALYSIS_TASKS[task](this.graph.index, job as never) as ResultOf<Task>;
  }

  /** Does `work` for each item. No two at once have the same `lane`, a number below `threads`, so they may own memory by it. */
  async share<Item>(
    items: readonly Item[],
    work: (item: Item, lane: number) => Promise<unknown>,
  ): Promise<void> {
    let next = 0;
    await Promise.all(
      Array.from({ length: this.threads }, async (_, lane) => {
        while (next < items.length) await work(items[next++], lane);
      }),
    );
  }
}
