/** Times that are written as numbers: Unix times, dates without marks, and numbers that are no date. */
import { secondsOfClock, startOfDay, type WrittenDate } from './dates.js';
import {
  BILLION,
  BILLIONS,
  END_SECOND,
  EXACT,
  FIRST_SECOND,
  NUMBER,
  SECONDS_A_DAY,
  type Time,
} from './instant.js';

export const UNITS = ['seconds', 'milliseconds', 'microseconds', 'nanoseconds'] as const;
export type Unit = (typeof UNITS)[number];
const POINT = 46;
export const TICKS_A_SECOND = [1, 1e3, 1e6, 1e9];

/** By their digits: 4, 6, and so on. */
export const CALENDARS = ['%Y', '%Y%m', '%Y%m%d', '%Y%m%d%H', '%Y%m%d%H%M', '%Y%m%d%H%M%S'] as const;

/** Exactly, with its decimals rounded to nine. */
function readLongNumber(text: string, time: Time): boolean {
  const found = /^([-+]?)(\d*)(?:[.,](\d*))?(?:e([-+]?\d\d?))?$/i.exec(text);
  const [, sign, digits = '', decimals = '', exponent = '0'] = (found ?? []) as (string | undefined)[];
  // A comma before three digits may mark thousands, and a spreadsheet's 1.08E+09 has lost its last digits.
  const isRounded = text.includes('E+') && decimals.length < Math.min(Number(exponent), 9);
  if (digits + decimals === '' || /^[-+]?\d{1,3},\d{3}$/.test(text) || isRounded) return false;
  const [written, shift] = [BigInt(digits + decimals), 9 + Number(exponent) - decimals.length];
  const [scale, billion] = [10n ** BigInt(Math.abs(shift)), BigInt(BILLION)];
  const size = shift >= 0 ? written * scale : (written + scale / 2n) / scale;
  const isLarge = size / billion >= Number.MAX_SAFE_INTEGER;
  const billionths = (sign === '-' ? -size : size) / (isLarge ? billion : 1n);
  const nanos = ((billionths % billion) + billion) % billion;
  time.set(isLarge ? BILLIONS : NUMBER, Number((billionths - nanos) / billion), Number(nanos));
  return true;
}

function digitsValue(bytes: Uint8Array, start: number, end: number): number {
  let value = 0;
  for (let at = start; at < end; at++) value = 10 * value + (bytes[at] - 48);
  return value;
}

export function readNumber(bytes: Uint8Array, start: number, end: number, time: Time): boolean {
  let [at, whole, nanos] = [start, 0, 0];
  for (; at < end && (bytes[at] - 48) >>> 0 < 10; at++) whole = 10 * whole + (bytes[at] - 48);
  const hasDigits = at > start;
  if (whole < Number.MAX_SAFE_INTEGER) {
    if (at < end && bytes[at] === POINT && end - at <= 10)
      for (let worth = 1e8; ++at < end && (bytes[at] - 48) >>> 0 < 10; worth /= 10)
        nanos += worth * (bytes[at] - 48);
    time.set(NUMBER, whole, nanos);
  } else time.set(BILLIONS, digitsValue(bytes, start, at - 9), digitsValue(bytes, at - 9, at));
  if (at === end) return hasDigits;
  let text = '';
  for (at = start; at < end && (bytes[at] < 58 || (bytes[at] | 32) === 101) && bytes[at] !== 47; at++)
    text += String.fromCharCode(bytes[at]);
  return at === end && readLongNumber(text, time);
}

/** A spreadsheet counts the days from 30 December 1899, and its clocks show milliseconds at most. */
export function readSerialDate({ form, whole, nanos }: Time, date: WrittenDate): boolean {
  const milliseconds = Math.round((nanos * SECONDS_A_DAY) / 1e6);
  date.clear();
  date.setDay(startOfDay(1899, 12, 30) + whole * SECONDS_A_DAY);
  date.seconds = Math.floor(milliseconds / 1000);
  date.nanos = (milliseconds % 1000) * 1e6;
  return form === NUMBER;
}

/** Turns a number of `UNITS[unit]` into seconds. */
export function applyUnit(time: Time, unit: number): void {
  const { whole, nanos } = time;
  const ticks = TICKS_A_SECOND[unit];
  const nanosATick = BILLION / ticks;
  if (time.form === BILLIONS) {
    time.set(EXACT, whole * nanosATick + Math.floor(nanos / ticks), (nanos % ticks) * nanosATick);
    return;
  }
  let seconds = Math.floor(whole / ticks);
  if (seconds * ticks > whole) seconds--;
  time.set(EXACT, seconds, (whole - seconds * ticks) * nanosATick + Math.floor(nanos / ticks));
}

/** The Unix time in UTC of such a number as 2004 or 200404151456; NaN if it is no date. */
export function secondsOfCalendar(number: number): number {
  let [digits, given] = [number, 6];
  for (; digits < 1e13 && given > 1; given--) digits *= 100;
  const part = (place: number): number => Math.floor(digits / 100 ** (5 - place)) % 100;
  const day = startOfDay(Math.floor(digits / 1e10), given > 1 ? part(1) : 1, given > 2 ? part(2) : 1);
  return part(3) < 24 && part(5) < 60 ? day + secondsOfClock(part(3), part(4), part(5)) : NaN;
}

/** Its place among `CALENDARS`, if it is a date from 1450 to 2100 that is written so; else −1. */
export function calendarOf({ form, whole, nanos }: Time): number {
  let year = whole;
  let place = 0;
  for (; year >= 1e4; place++) year /= 100;
  // Unix times and counters have as many digits as the longer ones.
  const earliest = place === 0 || place === 2 ? 1450 : 1900;
  const fits = form === NUMBER && nanos === 0 && year >= earliest && year < 2101 && place < CALENDARS.length;
  return fits && !Number.isNaN(secondsOfCalendar(whole)) ? place : -1;
}

/** The place among `UNITS` of the first in which a number is a date at all; their length if there is none. */
export function unitOf({ form, whole }: Time): number {
  const number = form === BILLIONS ? whole * BILLION : whole;
  let unit = 0;
  while (
    unit < UNITS.length &&
    (number < FIRST_SECOND * TICKS_A_SECOND[unit] || number >= END_SECOND * TICKS_A_SECOND[unit])
  )
    unit++;
  return unit;
}

/** From 1979 to 2103, or from 990 to 1960. The numbers nearer to 1970 are more often counters. */
export function isPlausible({ form, whole }: Time, unit: number): boolean {
  const seconds = (form === BILLIONS ? whole * BILLION : whole) / TICKS_A_SECOND[unit];
  return Math.abs(seconds) >= 3e8 && seconds < 4.2e9 && seconds > -3.1e10;
}
