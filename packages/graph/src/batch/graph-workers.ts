import { availableParallelism } from 'node:os';
import { checkInteger } from '../errors.js';
import type { GraphIndex } from '../file/sections.js';
import { sharedRegion } from '../file/shared-region.js';
import type { Graph } from '../query/graph.js';
import { Pool } from '../threads/pool.js';
import type { GraphTasks } from './graph-worker.js';

export type SharedIndex = Pick<GraphIndex, 'file' | 'name' | 'memory'>;

/** Worker threads that all see one copy of an index. */
export class GraphWorkers {
  private readonly pool: Pool;

  constructor(
    { index: { file, name, memory } }: Graph,
    readonly threads: number = availableParallelism(),
  ) {
    checkInteger('the number of threads', threads, 1, 1024);
    this.pool = new Pool(new URL('./graph-worker.js', import.meta.url), threads, {
      file: sharedRegion(file),
      memory,
      name,
    } satisfies SharedIndex);
  }

  /** Aborting the signal stops the task, and with it the thread that runs it. */
  run<Task extends keyof GraphTasks>(
    task: Task,
    job: Parameters<GraphTasks[Task]>[0],
    signal?: AbortSignal,
  ): Promise<Awaited<ReturnType<GraphTasks[Task]>>> {
    return this.pool.run({ task, job }, signal);
  }

  close(): Promise<void> {
    return this.pool.close();
  }
}
