/** Stored bytes do not describe a valid structure. */
export class FormatError extends Error {
  override readonly name: string = 'FormatError';
}

export function checkFormat(holds: boolean, problem: string): asserts holds {
  if (!holds) throw new FormatError(problem);
}

/** Throws a RangeError unless `value` is an integer in [0, end). */
export function checkBelow(what: string, value: number, end: number): void {
  if (!(value >= 0 && value < end && Number.isInteger(value))) {
    throw new RangeError(`${what} must be an integer in [0, ${end}), found ${value}`);
  }
}

/** The end of the range of values that every structure holds exactly. */
export const VALUE_END = 2 ** 53;
