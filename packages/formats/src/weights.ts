/** `either` is for a semicolon-separated file that has shown no decimal mark yet. */
export type DecimalMark = '.' | ',' | 'either';

const NUMBER = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:[eEdD][+-]?\d+)?$/;

/** The weight that a text stands for, or NaN. Fortran's `1.0D+03` is a number; `0x10` and `Infinity` are not. */
export function parseWeight(text: string, mark: DecimalMark = '.'): number {
  if (mark === ',' && text.includes('.')) return NaN;
  const standard = mark === '.' ? text : text.replace(',', '.');
  if (!NUMBER.test(standard)) return NaN;
  const weight = Number(standard.replace(/[dD]/, 'e'));
  // Adding 0 turns −0 into 0, so that equal weights have equal bits.
  return Number.isFinite(weight) ? weight + 0 : NaN;
}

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
