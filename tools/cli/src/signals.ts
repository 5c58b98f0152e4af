import { createContext, runInContext, type Context } from 'node:vm';

const SIGNAL_NUMBERS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15 } as const;

export class Interrupted extends Error {
  constructor(readonly exitCode: number) {
    super('interrupted');
  }
}

/** Runs `work` with a signal that Ctrl-C and its kin fire, so that it can clean up before the process ends. */
export async function interruptible<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const listeners = Object.entries(SIGNAL_NUMBERS).map(([name, number]) => {
    const listener = (): void => {
      controller.abort(new Interrupted(128 + number));
    };
    process.on(name, listener);
    return { name, listener };
  });
  try {
    return await work(controller.signal);
  } catch (error) {
    throw controller.signal.aborted ? controller.signal.reason : error;
  } finally {
    for (const { name, listener } of listeners) process.off(name, listener);
  }
}

let context: Context | undefined;

/** Runs a wait that blocks the event loop, and so its listeners, in a way that Ctrl-C can still end. */
export function blockInterruptibly<T>(wait: () => T): T {
  if (process.listenerCount('SIGINT') === 0) return wait();
  try {
    context ??= createContext();
    context.wait = wait;
    return runInContext('wait()', context, { breakOnSigint: true }) as T;
  } catch (error) {
    if ((error as { code?: unknown }).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    process.emit('SIGINT');
    throw new Interrupted(128 + SIGNAL_NUMBERS.SIGINT);
  }
}
