import { quote } from '@k2graph/base';
import { encodeKey } from '@k2graph/succinct';
import { passes } from './filters.js';
import { remark } from '../remarks.js';
import type { Filter, ParseResult } from '../sinks.js';
import type { Fields } from './fields.js';

/** Tests rows against `--where`, and notes of each condition whether any row met it. */
export class RowFilter {
  /** Why the last row could not be tested. */
  problem?: string;
  private readonly values: readonly (readonly Uint8Array[])[];

  constructor(
    private readonly filters: readonly Filter[],
    private readonly result: ParseResult,
  ) {
    this.values = filters.map(({ values }) => values.map(encodeKey));
  }

  /** A row that `mayBeComment` is not counted if it is left out. */
  keeps(fields: Fields, line: number, mayBeComment: boolean = false): boolean {
    const { filters, result } = this;
    let first = 0;
    this.problem = undefined;
    while (first < filters.length && this.meets(fields, first)) first++;
    if (first === filters.length) return true;
    if (mayBeComment || (this.problem as string | undefined)) return false;
    remark(result, 'filtered', line);
    result.conditions ??= filters.map((filter) => ({
      filter,
      first: fields.text(filter.column),
      isMet: false,
    }));
    for (let at = 0; at < filters.length; at++) result.conditions[at].isMet ||= this.meets(fields, at);
    this.problem = undefined;
    return false;
  }

  private meets(fields: Fields, at: number): boolean {
    const { name, column, sign, bound } = this.filters[at];
    if (bound === undefined)
      return this.values[at].some((value) => fields.equals(column, value)) === (sign === '=');
    const isMet = passes(this.filters[at], fields.text(column));
    if (isMet === undefined)
      this.problem = `its ${quote(name)} is no number, so it cannot be compared with ${bound}`;
    return isMet === true;
  }
}
