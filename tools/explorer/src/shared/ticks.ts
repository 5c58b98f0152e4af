/** Round values along a linear axis. */
import { amountLabel } from './labels.js';

export interface Tick {
  readonly value: number;
  readonly label: string;
}

/** The least of 1, 2 and 5 times a power of ten that is no smaller. */
export function roundStep(least: number): number {
  const power = Math.floor(Math.log10(least));
  return (
    [1, 2, 5].map((digit) => Number(`${digit}e${power}`)).find((step) => step >= least) ??
    Number(`1e${power + 1}`)
  );
}

/** The multiples of `step` from `first` to `last`, with as many digits as tell them apart. */
export function numberTicks(first: number, last: number, step: number, useGrouping: boolean = true): Tick[] {
  const [start, end] = [Math.ceil(first / step - 1e-9), Math.floor(last / step + 1e-9)];
  const isExtreme = step < 1e-6 || step >= 1e9;
  const style = { maximumFractionDigits: 6, useGrouping };
  return Array.from({ length: end + 1 - start }, (_, at) => {
    const value = (start + at) * step;
    return { value, label: isExtreme ? amountLabel(value) : value.toLocaleString('en-US', style) };
  });
}

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3.6e6, 8.64e7];
export const MONTH = 30.44 * DAY;
/** 1970-01-05. */
const A_MONDAY = 4 * DAY;
const DATE_STEPS = [
  ...[SECOND, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 3, 6, 12].map((hours) => hours * HOUR),
  ...[1, 2, 7, 14].map((days) => days * DAY),
];

const dateLabel = (time: number, style: Intl.DateTimeFormatOptions): string =>
  new Date(time).toLocaleString('en-US', { ...style, hourCycle: 'h23', timeZone: 'UTC' });

/** At most about `most` round dates in UTC, from `first` to `last` in milliseconds. The first of each year or day names it. */
export function dateTicks(first: number, last: number, most: number): Tick[] {
  const least = (last - first) / most;
  const step = DATE_STEPS.find((span) => span >= least);
  const months =
    [1, 2, 3, 6, 12].find((count) => count * MONTH >= least) ?? 12 * roundStep(least / (12 * MONTH));
  const times: number[] = [];
  const startOfYear = new Date(0).setUTCFullYear(0);
  const firstMonth = months * Math.floor((12 * new Date(first).getUTCFullYear()) / months);
  for (let count = 0; ; count++) {
    const time =
      step === undefined
        ? new Date(startOfYear).setUTCMonth(firstMonth + count * months)
        : A_MONDAY + step * (Math.floor((first - A_MONDAY) / step) + count);
    if (time > last) break;
    if (time >= first) times.push(time);
  }
  const [own, wider]: Intl.DateTimeFormatOptions[] =
    step === undefined
      ? [months >= 12 ? { year: 'numeric' } : { month: 'short' }, { year: 'numeric' }]
      : step >= DAY
        ? [{ day: 'numeric', month: 'short' }, { year: 'numeric' }]
        : [
            { hour: '2-digit', minute: '2-digit', second: step < MINUTE ? '2-digit' : undefined },
            { day: 'numeric', month: 'short', year: 'numeric' },
          ];
  return times.map((value, at) => {
    const [label, context] = [dateLabel(value, own), dateLabel(value, wider)];
    const isNew = label !== context && (at === 0 || context !== dateLabel(times[at - 1], wider));
    return { value, label: isNew ? `${label}\n${context}` : label };
  });
}
