/** A FLOAT of 0.1 is 0.10000000149 as a double. What was meant is the shortest decimal that gives the same FLOAT. */
import type { SchemaElement } from 'hyparquet';

/** Those that a double holds exactly. */
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** The first decimal of `fewest` to `most` digits that `narrow` turns into the value; or else the value. */
function shortest(value: number, narrow: (wide: number) => number, fewest: number, most: number): number {
  if (value === 0 || !Number.isFinite(value)) return value;
  const wholeDigits = Math.floor(Math.log10(Math.abs(value))) + 1;
  for (let digits = fewest; digits <= most; digits++) {
    const scale = digits < wholeDigits ? undefined : POWERS_OF_TEN.at(digits - wholeDigits);
    // Arithmetic is ten times as fast as text.
    const decimal = scale ? Math.round(value * scale) / scale : Number(value.toPrecision(digits));
    if (narrow(decimal) === value) return decimal;
  }
  return value;
}

function roundToHalf(value: number): number {
  const step = 2 ** (Math.max(-14, Math.floor(Math.log2(Math.abs(value)))) - 10);
  return Math.round(value / step) * step;
}

/** A whole number may be a count or an id, so it stays exact unless it stands for a round one such as 1e12. */
const widenFloat = (value: number): number =>
  shortest(value, Math.fround, Math.abs(value) < 2 ** -126 ? 1 : 6, Number.isSafeInteger(value) ? 6 : 9);
const widenHalf = (value: number): number =>
  Number.isInteger(value) ? value : shortest(value, roundToHalf, 1, 5);

/** For a column of floats with fewer bits than a double, what gives the number that each stands for. */
export const widenerOf = ({
  type,
  logical_type: logical,
}: SchemaElement): ((value: number) => number) | undefined =>
  type === 'FLOAT' ? widenFloat : logical?.type === 'FLOAT16' ? widenHalf : undefined;
