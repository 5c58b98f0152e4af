/** The base of every error that k2graph raises on purpose. Its message is fit to show as it is. */
export class K2GraphError extends Error {
  override readonly name: string = 'K2GraphError';
}

/** An argument or option is wrong, or asks for what this index cannot give. */
export class UsageError extends K2GraphError {
  override readonly name: string = 'UsageError';
}

/** An input cannot be read as a graph. */
export class InputError extends K2GraphError {
  override readonly name: string = 'InputError';

  constructor(
    /** What is wrong, without the place. */
    readonly problem: string,
    readonly file?: string,
    /** Counted from 1. */
    readonly line?: number,
  ) {
    super(file === undefined ? problem : `${file}${line === undefined ? '' : `, line ${line}`}: ${problem}`);
  }
}

/** An output or temporary file cannot be written. */
export class OutputError extends K2GraphError {
  override readonly name: string = 'OutputError';
}

/** An index is missing, damaged, or from a newer version. */
export class IndexError extends K2GraphError {
  override readonly name: string = 'IndexError';
}

/** The graph has no node with that key. */
export class NotFoundError extends K2GraphError {
  override readonly name: string = 'NotFoundError';
}

/** A sum of weights is too large for a JavaScript number to hold exactly. */
export class OverflowError extends K2GraphError {
  override readonly name: string = 'OverflowError';

  constructor(
    message: string,
    /** The sum, where it is known. */
    readonly exact?: bigint,
  ) {
    super(message);
  }
}
