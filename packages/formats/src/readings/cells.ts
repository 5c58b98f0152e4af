/** What the values of a column look like. */
import { sumOf } from '@k2graph/base';

/** How programs write that a value is missing. */
export const MISSING = /^(NA|N\/A|#N\/A|NULL|null|NaN|nan|None|\\N|<NA>)$/;

export const TOTAL = /^(grand )?(totals?|sum):?$/i;

/** A line that opens or closes a block of code in Markdown. */
export const FENCE = /^```[\w-]*$/;

/** Whether the key of a row in a table of nodes or labels is missing, a total, or a Markdown code fence. */
export const namesNoNode = (key: string): boolean =>
  key === '' || MISSING.test(key) || TOTAL.test(key) || FENCE.test(key);

/** In a column called `type`, these say which edges are directed. */
export const DIRECTION = /^(un)?directed$|^mutual$/i;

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

/** A column of a sample. */
export class Column {
  /** Without the empty ones. */
  readonly distinct: ReadonlySet<string>;
  readonly filled: readonly string[];
  /** That of most values. A phrase counts as a word. */
  readonly kind: Kind;
  private readonly kinds = new Map<Kind, number>();

  constructor(readonly values: readonly string[]) {
    this.filled = values.filter((value) => value !== '' && !MISSING.test(value));
    this.distinct = new Set(this.filled);
    for (const kind of this.filled.map(kindOf)) this.kinds.set(kind, (this.kinds.get(kind) ?? 0) + 1);
    const [kind] = [...this.kinds].sort((a, b) => b[1] - a[1]).at(0) ?? ['empty' as const];
    this.kind = kind === 'phrase' ? 'word' : kind;
  }

  /** Among the values that are not empty. */
  shareOf(...kinds: Kind[]): number {
    return sumOf(kinds, (kind) => this.kinds.get(kind) ?? 0) / Math.max(1, this.filled.length);
  }

  /** A few values that come again and again, as categories do. */
  get isFew(): boolean {
    const { length } = this.values;
    return this.distinct.size <= Math.min(30, length / 2, Math.sqrt(2 * length));
  }

  get isSorted(): boolean {
    return this.values.every((value, row) => row === 0 || Number(value) >= Number(this.values[row - 1]));
  }

  /** Whether its first values count the rows, from 0 or 1. */
  get countsRows(): boolean {
    const start = this.values.slice(0, 50);
    return /^[01]$/.test(start[0]) && start.every((value, row) => value === String(Number(start[0]) + row));
  }
}

export type Rows = readonly (readonly string[])[];

export const columnOf = (rows: Rows, column: number): Column =>
  new Column(rows.map((row) => row.at(column) ?? ''));
