import { availableParallelism } from 'node:os';
import type { Block, KernelMemory } from '@k2graph/k2/internal';
import { checkInteger } from '../errors.js';
import type { GraphIndex } from '../file/sections.js';
import { sharedRegion } from '../file/shared-region.js';
import type { Graph } from '../query/graph.js';
import { Pool } from '../threads/pool.js';
import type { GraphTasks } from './graph-worker.js';

export interface SharedIndex extends Pick<GraphIndex, 'file' | 'name' | 'memory'> {
  /** Room for each worker in the index's memory, which cannot shrink and so must not grow with every pool. */
  readonly rooms: readonly Block[];
  /** How many of them are taken. */
  readonly taken: Int32Array;
}

/** Enough for the state of a row reader and a column reader. Pages that are never touched cost nothing. */
const ROOM_BYTES = 12 << 20;

/** Worker threads that all see one copy of an index. */
export class GraphWorkers {
  private readonly pool: Pool;
  private readonly lender?: KernelMemory;
  private readonly rooms: Block[] = [];

  constructor(
    { index: { file, name, memory, tree } }: Graph,
    readonly threads: number = availableParallelism(),
  ) {
    checkInteger('the number of threads', threads, 1, 1024);
    this.lender = tree.kernels?.memory;
    for (let start; this.rooms.length < threads && (start = this.lender?.borrow(ROOM_BYTES)) !== undefined;)
      this.rooms.push({ start, bytes: ROOM_BYTES });
    this.pool = new Pool(new URL('./graph-thread.cjs', import.meta.url), threads, {
      file: sharedRegion(file),
      memory,
      name,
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
