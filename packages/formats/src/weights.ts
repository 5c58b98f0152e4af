import { remark } from './remarks.js';
import type { ParseResult } from './sinks.js';

/**
 * How a column writes its numbers. Where the decimal mark is `shown`, the other mark groups thousands. Where it is
 * only assumed, `1,234` could be either and is no number. `either` is for a semicolon-separated file that has shown none.
 */
export interface DecimalMark {
  readonly mark: '.' | ',' | 'either';
  readonly shown: boolean;
}

export const POINT: DecimalMark = { mark: '.', shown: false };

const NUMBER = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eEdD][+-]?\d+)?$/;
/** Groups of three digits, or as in India of two and then three. It captures the mark between them, and the decimal mark. */
const GROUPED = /^[+-]?[1-9]\d{0,2}([,.'’ _\u00a0\u202f])(?:\d{2,3}\1)*\d{3}(?:(?!\1)([.,])\d*)?$/;
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that one value shows. */
function markShownBy(value: string): string | undefined {
  if (AMBIGUOUS.test(value)) return undefined;
  const [, between, decimal] = GROUPED.exec(value) ?? ([] as undefined[]);
  if (between !== undefined) return decimal ?? { ',': '.', '.': ',' }[between];
  return /^[+-]?\d*([.,])\d+(e[+-]?\d+)?$/i.exec(value)?.[1];
}

/** `1,234` may be a thousand, so only a semicolon file, or a mark in another place, shows which is the decimal mark. */
export function decimalMarkOf(values: readonly string[], bySemicolons: boolean): DecimalMark {
  const shown = new Set(values.map(markShownBy));
  if (shown.has(',') !== shown.has('.')) return { mark: shown.has(',') ? ',' : '.', shown: true };
  const [hasComma, hasPoint] = [',', '.'].map((mark) => values.some((value) => value.includes(mark)));
  return {
    mark: shown.has(',') || (bySemicolons && hasComma) ? ',' : bySemicolons && !hasPoint ? 'either' : '.',
    shown: false,
  };
}

/** Whether a column's only marks could be thousands marks as well as decimal ones. */
export const couldBeThousands = (values: readonly string[], mark: string): boolean =>
  values.some((value) => value.includes(mark)) &&
  values.every((value) => !value.includes(mark) || AMBIGUOUS.test(value));

function withoutGroups(text: string, { mark, shown }: DecimalMark): string {
  const between = GROUPED.exec(text)?.[1];
  return between === undefined || between === mark || (AMBIGUOUS.test(text) && !shown)
    ? text
    : text.replaceAll(between, '');
}

/** The weight that a text stands for, or NaN. Fortran's `1.0D+03` and a typeset `−3` are numbers; `0x10` and `Infinity` are not. */
export function parseWeight(written: string, decimal: DecimalMark = POINT): number {
  const text = withoutGroups(written.startsWith('−') ? `-${written.slice(1)}` : written, decimal);
  if (decimal.mark === ',' && text.includes('.')) return NaN;
  const standard = decimal.mark === '.' ? text : text.replace(',', '.');
  if (!NUMBER.test(standard)) return NaN;
  const weight = Number(standard.replace(/[dD]/, 'e'));
  // Adding 0 turns −0 into 0, so that equal weights have equal bits.
  return Number.isFinite(weight) ? weight + 0 : NaN;
}

export const decimalGiven = (mark: '.' | ',' | undefined): DecimalMark | undefined =>
  mark && { mark, shown: true };

/** `parseWeight` for the usual `-12.5`, without making a string; NaN for anything else. */
export function parseShortWeight(bytes: Uint8Array, start: number, end: number, allowPoint: boolean): number {
  const negative = bytes[start] === 45;
  const first = negative ? start + 1 : start;
  // Up to 15 digits and their power of ten are exact, so one division rounds as a full parse would.
  if (end === first || end - first > 15) return NaN;
  let digits = 0;
  let scale = 0;
  for (let at = first; at < end; at++) {
    const digit = bytes[at] - 48;
    if (digit >= 0 && digit <= 9) {
      digits = digits * 10 + digit;
      scale *= 10;
    } else if (digit === -2 && allowPoint && scale === 0 && at > first) scale = 1;
    else return NaN;
  }
  const magnitude = scale === 0 ? digits : digits / scale;
  return negative ? 0 - magnitude : magnitude;
}

/** Parses a weight, and notes a whole number that loses digits by that. As JavaScript prints one, it loses none. */
export function readWeight(text: string, result: ParseResult, line: number, decimal?: DecimalMark): number {
  const weight = parseWeight(text, decimal);
  const digits = Math.abs(weight) >= 2 ** 53 ? /^-?\d+(?=(\.0*)?$)/.exec(text)?.[0] : undefined;
  if (digits !== undefined && digits !== String(weight) && BigInt(digits) !== BigInt(weight))
    remark(result, 'rounded', line, () => text);
  return weight;
}
