/** Checks of callers' arguments. */
import { UsageError } from './errors.js';
import { quote } from './messages.js';

/** A wrong argument, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (value instanceof Promise) return 'a promise, which needs "await"';
  if (Array.isArray(value)) return 'an array';
  if (typeof value === 'object' && value !== null) return 'an object';
  return ['function', 'bigint', 'symbol'].includes(typeof value) ? `a ${typeof value}` : String(value);
}

export function checkPath(what: string, value: unknown): void {
  if (typeof value !== 'string' || value === '')
    throw new UsageError(`${what} must be a path, found ${describeValue(value)}`);
}

export function checkInteger(what: string, value: number, least: number, most: number = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`;
  throw new UsageError(`${what} must be a whole number ${range}, found ${describeValue(value)}`);
}

/** Throws a RangeError unless `value` is an integer in [0, end). */
export function checkBelow(what: string, value: number, end: number): void {
  if (!(value >= 0 && value < end && Number.isInteger(value))) {
    throw new RangeError(`${what} must be an integer in [0, ${end}), found ${value}`);
  }
}
