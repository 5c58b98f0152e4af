import { Worker } from 'node:worker_threads';
import { causeOf, errorOf, K2GraphError, type packFailure } from '@k2graph/base';
import { canStart, mostThreads, usableCores, WORKER_OPTIONS } from '@k2graph/base/node';
import { Graph, type GraphIndex } from '@k2graph/graph';
import { lendGraph } from '@k2graph/graph/node';
import { BUSY, CHUNKS, NEXT, OPEN, ROUND, SLOT, waitForChange, WORKERS, type Assignment } from './barrier.js';
import { setResources, type Resources, type Team } from './resources.js';

const WORKER = { file: './analysis-thread.cjs', beside: import.meta.url };
const WAIT_MILLISECONDS = 10;

/** They are Node's own workers and not a pool's, since a round must start and end without a turn of the event loop. */
class WorkerTeam implements Team {
  private readonly barrier: Int32Array;
  private readonly workers: Worker[];
  private readonly failures: (Error | undefined)[] = [];
  private readonly giveBack: () => void;
  private round = 0;

  constructor(
    index: GraphIndex,
    readonly size: number,
  ) {
    const { shared, giveBack } = lendGraph(new Graph(index), size, size + 1);
    const barrier = (this.barrier = new Int32Array(new SharedArrayBuffer(4 * (BUSY + size))));
    this.giveBack = giveBack;
    this.workers = Array.from({ length: size }, (_, number) => {
      const fail = (error: Error): void => {
        this.failures[number] ??= error;
        if (Atomics.load(barrier, BUSY + number) === 1) Atomics.store(barrier, NEXT, barrier[CHUNKS]);
      };
      const died = (cause: unknown): void =>
        fail(new K2GraphError(`a worker thread failed: ${causeOf(cause)}`, { cause }));
      const worker = new Worker(new URL(WORKER.file, WORKER.beside), {
        ...WORKER_OPTIONS,
        workerData: { ...shared, barrier, number },
      })
        .on('message', ({ failure }: ReturnType<typeof packFailure>) => fail(errorOf(failure)))
        .on('error', died)
        .on('exit', (code) => died(`it ended with code ${code}`));
      worker.unref();
      return worker;
    });
  }

  assign(assignment: Assignment): void {
    for (const worker of this.workers) worker.postMessage(assignment);
  }

  open(slot: number, chunks: number, workers: number): void {
    const { barrier } = this;
    this.round = (this.round % 2 ** 30) + 1;
    barrier[SLOT] = slot;
    barrier[WORKERS] = workers;
    barrier[CHUNKS] = chunks;
    barrier[NEXT] = 0;
    Atomics.store(barrier, OPEN, this.round);
    Atomics.store(barrier, ROUND, this.round);
    Atomics.notify(barrier, ROUND);
  }

  take(): number {
    return Atomics.add(this.barrier, NEXT, 1);
  }

  /** A worker that fails stays busy. One that failed to start never was, and the others have done its share. */
  close(): boolean {
    Atomics.store(this.barrier, OPEN, 0);
    return this.workers.every((_, number) => {
      if (waitForChange(this.barrier, BUSY + number, 1, WAIT_MILLISECONDS)) return true;
      if (this.failures[number]) throw this.failures[number];
      return false;
    });
  }

  async stop(): Promise<void> {
    await Promise.all(this.workers.map((worker) => worker.terminate()));
    this.giveBack();
  }
}

let cores: number | undefined;

/** Lets the analyses of this thread start workers. `limits` is asked before each. */
export function useAllCores(limits: () => Partial<Resources> = () => ({})): void {
  setResources(() => ({
    cores: (cores ??= usableCores()),
    mostThreads: canStart(WORKER) ? mostThreads() : 1,
    startTeam: (index, size) => new WorkerTeam(index, size),
    ...limits(),
  }));
}
