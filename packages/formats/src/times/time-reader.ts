/** Reads the times of a column, and notes the clues from which settle-times.ts decides what a single time leaves open. */
import { flag, quote, UsageError } from '@k2graph/base';
import { decodeKey, encodeKey } from '@k2graph/succinct';
import type { Remark } from '../sinks.js';
import { readIsoDate, readSpelledDate, WrittenDate } from './dates.js';
import { BILLIONS, EITHER_ORDER, END_SECOND, EXACT, FIRST_SECOND, NUMBER, Time } from './instant.js';
import {
  applyUnit,
  calendarOf,
  CALENDARS,
  isPlausible,
  readNumber,
  readSerialDate,
  unitOf,
  UNITS,
  type Unit,
} from './numbers.js';
import { patternReader, type DateReader } from './patterns.js';
import { zoneNamed, type Zone } from './zones.js';

export const TIME_FORMATS = ['day-first', 'month-first', ...UNITS, 'excel', 'number'] as const;

/** An `odd` number is a date in that unit, but no plausible one. A `large` one is past 2^53, and a `serial` one may be a spreadsheet's day. */
export const ODD_UNITS = UNITS.map((unit) => `odd ${unit}` as const);
const DATE_CLUES = [
  'date',
  'day-first',
  'month-first',
  'either order',
  'short year',
  'large',
  'serial',
] as const;
const CLUES = [...UNITS, ...ODD_UNITS, ...CALENDARS, ...DATE_CLUES];
const [ODD, CALENDAR, DATE] = [ODD_UNITS[0], CALENDARS[0], DATE_CLUES[0]].map((clue) => CLUES.indexOf(clue));
const [DAY_FIRST, MONTH_FIRST, EITHER, SHORT_YEAR, LARGE, SERIAL] = [1, 2, 3, 4, 5, 6].map(
  (place) => DATE + place,
);

export type TimeClue = (typeof CLUES)[number];
export type TimeClues = Partial<Record<TimeClue, Remark>>;

export interface TimeRules {
  readonly timeFormat?: string;
  readonly timeZone?: string;
  /** The file declares its numbers to be dates in this unit. */
  readonly unit?: Unit;
  /** It declares that they are what a clock showed, and not UTC. */
  readonly isLocal?: boolean;
}

/** No time is written longer. */
const LONGEST = 100;

/** The seconds of 1979 to 2030, which can be nothing else. */
const isUsual = (number: number): boolean => number >= 3e8 && number < 1.9e9;

/** The days of 1990 to 2049, as a spreadsheet counts them. */
const mayBeSerial = (number: number): boolean => number >= 32_874 && number < 54_789;

export class TimeReader {
  /** The last that was read. */
  readonly time = new Time();
  private readonly date = new WrittenDate();
  private readonly zone: Zone;
  private readonly format?: string;
  private readonly pattern?: DateReader;
  /** Places among `UNITS`, or −1. */
  private readonly givenUnit: number;
  private readonly declaredUnit: number;
  private readonly remarks: (Remark | undefined)[];
  /** What is being read, for the remarks. */
  private line = 0;
  private bytes?: Uint8Array;
  private start = 0;
  private end = 0;

  constructor(
    private readonly rules: TimeRules,
    readonly clues: TimeClues = {},
  ) {
    const format = (this.format = rules.timeFormat === '%s' ? 'seconds' : rules.timeFormat);
    if (format?.includes('%')) this.pattern = patternReader(format);
    else if (format !== undefined && !TIME_FORMATS.some((known) => known === format))
      throw new UsageError(
        `${flag('timeFormat')} must be a pattern such as '%d/%m/%Y %H:%M', or one of ${TIME_FORMATS.join(', ')}; found ${quote(format)}`,
      );
    this.zone = zoneNamed(rules.timeZone);
    this.givenUnit = UNITS.findIndex((unit) => unit === format);
    this.declaredUnit = UNITS.findIndex((unit) => unit === rules.unit);
    this.remarks = CLUES.map((clue) => clues[clue]);
  }

  /** Whether `takeNumber` may stand in for `read`. */
  get takesNumbers(): boolean {
    return (!this.pattern && this.format !== 'excel') || this.declaredUnit >= 0;
  }

  /** Returns what is wrong with the time, if anything. */
  read(bytes: Uint8Array, start: number, end: number, line: number): string | undefined {
    if (start === end) return 'the time is empty';
    this.line = line;
    this.bytes = bytes;
    this.start = start;
    this.end = end;
    const isRead = end - start <= LONGEST && this.parse(bytes, start, end);
    this.bytes = undefined;
    if (isRead) return undefined;
    const text = quote(decodeKey(bytes.subarray(start, Math.min(end, start + LONGEST))));
    return this.format === undefined
      ? `the time ${text} is no date or number (${flag('timeFormat')} takes a pattern such as '%d/%m/%Y %H:%M')`
      : `the time ${text} does not fit ${flag('timeFormat', this.format)}`;
  }

