/** The times of a segment. They are kept as they were read, since their meaning is settled only by all the inputs. */
import {
  EITHER_ORDER,
  EXACT,
  NUMBER,
  resolverOf,
  settleClues,
  Time,
  type ReadOptions,
  type ReadResult,
  type TimeReading,
  type Times,
} from '@k2graph/formats';
import type { Scratch } from '@k2graph/storage';
import { readBlob, viewBlob, type StoredBlob } from '../store/blobs.js';
import type { Store } from '../store/store.js';

export type { TimeReading };

export interface StoredTimes {
  readonly count: number;
  /** As 32-bit integers if all fit, and else as doubles. */
  readonly whole: StoredBlob;
  /** Absent if all are 0. */
  readonly nanos?: StoredBlob;
  /** That of all the times, or a byte for each. */
  readonly form: number | StoredBlob;
  readonly wholeIfDayFirst?: StoredBlob;
}

export const blobsOfTimes = ({
  whole,
  nanos,
  form,
  wholeIfDayFirst,
}: StoredTimes): (StoredBlob | undefined)[] => [
  ...[whole, nanos, wholeIfDayFirst],
  typeof form === 'number' ? undefined : form,
];

/** Times that are exact already, whatever the reading. */
export function storeInstants(
  store: Store,
  whole: Float64Array,
  nanos: Uint32Array | undefined,
): StoredTimes {
  const count = whole.length;
  let [narrow, zeros] = [0, 0];
  while (narrow < count && whole[narrow] >>> 0 === whole[narrow]) narrow++;
  if (nanos) while (zeros < count && nanos[zeros] === 0) zeros++;
  return {
    count,
    whole: store.put(narrow === count ? new Uint32Array(whole) : whole),
    nanos: nanos && zeros < count ? store.put(nanos.subarray(0, count)) : undefined,
    form: EXACT,
  };
}

/** Collects the times of one segment after another. */
export class TimeWriter {
  private readonly whole: Float64Array;
  private readonly nanos: Uint32Array;
  private readonly forms: Uint8Array;
  private wholeIfDayFirst?: Float64Array;
  /** A bit for each form in the segment. */
  private formsSeen = 0;

  constructor(scratch: Scratch, name: string, edges: number) {
    this.whole = scratch.array(`${name} times`, Float64Array, edges);
    this.nanos = scratch.array(`${name} nanos`, Uint32Array, edges);
    this.forms = scratch.array(`${name} time forms`, Uint8Array, edges);
  }

  set(edge: number, time: Time): void {
    this.whole[edge] = time.whole;
    this.nanos[edge] = time.nanos;
    this.forms[edge] = time.form;
    this.formsSeen |= 1 << time.form;
    if (time.form === EITHER_ORDER)
      (this.wholeIfDayFirst ??= new Float64Array(this.whole.length))[edge] = time.wholeIfDayFirst;
  }

  /** Gives the edges from `edge` on the times from `start` up to `end`. */
  setAll(edge: number, { form, whole, nanos }: Times, start: number, end: number): void {
    this.whole.set(whole.subarray(start, end), edge);
    if (nanos) this.nanos.set(nanos.subarray(start, end), edge);
    else this.nanos.fill(0, edge, edge + end - start);
    this.forms.fill(form, edge, edge + end - start);
    this.formsSeen |= 1 << form;
  }

  flush(store: Store, edges: number): StoredTimes {
    const { forms, formsSeen, wholeIfDayFirst } = this;
    [this.formsSeen, this.wholeIfDayFirst] = [0, undefined];
    return {
      ...storeInstants(store, this.whole.subarray(0, edges), this.nanos),
      form: formsSeen === 1 << forms[0] ? forms[0] : store.put(forms.subarray(0, edges)),
      wholeIfDayFirst: wholeIfDayFirst && store.put(wholeIfDayFirst.subarray(0, edges)),
    };
  }
}

const wholeOf = ({ whole, count }: StoredTimes): Uint32Array | Float64Array =>
  whole.bytes === 4 * count ? viewBlob(whole, Uint32Array) : viewBlob(whole, Float64Array);

/** A function that gives each time as it was read, in one object that it reuses. */
export function loadTimes(times: StoredTimes): (edge: number) => Time {
  const { form } = times;
  const [time, whole, nanos] = [
    new Time(),
    wholeOf(times),
    times.nanos && viewBlob(times.nanos, Uint32Array),
  ];
  const forms = typeof form === 'number' ? undefined : viewBlob(form, Uint8Array);
  const others = times.wholeIfDayFirst && viewBlob(times.wholeIfDayFirst, Float64Array);
  return (edge) => {
    time.set(forms ? forms[edge] : (form as number), whole[edge], nanos ? nanos[edge] : 0);
    if (others) time.wholeIfDayFirst = others[edge];
    return time;
  };
}

/** Fills the start of the two arrays. */
export function readInstants(
  times: StoredTimes,
  reading: TimeReading,
  whole: Float64Array,
  nanos: Uint32Array,
): void {
  const { count, form } = times;
  if (form === EXACT || (form === NUMBER && (reading.numbers ?? 'seconds') === 'seconds')) {
    whole.set(wholeOf(times));
    if (times.nanos) readBlob(times.nanos, 0, nanos.subarray(0, count));
    else nanos.fill(0, 0, count);
    return;
  }
  const [timeAt, resolve] = [loadTimes(times), resolverOf(reading)];
  for (let edge = 0; edge < count; edge++) {
    const time = timeAt(edge);
    resolve(time);
    whole[edge] = time.whole;
    nanos[edge] = time.nanos;
  }
}

export const settleTimes = (
  inputs: readonly Pick<ReadResult, 'report' | 'timeClues'>[],
  options: ReadOptions,
): { reading: TimeReading; notices: string[] } =>
  settleClues(
    inputs.map(({ report: { name }, timeClues = {} }) => ({ name, clues: timeClues })),
    options,
  );
