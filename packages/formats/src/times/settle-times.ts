/** What the times of a build mean. All its rows decide that together, so their order and the jobs do not matter. */
import { counted, flag, InputError, quote, sumOf } from '@k2graph/base';
import { EITHER_ORDER, EXACT, type Time, type TimeKind } from './instant.js';
import { applyUnit, CALENDARS, secondsOfCalendar, UNITS, type Unit } from './numbers.js';
import { ODD_UNITS, type TimeClue, type TimeClues, type TimeRules } from './time-reader.js';
import { zoneNamed } from './zones.js';

export interface TimeReading {
  readonly kind: TimeKind;
  /** What numbers stand for, if they are dates. */
  readonly numbers?: Unit | 'calendar';
  readonly isDayFirst?: boolean;
  readonly timeZone?: string;
}

export interface CluesOfInput {
  readonly name: string;
  readonly clues: TimeClues;
}

const NUMBER_CLUES = [...UNITS, ...ODD_UNITS, ...CALENDARS];
/** Real logs have some times from a wrong clock, and 0 or −1 for none. A counter has more small numbers than that. */
const MOST = 0.75;

class Evidence {
  constructor(private readonly inputs: readonly CluesOfInput[]) {}

  count(...clues: readonly TimeClue[]): number {
    return sumOf(this.inputs, (input) => sumOf(clues, (clue) => input.clues[clue]?.count ?? 0));
  }

  commonest<Clue extends TimeClue>(clues: readonly Clue[]): Clue {
    return clues.toSorted((a, b) => this.count(b) - this.count(a))[0];
  }

  /** The first time with any of the clues. */
  first(...wanted: readonly TimeClue[]): { name: string; line: number; text: string; place: string } {
    const [{ name, line, text }] = this.inputs.flatMap(({ name: file, clues }) =>
      wanted
        .flatMap((clue) => (clues[clue] ? { ...clues[clue], name: file } : []))
        .sort((a, b) => a.line - b.line),
    );
    return { name, line, text: quote(text), place: `${name}, line ${line}` };
  }

  /** Stops the build if a time has any of the clues. */
  refuse(clues: readonly TimeClue[], problem: () => string): void {
    if (this.count(...clues) === 0) return;
    const { name, line, text } = this.first(...clues);
    throw new InputError(`the time ${text} ${problem()}`, name, line);
  }

  example(clue: TimeClue): string {
    const { text, place } = this.first(clue);
    return `${text} (${place})`;
  }
}

function isDayFirst(evidence: Evidence): boolean {
  const [usual, other] =
    evidence.count('day-first') > evidence.count('month-first')
      ? (['day-first', 'month-first'] as const)
      : (['month-first', 'day-first'] as const);
  const remedy = `pass ${flag('timeFormat', 'day-first')} or ${flag('timeFormat', 'month-first')}`;
  evidence.refuse([other], () => `is written ${other}, but ${evidence.example(usual)} ${usual}; ${remedy}`);
  if (evidence.count(usual) === 0)
    evidence.refuse(
      ['either order'],
      () => `may have its day or its month first, and no other time shows which; ${remedy}`,
    );
  return usual === 'day-first';
}

function meaningOfNumbers(evidence: Evidence, notices: string[]): TimeReading['numbers'] {
  const all = evidence.count(...NUMBER_CLUES);
  const calendar = evidence.commonest(CALENDARS);
  if (evidence.count(calendar) >= 0.9 * all) {
    // Beside full dates, a year stands for one of which no more is known.
    evidence.refuse(
      NUMBER_CLUES.filter((clue) => clue !== calendar),
      () =>
        `is no date such as ${evidence.example(calendar)}; pass ${flag('timeFormat', calendar)} if they are dates, or ${flag('timeFormat', 'number')} if not`,
    );
    return 'calendar';
  }
  const unit = evidence.commonest(UNITS);
  const place = UNITS.indexOf(unit);
  if (evidence.count(...UNITS, '%Y%m%d%H') < MOST * all) return undefined;
  evidence.refuse(
    [
      ...UNITS.filter((other) => other !== unit),
      ...ODD_UNITS.slice(place + 1),
      ...CALENDARS.slice(place === 0 ? 4 : 6),
    ],
    () =>
      `does not seem to be in Unix ${unit}, as ${evidence.example(unit)} is; write them alike, or name the unit with ${flag('timeFormat')}`,
  );
  const odd = [...ODD_UNITS, ...CALENDARS.slice(0, 3)];
  if (evidence.count(...odd) > 0) {
    const { place: where, text } = evidence.first(...odd);
    notices.push(
      `${where}: read ${counted(evidence.count(...odd), 'time')} such as ${text} as Unix ${unit} like the others, which gives a date near 1970 or far from it`,
    );
  }
  return unit;
}

export function settleClues(
  inputs: readonly CluesOfInput[],
  { timeFormat, timeZone }: TimeRules,
): { reading: TimeReading; notices: string[] } {
  const evidence = new Evidence(inputs);
  const notices: string[] = [];
  if (timeFormat === 'number') {
    evidence.refuse(['date'], () => `is a date, and does not fit ${flag('timeFormat', 'number')}`);
    return { reading: { kind: 'number' }, notices };
  }
  const given = timeFormat === '%s' ? 'seconds' : UNITS.find((unit) => unit === timeFormat);
  const hasNumbers = evidence.count(...NUMBER_CLUES) > 0;
  const numbers = given ?? (hasNumbers ? meaningOfNumbers(evidence, notices) : undefined);
  if (hasNumbers && numbers === undefined) {
    const remedy = `${flag('timeFormat')} names a Unix unit or a pattern`;
    if (evidence.count('date') > 0)
      evidence.refuse(
        NUMBER_CLUES,
        () => `is a plain number, but ${evidence.example('date')} is a date; write them alike`,
      );
    if (evidence.count('serial') >= 0.9 * evidence.count(...NUMBER_CLUES))
      evidence.refuse(
        ['serial'],
        () =>
          `may be a spreadsheet's day or a plain number, as may the others; pass ${flag('timeFormat', 'excel')} or ${flag('timeFormat', 'number')}`,
      );
    evidence.refuse(['large'], () => `is no plausible date, and too large for a plain number; ${remedy}`);
    if (timeZone !== undefined)
      evidence.refuse(NUMBER_CLUES, () => `is a plain number, which has no ${flag('timeZone')}; ${remedy}`);
    const notice = `${evidence.first(...NUMBER_CLUES).name}: its times are no plausible dates, so they stay plain numbers; ${flag('timeFormat', 'seconds')} reads them as Unix times, and ${flag('timeFormat', 'excel')} as a spreadsheet's days`;
    return { reading: { kind: 'number' }, notices: [notice] };
  }
  const reading = { kind: 'date', numbers, isDayFirst: isDayFirst(evidence), timeZone } as const;
  if (evidence.count('short year') > 0) {
    const { place, text } = evidence.first('short year');
    notices.push(`${place}: took the last number of the date in ${text} for a year from 1969 to 2068`);
  }
  return { reading, notices };
}

/** The function that makes a time exact. */
export function resolverOf({ numbers, isDayFirst: swaps, timeZone }: TimeReading): (time: Time) => void {
  const [unit, zone] = [UNITS.findIndex((known) => known === numbers), zoneNamed(timeZone)];
  return (time) => {
    if (time.form === EITHER_ORDER) time.whole = swaps ? time.wholeIfDayFirst : time.whole;
    else if (time.form === EXACT) return;
    else if (unit >= 0) applyUnit(time, unit);
    else if (numbers === 'calendar') time.whole = zone(secondsOfCalendar(time.whole));
  };
}
