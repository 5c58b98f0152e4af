import { availableParallelism } from 'node:os';
import { checkInteger } from '@k2graph/base';
import { Pool } from '@k2graph/base/node';
import { sendIndex, type Graph } from '@k2graph/graph';
import { Heap, type Block } from '@k2graph/storage';
import type { GraphTasks } from './graph-worker.js';
import type { SharedIndex } from './shared-index.js';

/** Enough for the working memory of the kernels. Pages that are never touched cost nothing. */
const ROOM_BYTES = 18 << 20;

/** Worker threads that all see one copy of an index. */
export class GraphWorkers {
  private readonly pool: Pool;
  private readonly lender?: Heap;
  private readonly rooms: Block[] = [];

  constructor(
    { index }: Graph,
    readonly threads: number = availableParallelism(),
  ) {
    checkInteger('the number of threads', threads, 1, 1024);
    this.lender = Heap.of(index.source.memory);
    for (let start; this.rooms.length < threads && (start = this.lender?.borrow(ROOM_BYTES)) !== undefined;)
      this.rooms.push({ start, bytes: ROOM_BYTES });
    this.pool = new Pool(new URL('./graph-thread.cjs', import.meta.url), threads, {
      ...sendIndex(index),
      rooms: this.rooms,
      taken: new Int32Array(new SharedArrayBuffer(4)),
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

  async close(): Promise<void> {
    await this.pool.close();
    for (const { start } of this.rooms.splice(0)) this.lender?.giveBack(start);
  }
}
