/** The columns that flags name, and the conditions of `--where`. */
import { conditionIn, quote, UsageError, type Condition } from '@k2graph/base';
import type { ReadOptions } from '../read-options.js';
import { MISSING } from '../readings/cells.js';
import type { Filter } from '../sinks.js';
import { decimalMarkOf, parseWeight } from '../weights.js';

export function columnCalled(file: string, names: readonly string[], wanted: string | number): number {
  if (/^[1-9]\d*$/.test(String(wanted))) return Number(wanted) - 1;
  if (typeof wanted === 'number' || wanted === '0')
    throw new UsageError(`columns count from 1, found ${wanted}`);
  const exact = names.indexOf(wanted);
  const column =
    exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.trim().toLowerCase());
  if (column >= 0) return column;
  const known =
    names.length > 0
      ? `its columns are ${names.slice(0, 40).map(quote).join(', ')}`
      : 'its columns have only numbers, from 1';
  throw new UsageError(`${file} has no column ${quote(wanted)}; ${known}`);
}

/** Undefined for a text that is compared by order with a number. A missing value is neither greater nor less. */
export function passes({ sign, values, bound }: Filter, value: string): boolean | undefined {
  if (bound === undefined) return values.includes(value) === (sign === '=');
  if (value === '' || (typeof bound === 'number' && MISSING.test(value))) return false;
  const order =
    typeof bound === 'number'
      ? parseWeight(value, decimalMarkOf([value], false)) - bound
      : Buffer.compare(Buffer.from(value), Buffer.from(bound));
  return Number.isNaN(order)
    ? undefined
    : order === 0
      ? sign.endsWith('=')
      : order > 0 === sign.startsWith('>');
}

export const conditionsOf = ({ where = [] }: ReadOptions): Condition[] =>
  [where].flat().map((text: unknown) => conditionIn(String(text), 'a condition', 'a column'));

/** Several `=` on one column are alternatives. All else must hold together. */
export function filtersOf(file: string, names: readonly string[], options: ReadOptions): Filter[] {
  const filters = new Map<string, Filter>();
  for (const [at, { value, ...condition }] of conditionsOf(options).entries()) {
    const column = columnCalled(file, names, condition.name);
    const key = condition.bound === undefined ? `${column} ${condition.sign}` : String(at);
    filters.set(key, { ...condition, column, values: [...(filters.get(key)?.values ?? []), value] });
  }
  return [...filters.values()];
}
