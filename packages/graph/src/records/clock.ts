/** Times are stored as whole *ticks*: the time of a tick is `origin + tick × step / parts`, in seconds or plain units. */
import { timeValue, type Instant, type TimeKind } from '@k2graph/formats';
import { checkFormat } from '@k2graph/storage';

export const NANOS = 1e9;
/** The seconds that a `Date` can be from 1970. */
export const MOST_SECONDS = 8.64e12;

export interface Clock {
  readonly kind: TimeKind;
  readonly origin: number;
  /** One of these two is 1, and `parts` divides 10^9. */
  readonly step: number;
  readonly parts: number;
  /** The ticks of the earliest and the latest record. */
  readonly first: number;
  readonly last: number;
}

/** The first tick that is not before an instant. */
export function tickFrom({ origin, step, parts }: Clock, { whole, nanos }: Instant): number {
  const ticks = (whole - origin) * parts + Math.ceil(nanos / (NANOS / parts));
  const steps = Math.floor(ticks / step);
  return steps * step < ticks ? steps + 1 : steps;
}

export function instantAt({ origin, step, parts }: Clock, tick: number): Instant {
  const rest = tick % parts;
  return { whole: origin + ((tick - rest) / parts) * step, nanos: rest * (NANOS / parts) };
}

/** ISO 8601 in UTC, or a plain number. */
export function timeAt(clock: Clock, tick: number): string | number {
  const { whole, nanos } = instantAt(clock, tick);
  checkFormat(clock.kind === 'number' || Math.abs(whole) <= MOST_SECONDS, 'a record has an impossible time');
  return timeValue(clock.kind, whole, nanos);
}
