/** What the values of a column look like. */
import { flag, sumOf } from '@k2graph/base';
import { shareOf } from './evidence.js';

/** How programs write that a value is missing. */
export const MISSING = /^(NA|N\/A|#N\/A|NULL|null|NaN|nan|None|\\N|<NA>)$/;

const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\\.?';
const DATE = new RegExp(
  '^((19|20)\\d\\d(-(0\\d|1[0-2])$|-[QW]\\d\\d?$|[-/.]\\d\\d?[-/.]\\d\\d?([ T]|$))|\\d\\d?(/\\d\\d?/|([-.])\\d\\d?\\7(19|20))\\d{2,4}( |,|$)|\\d\\d?:\\d\\d(:\\d\\d(\\.\\d+)?)?( [ap]m)?$' +
    `|([a-z]{3},? )?(\\d\\d?[- ]${MONTH}[- ]\\d{2,4}|${MONTH} \\d\\d?,? \\d\\d|${MONTH}[- ](19|20)\\d\\d$))`,
  'i',
);

/** A value has the first kind that fits it. */
const KINDS = [
  ['integer', /^[+-]?\d+([.,]0+)?$|^\d([.,]\d+)?E\+\d\d$|^\d(\.\d*0)?e\+\d\d$/],
  ['empty', /^$/],
  ['empty', MISSING],
  ['date', DATE],
  ['address', /^\d{1,3}(\.\d{1,3}){3}(:\d+)?$/],
  ['fraction', /^[+-]?[$€£]?[.,]?\d[\d.,']*(e[+-]?\d+)? ?[%€]?$/i],
  ['url', /^([a-z][a-z\d+.-]*:\/)?\/\S/i],
  ['mail', /^[^\s@]+@[^\s@]+$/],
  ['host', /^[\w-]+(\.[\w-]+)+(\/|$)/],
  ['sign', /^[-=<>→|:]+$/],
  ['phrase', /\s/],
  ['code', /\d/],
  ['word', /^/],
] as const;
export type Kind = (typeof KINDS)[number][0];

export function kindOf(value: string): Kind {
  const start = value.slice(0, 100);
  return KINDS.find(([, pattern]) => pattern.test(start))?.[0] ?? 'word';
}

export const isNumber = (value: string): boolean => ['integer', 'fraction'].includes(kindOf(value));

/** A day as an integer, such as `20240131`, with or without a time. */
const DAY = /^(19|20)\d\d(0[1-9]|1[0-2])([0-3]\d(\d{6})?)?$/;
/** Seconds or milliseconds since 1970. Ids look so too, but only ids repeat. */
const MOMENT = /^(9|1\d)\d{8}(\d{3})?$/;
const YEAR = /^(19|20)\d\d$/;

/** A column of a sample. */
export class Column {
  /** Without the empty ones. */
  readonly distinct: ReadonlySet<string>;
  private readonly kinds = new Map<Kind, number>();

  constructor(readonly values: readonly string[]) {
    const counts = new Map<string, number>();
    for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
    for (const [value, count] of counts) {
      const kind = kindOf(value);
      this.kinds.set(kind, (this.kinds.get(kind) ?? 0) + count);
      if (kind === 'empty') counts.delete(value);
    }
    this.distinct = new Set(counts.keys());
  }

  get emptyShare(): number {
    return (this.kinds.get('empty') ?? 0) / Math.max(1, this.values.length);
  }

  /** Among the values that are not empty. */
  shareOf(...kinds: Kind[]): number {
    const filled = this.values.length - (this.kinds.get('empty') ?? 0);
    return kinds.reduce((sum, kind) => sum + (this.kinds.get(kind) ?? 0), 0) / Math.max(1, filled);
  }

  /** How far two columns have the same kinds of values, from 0 to 1. */
  likenessTo(other: Column): number {
    return [...this.kinds.keys()].reduce(
      (sum, kind) => sum + (kind === 'empty' ? 0 : Math.min(this.shareOf(kind), other.shareOf(kind))),
      0,
    );
  }

  /** The distinct values that both have. */
  sharedWith(other: Column): number {
    let shared = 0;
    for (const value of this.distinct) shared += Number(other.distinct.has(value));
    return shared;
  }

  /** A few values that come again and again, as categories do. A list that is sorted by its source starts so too. */
  get isFew(): boolean {
    const { values } = this;
    const { size } = this.distinct;
    if (size > Math.min(30, values.length / 2, Math.sqrt(2 * values.length))) return false;
    if (this.shareOf('integer') < 1) return this.shareOf('url', 'host', 'mail', 'address') < 0.5;
    return !this.isSorted;
  }

  get isSorted(): boolean {
    return this.values.every((value, row) => row === 0 || Number(value) >= Number(this.values[row - 1]));
  }

  get meanLength(): number {
    return sumOf(this.values, (value) => value.length) / Math.max(1, this.values.length);
  }

  get isStamps(): boolean {
    const { values, distinct } = this;
    const areAll = (pattern: RegExp): boolean =>
      values.length > 0 && values.every((value) => pattern.test(value));
    return areAll(DAY) || (distinct.size > Math.max(2, values.length / 2) && areAll(MOMENT));
  }

  get isYears(): boolean {
    return this.values.length > 0 && this.values.every((value) => YEAR.test(value));
  }

  /** Whether its first values count the rows, from 0 or 1. */
  get countsRows(): boolean {
    const start = this.values.slice(0, 50);
    return [0, 1].some(
      (first) => start.length > 0 && start.every((value, row) => value === String(first + row)),
    );
  }
}

export type Rows = readonly (readonly string[])[];

export const columnOf = (rows: Rows, column: number): Column =>
  new Column(rows.map((row) => row.at(column) ?? ''));

/** Whether some keys are host names written backwards, such as `com.example.www`. */
export function areReversedHosts(keys: readonly string[]): boolean {
  const suffix = /^(com|org|net|edu|gov|info|biz|aaa|[a-z]{2})$/;
  const labels = keys.filter((key) => /^[a-z]+(\.[\w-]+)+$/.test(key)).map((key) => key.split('.'));
  return (
    2 * labels.length > keys.length &&
    shareOf(labels, (parts) => suffix.test(parts[0])) > 0.8 &&
    shareOf(labels, (parts) => suffix.test(parts[parts.length - 1])) < 0.5
  );
}

export const REVERSED_HOSTS = `its keys look like host names written backwards; ${flag('reversedHosts', true)} lets hosts and domains select them`;
