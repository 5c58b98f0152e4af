/** Checks of callers' arguments. */
import { UsageError } from './errors.js';
import { quote } from './messages.js';
import { describeKinds, kindOf, OPTION_TYPES, type OptionName } from './option-types.js';

/** A wrong argument, for a message. */
export function describeValue(value: unknown): string {
  if (typeof value === 'string') return `the string ${quote(value)}`;
  if (value instanceof Promise) return 'a promise, which needs "await"';
  return typeof value === 'number' || typeof value === 'boolean'
    ? String(value)
    : describeKinds([kindOf(value)]);
}

export function checkPath(what: string, value: unknown): void {
  if (typeof value !== 'string' || value === '')
    throw new UsageError(`${what} must be a path, found ${describeValue(value)}`);
}

/** Refuses a misspelt property, or one of the wrong type, which would otherwise change the answer in silence. */
export function checkProperties(what: string, value: unknown, known: readonly OptionName[]): void {
  if (typeof value !== 'object' || value === null || Array.isArray(value))
    throw new UsageError(
      `${what} must be an object with any of ${known.join(', ')}; found ${describeValue(value)}`,
    );
  for (const name of Object.keys(value)) {
    if (!known.includes(name as OptionName))
      throw new UsageError(`${quote(name)} is no property of ${what}; use any of ${known.join(', ')}`);
    checkType(name, (value as Record<string, unknown>)[name]);
  }
}

/** For options that may have the caller's own properties too, which are left alone. */
export function checkTypes(options: object, names: readonly OptionName[]): void {
  for (const name of names) checkType(name, (options as Record<string, unknown>)[name]);
}

/** An option that is null has its default, which destructuring gives only for undefined. */
export const withoutNulls = <Options extends object>(options: Options): Options =>
  Object.values(options).includes(null)
    ? (Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null)) as Options)
    : options;

function checkType(name: string, given: unknown): void {
  const kinds = given === undefined || given === null ? undefined : OPTION_TYPES.get(name);
  if (kinds?.includes(kindOf(given)) === false)
    throw new UsageError(`${quote(name)} must be ${describeKinds(kinds)}, found ${describeValue(given)}`);
}

export function checkInteger(what: string, value: number, least: number, most: number = Infinity): void {
  if (Number.isInteger(value) && value >= least && value <= most) return;
  const range = most === Infinity ? `from ${least} up` : `from ${least} to ${most}`;
  throw new UsageError(`${what} must be a whole number ${range}, found ${describeValue(value)}`);
}

export function checkChoice(what: string, value: string | undefined, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value)) return;
  throw new UsageError(
    `${what} must be one of ${choices.join(', ')}; found ${typeof value === 'string' ? quote(value) : describeValue(value)}`,
  );
}

/** Throws a RangeError unless `value` is an integer in [0, end). */
export function checkBelow(what: string, value: number, end: number): void {
  if (!(value >= 0 && value < end && Number.isInteger(value))) {
    throw new RangeError(`${what} must be an integer in [0, ${end}), found ${value}`);
  }
}