  readText(text: string, line: number): string | undefined {
    const bytes = encodeKey(text.trim());
    return this.read(bytes, 0, bytes.length, line);
  }

  /** A program's date, which is exact whatever the format. */
  takeMoment(moment: Date, line: number): string | undefined {
    const { time } = this;
    time.set(NUMBER, moment.getTime(), 0);
    applyUnit(time, UNITS.indexOf('milliseconds'));
    this.line = line;
    return time.whole >= FIRST_SECOND && time.whole < END_SECOND && this.note(DATE)
      ? undefined
      : 'the time is no valid date from the year 0 to 9999';
  }

  /** Takes the first of some integers from 0 up, which are on consecutive lines; or none, if any is too large. */
  takeIntegers(numbers: Float64Array, count: number, line: number): boolean {
    const { time, givenUnit } = this;
    let [least, most] = [Infinity, 0];
    for (let at = 0; at < count; at++) {
      if (numbers[at] < least) least = numbers[at];
      if (numbers[at] > most) most = numbers[at];
    }
    time.set(NUMBER, most, 0);
    if (givenUnit >= 0 && unitOf(time) > givenUnit) return false;
    const alike = isUsual(least) && isUsual(most) ? count - 1 : 0;
    for (let at = 0; at < count - alike; at++) {
      time.whole = numbers[at];
      this.takeNumber(line + at);
    }
    if (alike > 0) (this.remarks[0] as Remark).count += alike;
    return true;
  }

  /** Takes the number that has been put into `time`. False if it is too large. */
  takeNumber(line: number): boolean {
    const { time, declaredUnit, givenUnit } = this;
    this.line = line;
    if (declaredUnit >= 0) {
      applyUnit(time, declaredUnit);
      const isDate = time.whole >= FIRST_SECOND && time.whole < END_SECOND;
      if (isDate && this.rules.isLocal) time.whole = this.zone(time.whole);
      return isDate && this.note(DATE);
    }
    if (time.form === NUMBER && isUsual(time.whole)) return this.note(0);
    const unit = unitOf(time);
    if (unit > (givenUnit < 0 ? UNITS.length - 1 : givenUnit)) return false;
    if (time.form === BILLIONS && (this.format === 'number' || !this.note(LARGE))) return false;
    if (time.form === NUMBER && mayBeSerial(time.whole)) this.note(SERIAL);
    const calendar = calendarOf(time);
    return this.note(calendar >= 0 ? CALENDAR + calendar : isPlausible(time, unit) ? unit : ODD + unit);
  }

  private parse(bytes: Uint8Array, start: number, end: number): boolean {
    const { date, pattern } = this;
    const takesDates = this.givenUnit < 0 && this.format !== 'number';
    if (!pattern && takesDates && readIsoDate(bytes, start, end, date)) return this.takeDate();
    if (this.takesNumbers && readNumber(bytes, start, end, this.time)) return this.takeNumber(this.line);
    if (this.format === 'excel' && readNumber(bytes, start, end, this.time))
      return readSerialDate(this.time, date) && this.takeDate();
    return (
      takesDates &&
      (pattern ?? readSpelledDate)(decodeKey(bytes.subarray(start, end)), date) &&
      this.takeDate()
    );
  }

  private takeDate(): boolean {
    const { date, time, format } = this;
    const ifMonthFirst = format === 'day-first' ? date.dayIfDayFirst : date.day;
    const ifDayFirst = format === 'month-first' ? date.day : date.dayIfDayFirst;
    time.set(EXACT, this.secondsOn(Number.isNaN(ifMonthFirst) ? ifDayFirst : ifMonthFirst), date.nanos);
    if (!(time.whole >= FIRST_SECOND && time.whole < END_SECOND)) return false;
    if (date.hasShortYear) this.note(SHORT_YEAR);
    if (Number.isNaN(ifMonthFirst)) this.note(DAY_FIRST);
    else if (Number.isNaN(ifDayFirst)) this.note(MONTH_FIRST);
    else if (ifDayFirst !== ifMonthFirst) {
      time.form = EITHER_ORDER;
      time.wholeIfDayFirst = this.secondsOn(ifDayFirst);
      this.note(EITHER);
    }
    return this.note(DATE);
  }

  private secondsOn(day: number): number {
    const { seconds, offset } = this.date;
    return Number.isNaN(offset) || this.rules.isLocal ? this.zone(day + seconds) : day + seconds - offset;
  }

  private note(clue: number): boolean {
    (this.remarks[clue] ?? this.firstRemark(clue)).count++;
    return true;
  }

  private firstRemark(clue: number): Remark {
    const { bytes, line, time } = this;
    const number = time.form === BILLIONS ? BigInt(time.whole) * 10n ** 9n + BigInt(time.nanos) : time.whole;
    const text = bytes ? decodeKey(bytes.subarray(this.start, this.end)) : String(number);
    return (this.remarks[clue] = this.clues[CLUES[clue]] = { count: 0, line, text });
  }
}
