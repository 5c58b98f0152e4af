import type { ResourceOptions } from '@k2graph/analytics';
import { Pool, usableCores } from '@k2graph/base/node';
import type { Graph } from '@k2graph/graph';
import { lendGraph } from '@k2graph/graph/node';
import type { QueryResources, QueryTasks } from './query-worker.js';

/** Worker threads that answer queries on one graph. */
export class QueryWorkers {
  readonly threads: number;
  private readonly pool: Pool;
  private readonly giveBack: () => void;

  /** The cache is cut into `shares`, which are more than the threads where other workers read the index too. */
  constructor(graph: Graph, { threads = usableCores(), memory }: ResourceOptions, shares: number = threads) {
    const { shared, giveBack } = lendGraph(graph, threads, shares);
    const resources: QueryResources = {
      threads,
      shares,
      memory,
      leader: new Int32Array(new SharedArrayBuffer(4)),
    };
    [this.threads, this.giveBack] = [threads, giveBack];
    this.pool = new Pool({ file: './query-thread.cjs', beside: import.meta.url }, threads, {
      ...shared,
      resources,
    });
  }

  run<Task extends keyof QueryTasks>(
    task: Task,
    job: Parameters<QueryTasks[Task]>[0],
  ): ReturnType<QueryTasks[Task]> {
    return this.pool.run({ task, job }) as ReturnType<QueryTasks[Task]>;
  }

  async close(): Promise<void> {
    await this.pool.close();
    this.giveBack();
  }
}
