import { availableParallelism } from 'node:os';
import type { Region } from '@k2graph/succinct';
import { checkInteger } from '../errors.js';
import { slicesOf } from '../file/checksum.js';
import type { GraphIndex } from '../file/sections.js';
import type { Graph } from '../query/graph.js';
import { Pool } from '../threads/pool.js';
import type { GraphTasks } from './graph-worker.js';

export type SharedIndex = Pick<GraphIndex, 'file' | 'name' | 'memory'>;

/** An index opened from a file is in shared memory already. One opened from bytes is copied there once. */
function shared(file: Region): Region {
  const { buffer, byteOffset, byteLength } = file;
  if (buffer instanceof SharedArrayBuffer) return { buffer, byteOffset, byteLength };
  const copy = new SharedArrayBuffer(byteLength);
  for (const slice of slicesOf(file))
    new Uint8Array(copy, slice.byteOffset - byteOffset, slice.length).set(slice);
  return { buffer: copy, byteOffset: 0, byteLength };
}

/** Worker threads that all see one copy of an index. */
export class GraphWorkers {
  private readonly pool: Pool;

  constructor(
    { index: { file, name, memory } }: Graph,
    readonly threads: number = availableParallelism(),
  ) {
    checkInteger('the number of threads', threads, 1, 1024);
    this.pool = new Pool(new URL('./graph-worker.js', import.meta.url), threads, {
      file: shared(file),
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
