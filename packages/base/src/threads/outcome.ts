/** An error loses its class on the way out of a worker, so ours travel as values. */
import { flag } from '../option-names.js';
import {
  IndexError,
  InputError,
  K2GraphError,
  NotFoundError,
  OutputError,
  OverflowError,
  UsageError,
} from '../errors.js';

const CLASSES = {
  UsageError,
  OutputError,
  IndexError,
  NotFoundError,
  K2GraphError,
};

type Failure =
  | { readonly name: keyof typeof CLASSES; readonly message: string }
  | { readonly name: 'OverflowError'; readonly message: string; readonly exact?: bigint }
  | { readonly name: 'InputError'; readonly problem: string; readonly file?: string; readonly line?: number };

export type Outcome<T> = { readonly value: T } | { readonly failure: Failure };

export function packFailure(error: unknown): { readonly failure: Failure } {
  if (error instanceof InputError) {
    return {
      failure: { name: 'InputError', problem: error.problemWording, file: error.file, line: error.line },
    };
  }
  if (error instanceof OverflowError) {
    return { failure: { name: 'OverflowError', message: error.wording, exact: error.exact } };
  }
  if (error instanceof K2GraphError) {
    return { failure: { name: error.name as keyof typeof CLASSES, message: error.wording } };
  }
  if (error instanceof RangeError && /allocation failed/i.test(error.message)) {
    return {
      failure: {
        name: 'K2GraphError',
        message: `the machine ran out of memory; try a smaller ${flag('memory')} or fewer ${flag('threads')}`,
      },
    };
  }
  throw error;
}

export function errorOf(failure: Failure): K2GraphError {
  if (failure.name === 'OverflowError') return new OverflowError(failure.message, failure.exact);
  return failure.name === 'InputError'
    ? new InputError(failure.problem, failure.file, failure.line)
    : new CLASSES[failure.name](failure.message);
}

export function unpack<T>(outcome: Outcome<T>): T {
  if ('value' in outcome) return outcome.value;
  throw errorOf(outcome.failure);
}
