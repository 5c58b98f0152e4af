import { checkFormat, Pages, type PageList, type PageSink } from '@k2graph/storage';
import { bitLength, deinterleave, interleave, PackedArray } from '@k2graph/succinct';
import { WeightCoding, type WeightSurvey } from '../weights/coding.js';

/** What a grid's entries are. Inexact sums cannot be subtracted, so each of theirs is just its own square's. */
export type GridKind = 'counts' | 'exact sums' | 'inexact sums';

export const sumGridKind = (survey: WeightSurvey): GridKind =>
  WeightCoding.unitsFor(survey).sumsAreExact ? 'exact sums' : 'inexact sums';

/** Matrices have at most this many squares along a side, as a power of two. */
const MOST_GRID_BITS = 12;

export const squaresAlong = (side: number, shift: number): number => Math.ceil(side / 2 ** shift);

/** log2 of the side of a square, in the finest grid that has at most `most` of them. */
export function gridShift(side: number, most: number): number {
  let shift = Math.max(0, bitLength(side - 1) - MOST_GRID_BITS);
  while (shift < 31 && squaresAlong(side, shift) ** 2 > Math.max(1, most)) shift++;
  return shift;
}

/**
 * Totals of the listed cells, for squares of one size. The entries go row by row, and each is the total of its square
 * and of all above it and to its left. A page is a packed array of them, or doubles for inexact sums.
 */
export class Grid {
  /** The side of a square. */
  readonly step: number;
  readonly width: number;
  private readonly pages: Pages<PackedArray | Float64Array>;
  private page = 0;
  private first = 0;
  private end = 0;

  constructor(
    list: PageList,
    readonly kind: GridKind,
    readonly shift: number,
    readonly side: number,
  ) {
    this.step = 2 ** shift;
    this.width = squaresAlong(side, shift);
    const fits = this.width <= 2 ** MOST_GRID_BITS && list.end === this.width ** 2 && list.firstOf(0) === 0;
    checkFormat(fits, 'a grid does not match the matrix');
    this.pages = new Pages(list, (reader, page) => {
      const length = this.pages.itemsOf(page);
      const entries = kind === 'inexact sums' ? reader.array(Float64Array, length) : PackedArray.read(reader);
      checkFormat(entries.length === length, 'a grid does not match the matrix');
      return entries;
    });
  }

  get canSubtract(): boolean {
    return this.kind !== 'inexact sums';
  }

  /** The line of the grid at or after a coordinate, and the one at or before it. The matrix's edge is one too. */
  above(coordinate: number): number {
    return Math.min(this.side, Math.ceil(coordinate / this.step) * this.step);
  }

  below(coordinate: number): number {
    return coordinate === this.side ? coordinate : coordinate - (coordinate % this.step);
  }

  nearest(coordinate: number): number {
    const below = this.below(coordinate);
    const above = this.above(coordinate);
    return coordinate - below <= above - coordinate ? below : above;
  }

  /** The total in the rows [top, bottom) and the columns [left, right), all of which are lines of the grid. */
  total(top: number, bottom: number, left: number, right: number): number {
    const { step } = this;
    const [firstRow, endRow, firstColumn, endColumn] = [
      Math.ceil(top / step),
      Math.ceil(bottom / step),
      Math.ceil(left / step),
      Math.ceil(right / step),
    ];
    if (this.canSubtract) {
      const lower = this.before(endRow, endColumn) - this.before(endRow, firstColumn);
      return lower - (this.before(firstRow, endColumn) - this.before(firstRow, firstColumn));
    }
    let sum = 0;
    for (let row = firstRow; row < endRow; row++)
      for (let column = firstColumn; column < endColumn; column++)
        sum += this.entry(row * this.width + column);
    return sum;
  }

  private before(row: number, column: number): number {
    return row === 0 || column === 0 ? 0 : this.entry((row - 1) * this.width + column - 1);
  }

  private entry(index: number): number {
    const { list } = this.pages;
    if (list.lookahead?.isProbing) {
      list.lookahead.gather([() => list.defers?.(list.find(index))]);
      return 0;
    }
    if (index < this.first || index >= this.end) {
      const page = list.find(index);
      [this.page, this.first, this.end] = [page, list.firstOf(page), list.firstOf(page + 1)];
    }
    const entries = this.pages.get(this.page);
    if (entries instanceof Float64Array) return entries[index - this.first];
    const code = entries.getUnchecked(index - this.first);
    return this.kind === 'counts' ? code : deinterleave(code);
  }
}

/** Writes a grid's pages. `totalsOf` gives the totals of the squares in each row in turn, or undefined for none. */
export function writeGrid(
  sink: PageSink,
  kind: GridKind,
  width: number,
  pageEntries: number,
  totalsOf: (row: number) => Float64Array | undefined,
): void {
  const above = new Float64Array(width);
  const pending = new Float64Array(pageEntries);
  for (let row = 0, index = 0, first = 0; row < width; row++) {
    const totals = totalsOf(row);
    for (let column = 0, inRow = 0; column < width; column++) {
      const own = totals?.[column] ?? 0;
      above[column] += inRow += own;
      pending[index++ - first] =
        kind === 'counts' ? above[column] : kind === 'exact sums' ? interleave(above[column]) : own;
      if (index - first < pageEntries && index < width * width) continue;
      const entries = pending.slice(0, index - first);
      sink.add(
        first,
        kind === 'inexact sums' ? { write: (writer) => writer.array(entries) } : PackedArray.from(entries),
      );
      first = index;
    }
  }
}
