import { IndexError } from '@k2graph/base';

/** Stored bytes do not describe a valid structure. */
export class FormatError extends Error {
  override readonly name: string = 'FormatError';
}

export function checkFormat(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new FormatError(problem);
}

/** A complaint about stored bytes becomes one about the index that holds them. */
export function blameIndexOn(name: string, error: unknown): unknown {
  return error instanceof FormatError
    ? new IndexError(`${name} is damaged: ${error.message}`, { cause: error })
    : error;
}

export function blameIndex<T>(name: string, read: () => T): T {
  try {
    return read();
  } catch (error) {
    throw blameIndexOn(name, error);
  }
}
