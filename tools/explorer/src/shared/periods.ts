/** The periods of a timeline. */
import type { TimelineOptions } from '@k2graph/graph/time';
import { DAY, HOUR, MINUTE, MONTH, roundStep, SECOND } from './ticks.js';

export type Span = TimelineOptions['every'];

const CALENDAR: readonly (readonly [Span, length: number])[] = [
  ['second', SECOND],
  ['10 seconds', 10 * SECOND],
  ['minute', MINUTE],
  ['10 minutes', 10 * MINUTE],
  ['hour', HOUR],
  ['day', DAY],
  ['week', 7 * DAY],
  ['month', MONTH],
  ['year', 12 * MONTH],
  ['10 years', 120 * MONTH],
];

export const timeAsNumber = (time: string | number): number =>
  typeof time === 'string' ? Date.parse(time) : time;

/** The shortest period that is at least so long, with its length. */
export function periodOver(least: number, isDate: boolean): readonly [Span, length: number] {
  if (isDate) return CALENDAR.find(([, length]) => length >= least) ?? ['100 years', 1200 * MONTH];
  const step = least > 0 ? roundStep(least) : 1;
  return [step, step];
}
