/** A half-open range: `start` is in it, `end` is not. */
export type Range = readonly [start: number, end: number];

/** With more, a selection is scattered, and work for each of its ranges must not be done often. */
export const MANY_BOUNDS = 512;

/** A set of rows or columns, as disjoint ranges in increasing order. Immutable. */
export class Ranges {
  /** @internal Start, end, start, end …, strictly increasing. */
  readonly bounds: readonly number[];

  #size?: number;
  /** Where the ranges are many and close together, a bit for each member, from when one is first asked about. */
  #members?: Int32Array;

  private constructor(bounds: readonly number[]) {
    this.bounds = bounds;
  }

  /** The union of ranges, which may overlap, be empty or come in any order. An end may be Infinity. */
  static of(ranges: Iterable<Range>): Ranges {
    const bounds: number[] = [];
    const sorted = [...ranges];
    if (sorted.length > 1) sorted.sort((a, b) => a[0] - b[0]);
    for (const [start, end] of sorted) {
      if (!(Number.isInteger(start) && start >= 0 && (Number.isInteger(end) || end === Infinity))) {
        throw new RangeError(`a range must be two integers from 0 up, found [${start}, ${end}]`);
      }
      if (end <= start) continue;
      const last = bounds.length - 1;
      if (last > 0 && start <= bounds[last]) bounds[last] = Math.max(bounds[last], end);
      else bounds.push(start, end);
    }
    return new Ranges(bounds);
  }

  /** @internal The bounds must be as `bounds` are. */
  static between(bounds: readonly number[]): Ranges {
    return new Ranges(bounds);
  }

  /** @internal The union of many, in one sort. */
  static unionOf(parts: readonly Ranges[]): Ranges {
    return parts.length === 1 ? parts[0] : Ranges.of(parts.flatMap((part) => [...part]));
  }

  /** The number of ranges. */
  get length(): number {
    return this.bounds.length >> 1;
  }

  /** The number of members. */
  get size(): number {
    return (this.#size ??= this.bounds.reduce(
      (sum, bound, index) => (index & 1 ? sum + bound : sum - bound),
      0,
    ));
  }

  /** @internal One range from the first member to the last. */
  get hull(): Ranges {
    const { bounds } = this;
    return bounds.length > 2 ? new Ranges([bounds[0], bounds[bounds.length - 1]]) : this;
  }

  *[Symbol.iterator](): IterableIterator<Range> {
    for (let index = 0; index < this.bounds.length; index += 2)
      yield [this.bounds[index], this.bounds[index + 1]];
  }

  has(member: number): boolean {
    const { bounds } = this;
    const end = bounds[bounds.length - 1];
    if (
      bounds.length > MANY_BOUNDS &&
      end < Math.min(2 ** 32, 512 * bounds.length) &&
      member >>> 0 === member
    )
      return member < end && (((this.#members ??= this.asBits(end))[member >>> 5] >>> member) & 1) === 1;
    return (this.boundsUpTo(member) & 1) === 1;
  }

  /** Whether any member lies in [first, last]. */
  meets(first: number, last: number): boolean {
    const passed = this.boundsUpTo(first);
    return (passed & 1) === 1 || (passed < this.bounds.length && this.bounds[passed] <= last);
  }

  /** Whether all of [first, last] are members. */
  covers(first: number, last: number): boolean {
    const passed = this.boundsUpTo(first);
    return (passed & 1) === 1 && last < this.bounds[passed];
  }

  union(other: Ranges): Ranges {
    return this.combine(other, (a, b) => a || b);
  }

  intersect(other: Ranges): Ranges {
    return this.combine(other, (a, b) => a && b);
  }

  subtract(other: Ranges): Ranges {
    return this.combine(other, (a, b) => a && !b);
  }

  /** @internal The members in [start, end), in time that follows their ranges. */
  within(start: number, end: number): Ranges {
    const [from, to] = [this.boundsUpTo(start), this.boundsUpTo(end - 1)];
    return new Ranges([
      ...(from & 1 ? [start] : []),
      ...this.bounds.slice(from, to),
      ...(to & 1 ? [end] : []),
    ]);
  }

  /** @internal */
  boundsUpTo(value: number): number {
    const { bounds } = this;
    let low = 0;
    for (let high = bounds.length; low < high;) {
      const probe = (low + high) >> 1;
      if (bounds[probe] <= value) low = probe + 1;
      else high = probe;
    }
    return low;
  }

  private asBits(end: number): Int32Array {
    const { bounds } = this;
    const bits = new Int32Array(Math.ceil(end / 32));
    for (let at = 0; at < bounds.length; at += 2)
      for (let member = bounds[at]; member < bounds[at + 1]; member++) bits[member >>> 5] |= 1 << member;
    return bits;
  }

  private combine(other: Ranges, keeps: (inThis: boolean, inOther: boolean) => boolean): Ranges {
    const bounds: number[] = [];
    const mine = this.bounds;
    const theirs = other.bounds;
    for (let i = 0, j = 0; i < mine.length || j < theirs.length;) {
      const bound = j === theirs.length || (i < mine.length && mine[i] < theirs[j]) ? mine[i] : theirs[j];
      if (i < mine.length && mine[i] === bound) i++;
      if (j < theirs.length && theirs[j] === bound) j++;
      if (keeps((i & 1) === 1, (j & 1) === 1) !== ((bounds.length & 1) === 1)) bounds.push(bound);
    }
    return new Ranges(bounds);
  }
}

/** The cells in some rows and some columns. A side left out means all of it. */
export interface Window {
  readonly rows?: Range | Ranges;
  readonly columns?: Range | Ranges;
}

/** A window that is cut to its matrix. */
export interface Sides {
  readonly rows: Ranges;
  readonly columns: Ranges;
}

/** One side of a window, cut to a matrix with `side` rows or columns. */
function clampSide(selected: Range | Ranges | undefined, side: number): Ranges {
  if (selected === undefined) return Ranges.of([[0, side]]);
  const ranges = selected instanceof Ranges ? selected : Ranges.of([selected]);
  return (ranges.bounds.at(-1) ?? 0) <= side ? ranges : ranges.intersect(Ranges.of([[0, side]]));
}

/** Both sides of a window, cut to a matrix. A misspelt side would mean all of it, and so is refused. */
export function sidesOf(window: Window, matrix: { readonly rows: number; readonly columns: number }): Sides {
  for (const side in window) {
    if (side !== 'rows' && side !== 'columns')
      throw new RangeError(`a window has "rows" and "columns", but no "${side}"`);
  }
  return { rows: clampSide(window.rows, matrix.rows), columns: clampSide(window.columns, matrix.columns) };
}
