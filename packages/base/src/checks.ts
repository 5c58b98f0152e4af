/** Checks of callers' arguments. */
import { UsageError } from './errors.js';
import { quote } from './messages.js';

/** Refuses a misspelt property, which would otherwise be ignored and change the answer in silence. */
export function checkProperties(what: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== 'object' || value === null) {
    throw new UsageError(`${what} must be an object with any of ${known.join(', ')}; found ${String(value)}`);
  }
  const unknown = Object.keys(value).find((property) => !known.includes(property));
  if (unknown !== undefined) {
    throw new UsageError(`${quote(unknown)} is no property of ${what}; use any of ${known.join(', ')}`);
  }
}

export function checkInteger(what: string, value: number, least: number, most: number = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`;
  throw new UsageError(`${what} must be a whole number ${range}, found ${value}`);
}

export function checkChoice(what: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(`${what} must be one of ${choices.join(', ')}; found ${quote(value)}`);
}

/** Throws a RangeError unless `value` is an integer in [0, end). */
export function checkBelow(what: string, value: number, end: number): void {
  if (!(value >= 0 && value < end && Number.isInteger(value))) {
    throw new RangeError(`${what} must be an integer in [0, ${end}), found ${value}`);
  }
}
