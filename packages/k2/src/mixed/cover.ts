import { checkFormat, type PageList } from '@k2graph/storage';
import { bitLength, setBit } from '@k2graph/succinct';
import type { BuildKernels } from '../kernels/build-kernels.js';
import { MANY_BOUNDS, type Ranges, type Sides } from '../ranges.js';

/** A cover has, for the rows and then the columns: the first, the last, and a bit for each of up to 256 slices. */
const AXIS_WORDS = 10;
const COVER_WORDS = 2 * AXIS_WORDS;
export const COVER_BYTES = 4 * COVER_WORDS;

/** The least power of two that cuts [first, last] into at most 256 slices. */
const sliceShift = (first: number, last: number): number => Math.max(0, 24 - Math.clz32(last - first));

/** Which rows and columns some cells may lie in. It is the start of the label of a tile or a treap. */
export function coverOf(cells: Uint32Array, buildKernels?: BuildKernels): Uint8Array {
  const room = buildKernels?.scratch.array('groups', Uint8Array, COVER_BYTES + 512);
  const kernels = buildKernels?.kernelsFor(cells, room);
  if (kernels && room) {
    kernels.coverCells(cells.byteOffset, cells.length / 2, room.byteOffset);
    return room.slice(0, COVER_BYTES);
  }
  const words = new Int32Array(COVER_WORDS);
  for (let axis = 0; axis < 2; axis++) {
    let [first, last] = [cells[axis], cells[axis]];
    for (let at = axis; at < cells.length; at += 2) {
      first = Math.min(first, cells[at]);
      last = Math.max(last, cells[at]);
    }
    words.set([first, last], axis * AXIS_WORDS);
    for (let at = axis, shift = sliceShift(first, last); at < cells.length; at += 2)
      setBit(words, 32 * (axis * AXIS_WORDS + 2) + ((cells[at] - first) >>> shift));
  }
  return new Uint8Array(words.buffer);
}

/** 0 for rows and 1 for columns. */
export type Axis = 0 | 1;

/** For each band of lines, the pages that may have cells in it. */
export interface PagesByBand {
  readonly shift: number;
  readonly starts: Uint32Array;
  readonly pages: Uint32Array;
}

/** The covers of all the pages of a section. A page without a label covers everything. */
export class Covers {
  readonly length: number;
  private readonly words: Uint32Array;

  constructor(
    list: PageList,
    private readonly side: number,
  ) {
    list.expectLabels?.();
    this.length = list.length;
    const words = (this.words = new Uint32Array(list.length * COVER_WORDS).fill(2 ** 32 - 1));
    const bytes = new Uint8Array(words.buffer);
    for (let page = 0, at = 0; page < list.length; page++, at += COVER_WORDS) {
      words[at] = words[at + AXIS_WORDS] = 0;
      words[at + 1] = words[at + AXIS_WORDS + 1] = side - 1;
      bytes.set(list.labelOf(page).subarray(0, COVER_BYTES), page * COVER_BYTES);
      for (const axis of [0, 1] as const)
        checkFormat(
          this.first(page, axis) <= this.last(page, axis) && this.last(page, axis) < side,
          'a page lies outside the matrix',
        );
    }
  }

  first(page: number, axis: Axis): number {
    return this.words[page * COVER_WORDS + axis * AXIS_WORDS];
  }

  last(page: number, axis: Axis): number {
    return this.words[page * COVER_WORDS + axis * AXIS_WORDS + 1];
  }

  /** Whether a page may have a cell in the lines [low, high]. */
  meetsSpan(page: number, axis: Axis, low: number, high: number): boolean {
    const { words } = this;
    const at = page * COVER_WORDS + axis * AXIS_WORDS;
    const first = words[at];
    const last = words[at + 1];
    if (high < first || low > last) return false;
    const shift = sliceShift(first, last);
    for (
      let slice = (Math.max(low, first) - first) >>> shift;
      slice <= (Math.min(high, last) - first) >>> shift;
      slice++
    )
      if ((words[at + 2 + (slice >> 5)] >>> slice) & 1) return true;
    return false;
  }

  /** Whether a page may have a cell in a window. */
  meets(page: number, { rows, columns }: Sides): boolean {
    return this.meetsLines(page, 0, rows) && this.meetsLines(page, 1, columns);
  }

  /** The first page from `start` on that `meets` a window, or `length`. Most are passed over by their bounds alone. */
  nextMeeting(start: number, sides: Sides): number {
    const { words, length } = this;
    const { rows, columns } = sides;
    const top = rows.bounds[0];
    const bottom = rows.bounds[rows.bounds.length - 1];
    const left = columns.bounds[0];
    const right = columns.bounds[columns.bounds.length - 1];
    for (let page = start, at = start * COVER_WORDS; page < length; page++, at += COVER_WORDS) {
      const overlaps =
        words[at] < bottom &&
        words[at + 1] >= top &&
        words[at + AXIS_WORDS] < right &&
        words[at + AXIS_WORDS + 1] >= left;
      if (overlaps && this.meets(page, sides)) return page;
    }
    return length;
  }

  /** The part of a scattered window that a page may have cells in; any other window as it is. */
  clip(page: number, sides: Sides): Sides {
    if (sides.rows.bounds.length + sides.columns.bounds.length <= MANY_BOUNDS) return sides;
    return {
      rows: sides.rows.within(this.first(page, 0), this.last(page, 0) + 1),
      columns: sides.columns.within(this.first(page, 1), this.last(page, 1) + 1),
    };
  }

  isInside(page: number, { rows, columns }: Sides): boolean {
    return (
      rows.covers(this.first(page, 0), this.last(page, 0)) &&
      columns.covers(this.first(page, 1), this.last(page, 1))
    );
  }

  byBand(axis: Axis): PagesByBand {
    const shift = Math.max(0, bitLength(this.side - 1) - Math.min(14, 4 + bitLength(this.length)));
    const bands = Array.from({ length: Math.ceil(this.side / 2 ** shift) }, (): number[] => []);
    for (let page = 0; page < this.length; page++) {
      for (let band = this.first(page, axis) >>> shift; band <= this.last(page, axis) >>> shift; band++)
        if (this.meetsSpan(page, axis, band * 2 ** shift, (band + 1) * 2 ** shift - 1))
          bands[band].push(page);
    }
    const starts = new Uint32Array(bands.length + 1);
    bands.forEach((pages, band) => (starts[band + 1] = starts[band] + pages.length));
    return { shift, starts, pages: Uint32Array.from(bands.flat()) };
  }

  private meetsLines(page: number, axis: Axis, lines: Ranges): boolean {
    const { bounds } = lines;
    const last = this.last(page, axis);
    for (
      let at = lines.boundsUpTo(this.first(page, axis)) & ~1;
      at < bounds.length && bounds[at] <= last;
      at += 2
    )
      if (this.meetsSpan(page, axis, bounds[at], bounds[at + 1] - 1)) return true;
    return false;
  }
}
