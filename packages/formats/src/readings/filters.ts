/** The columns that flags name, and the conditions of `--where`. */
import { quote, UsageError } from '@k2graph/base';
import type { ReadOptions } from '../read-options.js';

export function columnCalled(file: string, names: readonly string[], wanted: string | number): number {
  if (/^[1-9]\d*$/.test(String(wanted))) return Number(wanted) - 1;
  if (typeof wanted === 'number' || wanted === '0')
    throw new UsageError(`columns count from 1, found ${wanted}`);
  const exact = names.indexOf(wanted);
  const column = exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (column >= 0) return column;
  const known =
    names.length > 0
      ? `its columns are ${names.slice(0, 40).map(quote).join(', ')}`
      : 'its columns have only numbers, from 1';
  throw new UsageError(`${file} has no column ${quote(wanted)}; ${known}`);
}

/** A row is kept if its column has one of the values or, without `keeps`, none of them. */
export interface Filter {
  /** As the user gave it. */
  readonly name: string;
  readonly column: number;
  readonly keeps: boolean;
  readonly values: readonly string[];
}

export const passes = ({ keeps, values }: Filter, value: string): boolean => values.includes(value) === keeps;

export function conditionsOf({ where = [] }: ReadOptions): { name: string; keeps: boolean; value: string }[] {
  return [where].flat().map((condition: unknown) => {
    const parts = typeof condition === 'string' ? /^(.+?)(!?)=(.*)$/s.exec(condition) : null;
    if (!parts)
      throw new UsageError(
        `a condition must be COLUMN=VALUE or COLUMN!=VALUE, found ${quote(String(condition))}`,
      );
    return { name: parts[1], keeps: parts[2] === '', value: parts[3] };
  });
}

/** Several values for one column are alternatives. All else must hold together. */
export function filtersOf(file: string, names: readonly string[], options: ReadOptions): Filter[] {
  const filters = new Map<string, Filter>();
  for (const { name, keeps, value } of conditionsOf(options)) {
    const column = columnCalled(file, names, name);
    const values = [...(filters.get(`${column} ${keeps}`)?.values ?? []), value];
    filters.set(`${column} ${keeps}`, { name, column, keeps, values });
  }
  return [...filters.values()];
}
