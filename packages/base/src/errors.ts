import { hide } from './hide.js';
import { withOptionNames } from './option-names.js';

/** The base of every error that k2graph raises on purpose. Its message is fit to show as it is. */
export class K2GraphError extends Error {
  override readonly name: string = 'K2GraphError';
  /** @internal The message with both spellings of each option; see `flag`. */
  wording: string;

  constructor(message: string = '', options?: ErrorOptions) {
    super(withOptionNames(message), options);
    this.wording = message;
    hide(this, 'wording');
  }
}

/** An argument or option is wrong, or asks for what this index cannot give. */
export class UsageError extends K2GraphError {
  override readonly name: string = 'UsageError';
}

/** An input cannot be read as a graph. */
export class InputError extends K2GraphError {
  override readonly name: string = 'InputError';

  /** What is wrong, without the place. */
  readonly problem: string;
  /** @internal The same with both spellings. */
  readonly problemWording: string;

  constructor(
    problem: string,
    readonly file?: string,
    /** Counted from 1. */
    readonly line?: number,
  ) {
    const place = file === undefined ? '' : `${file}${line === undefined ? '' : `, line ${line}`}: `;
    super(place + problem);
    [this.problem, this.problemWording] = [withOptionNames(problem), problem];
    this.message = place + this.problem;
    hide(this, 'problemWording');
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
