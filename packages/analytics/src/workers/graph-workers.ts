import { checkInteger } from '@k2graph/base';
import { canStart, Pool, usableCores } from '@k2graph/base/node';
import { sendIndex, type Graph } from '@k2graph/graph';
import { Heap, type Block } from '@k2graph/storage';

import type { GraphTasks } from './graph-worker.js';
import type { SharedIndex } from './shared-index.js';

/** Enough for the working memory of the kernels. Pages that are never touched cost nothing. */
const ROOM_BYTES = 18 << 20;

const WORKER = { file: './graph-thread.cjs', beside: import.meta.url };

/** Worker threads that all see one copy of an index, or that each read it through a share of its cache. */
export class GraphWorkers {
  private readonly pool: Pool;
  /** For each slab of the index, its heap and the rooms that were borrowed there. */
  private readonly loans: { readonly heap?: Heap; readonly rooms: Block[] }[];

  /** The cache is cut into `shares`, which are more than `threads` where other workers read the index too. */
  constructor(
    { index }: Graph,
    readonly threads: number = usableCores(),
    shares: number = threads,
  ) {
    checkInteger('the number of threads', threads, 1, 1024);
    const sent = sendIndex(index, shares);
    const bytes = ROOM_BYTES + (sent.cached?.bytes ?? 0);
    this.loans = sent.slabs.map((slab) => {
      const [heap, rooms] = [Heap.of(slab), Array<Block>()];
      for (let start; rooms.length < threads && (start = heap?.borrow(bytes)) !== undefined;)
        rooms.push({ start, bytes });
      return { heap, rooms };
    });
    this.pool = new Pool(WORKER, threads, {
      ...sent,
      rooms: this.loans.map(({ rooms }) => rooms),
      taken: new Int32Array(new SharedArrayBuffer(4)),
    } satisfies SharedIndex);
  }

  run<Task extends keyof GraphTasks>(
    task: Task,
    job: Parameters<GraphTasks[Task]>[0],
  ): Promise<Awaited<ReturnType<GraphTasks[Task]>>> {
    return this.pool.run({ task, job });
  }

  async close(): Promise<void> {
    await this.pool.close();
    for (const { heap, rooms } of this.loans) for (const { start } of rooms.splice(0)) heap?.giveBack(start);
  }
}

/** Where none can start, the caller's thread gives the same result. */
export const hireWorkers = (graph: Graph, threads: number = usableCores()): GraphWorkers | undefined =>
  threads > 1 && canStart(WORKER) ? new GraphWorkers(graph, threads) : undefined;
