/** Checks of callers' arguments. */
import { UsageError } from './errors.js';
import { quote } from './messages.js';

/** An option has one type wherever it is taken. Numbers and choices are checked with their ranges. */
const OPTIONS_BY_TYPE = {
  boolean:
    'attributes bipartite checksums degrees directed exact force gzip header ignoreCounts lightest mirror quotes raw reversedHosts selfLoops skipBadLines treaps wasm weighted',
  string: 'comments encoding keysFrom mapping separator tempDir',
  function: 'onPlan onProgress',
};
const OPTION_TYPES = new Map(
  Object.entries(OPTIONS_BY_TYPE).flatMap(([type, names]) =>
    names.split(' ').map((name) => [name, type] as const),
  ),
);

/** Refuses a misspelt property, or one of the wrong type, which would otherwise change the answer in silence. */
export function checkProperties(what: string, value: unknown, known: readonly string[]): void {
  if (typeof value !== 'object' || value === null) {
    throw new UsageError(`${what} must be an object with any of ${known.join(', ')}; found ${String(value)}`);
  }
  for (const name of Object.keys(value)) {
    if (!known.includes(name))
      throw new UsageError(`${quote(name)} is no property of ${what}; use any of ${known.join(', ')}`);
    const [type, given] = [OPTION_TYPES.get(name), (value as Record<string, unknown>)[name] ?? undefined];
    if (type !== undefined && given !== undefined && typeof given !== type)
      throw new UsageError(
        `${quote(name)} must be ${type === 'boolean' ? 'true or false' : `a ${type}`}, found a value of type ${typeof given}`,
      );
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
