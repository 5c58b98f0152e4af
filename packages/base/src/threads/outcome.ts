/** An error loses its class on the way out of a worker, so ours travel as values. */
import * as errors from '../errors.js';

const CLASSES = {
  UsageError: errors.UsageError,
  OutputError: errors.OutputError,
  IndexError: errors.IndexError,
  NotFoundError: errors.NotFoundError,
  K2GraphError: errors.K2GraphError,
};

type Failure =
  | { readonly name: keyof typeof CLASSES; readonly message: string }
  | { readonly name: 'OverflowError'; readonly message: string; readonly exact?: bigint }
  | { readonly name: 'InputError'; readonly problem: string; readonly file?: string; readonly line?: number };

export type Outcome<T> = { readonly value: T } | { readonly failure: Failure };

export function packFailure(error: unknown): { readonly failure: Failure } {
  if (error instanceof errors.InputError) {
    return { failure: { name: 'InputError', problem: error.problem, file: error.file, line: error.line } };
  }
  if (error instanceof errors.OverflowError) {
    return { failure: { name: 'OverflowError', message: error.message, exact: error.exact } };
  }
  if (error instanceof errors.K2GraphError) {
    return { failure: { name: error.name as keyof typeof CLASSES, message: error.message } };
  }
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    return {
      failure: {
        name: 'K2GraphError',
        message: 'the machine ran out of memory; try a smaller --memory or fewer --threads',
      },
    };
  }
  throw error;
}

export function errorOf(failure: Failure): errors.K2GraphError {
  if (failure.name === 'OverflowError') return new errors.OverflowError(failure.message, failure.exact);
  return failure.name === 'InputError'
    ? new errors.InputError(failure.problem, failure.file, failure.line)
    : new CLASSES[failure.name](failure.message);
}

export function unpack<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value;
  throw errorOf(outcome.failure);
}
