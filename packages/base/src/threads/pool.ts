import { existsSync } from 'node:fs';
import type { Piscina } from 'piscina';
import { K2GraphError, UsageError } from '../errors.js';
import { mostThreads } from '../machine.js';
import { causeOf } from '../messages.js';
import { checkNode } from '../runtime.js';
import { unpack, type Outcome } from './outcome.js';
import { checkSendable } from './sendable.js';

/** False in an application's bundle, which leaves the workers' files behind, and as CommonJS has no URL for its own. */
export const canStart = ({ file, beside }: WorkerFile): boolean =>
  beside !== undefined && beside.startsWith('file:') && existsSync(new URL(file, beside));

export interface WorkerFile {
  readonly file: string;
  /** The caller's `import.meta.url`. */
  readonly beside: string | undefined;
}

export const WORKER_OPTIONS = {
  // The parent's flags may not suit a worker, as with --input-type.
  execArgv: [],
  // V8 would reserve 512 MiB a thread.
  resourceLimits: { codeRangeSizeMb: 64 },
};

/** Piscina workers that run one module's default export, which returns an `Outcome`. */
export class Pool {
  private readonly started: Promise<Piscina>;
  private closed = false;

  constructor(worker: WorkerFile, threads: number, workerData?: unknown) {
    checkNode();
    if (!canStart(worker))
      throw new UsageError(
        'this needs worker threads, whose files a bundle leaves behind; mark k2graph as external, as with "esbuild --external:k2graph"',
      );
    checkSendable(workerData);
    this.started = this.start(
      new URL(worker.file, worker.beside),
      Math.min(threads, mostThreads()),
      workerData,
    );
  }

  private async start(worker: URL, threads: number, workerData: unknown): Promise<Piscina> {
    // Loaded here, so that a program that starts no worker does not wait for it.
    const { Piscina } = await import('piscina');
    const piscina = new Piscina({
      filename: worker.href,
      // A small input should not pay to start a thread for every core.
      minThreads: Math.min(threads, 2),
      maxThreads: threads,
      idleTimeout: 2 ** 31 - 1,
      ...WORKER_OPTIONS,
      recordTiming: false,
      workerData,
    });
    // A worker that dies also fails its task, which is where the caller hears of it.
    piscina.on('error', () => undefined);
    piscina.on('workerDestroy', () => {
      queueMicrotask(() => {
        this.failStrandedTasks(piscina);
      });
    });
    return piscina;
  }

  /** Piscina does not replace a worker that dies while starting, so its queue could wait for ever. */
  private failStrandedTasks(piscina: Piscina): void {
    // `destroy` rejects the queue, and the next task starts a new worker.
    if (!this.closed && piscina.threads.length === 0) void piscina.destroy();
  }

  async run<T>(task: unknown): Promise<T> {
    checkSendable(task);
    const piscina = await this.started;
    if (this.closed) throw new K2GraphError('the worker pool is closed');
    let outcome: Outcome<T>;
    try {
      outcome = (await piscina.run(task)) as Outcome<T>;
    } catch (error) {
      throw new K2GraphError(`a worker thread failed: ${causeOf(error)}`, { cause: error });
    }
    return unpack(outcome);
  }

  /** Stops the workers, whatever they are doing. */
  async close(): Promise<void> {
    this.closed = true;
    await (await this.started).destroy();
  }
}
