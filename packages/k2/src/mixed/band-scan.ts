import { doubled } from '@k2graph/base';
import { checkFormat } from '@k2graph/storage';
import { bitLength } from '@k2graph/succinct';
import { distribute } from '../construct/distribute.js';
import type { RowScan } from '../query/row-scan.js';
import { MANY_BOUNDS, type Ranges, type Sides } from '../ranges.js';
import { sliceEdges, type Edges } from './curve-pages.js';
import type { WeightedBatchVisitor } from './tiles.js';

/** A band's cells, twice over, should stay in the L2 cache. */
const BAND_CELLS = 1 << 15;

export interface Scannable {
  count(window: Sides): number;
  forEachBatch(window: Sides, withWeights: boolean, visit: WeightedBatchVisitor): void;
}

/**
 * Streams a window in row order. It collects a band of rows in whatever order is fastest, and sorts that. So it holds
 * no page between calls, and a thin window is read along its thin side.
 */
export class BandScan implements RowScan {
  row = -1;
  columns = new Uint32Array(16);
  weights: Float64Array | undefined;
  length = 0;
  private band: Edges = { cells: new Uint32Array(0) };
  private rooms: Edges[] = [];
  private taken = 0;
  /** The columns that bound the cells of a band. Counting in scattered ones would take as long as reading them. */
  private readonly counted: Ranges;
  /** The first row that is in no band yet, and the height of the next band, a power of two. */
  private start: number;
  private height = 2 ** 32;

  /** With `bounds`, the scan has weights, and only the cells whose weights are within them. */
  constructor(
    private readonly matrix: Scannable,
    private readonly window: Sides,
    private readonly bounds?: readonly [least: number, most: number],
  ) {
    this.counted = window.columns.bounds.length > MANY_BOUNDS ? window.columns.hull : window.columns;
    this.start = window.rows.bounds.at(0) ?? 0;
    this.weights = bounds && new Float64Array(16);
  }

  next(): boolean {
    this.length = 0;
    while (2 * this.taken === this.band.cells.length) if (!this.collectBand()) return false;
    const { cells } = this.band;
    const row = (this.row = cells[2 * this.taken]);
    // A row is a few increasing runs: one from the tiles, and one from each list.
    for (
      let end = this.taken + 1;
      2 * this.taken < cells.length && cells[2 * this.taken] === row;
      this.taken = end++
    ) {
      while (2 * end < cells.length && cells[2 * end] === row && cells[2 * end + 1] > cells[2 * end - 1])
        end++;
      this.merge(this.taken, end);
    }
    return true;
  }

  private merge(start: number, end: number): void {
    let old = this.length - 1;
    this.length += end - start;
    while (this.length > this.columns.length) {
      this.columns = doubled(this.columns);
      this.weights &&= doubled(this.weights);
    }
    const { columns, weights } = this;
    const { cells, weights: given } = this.band;
    for (let at = end - 1, out = this.length - 1; at >= start; out--) {
      const takesOld = old >= 0 && columns[old] > cells[2 * at + 1];
      if (weights && given) weights[out] = takesOld ? weights[old] : given[at];
      columns[out] = takesOld ? columns[old--] : cells[2 * at-- + 1];
    }
  }

  private collectBand(): boolean {
    const { matrix, start } = this;
    const { bounds } = this.window.rows;
    const stop = bounds.at(-1) ?? 0;
    if (start >= stop) return false;
    for (;;) {
      const end = Math.min(stop, start - (start % this.height) + this.height);
      const window = { ...this.window, rows: this.window.rows.within(start, end) };
      const count = matrix.count({ ...window, columns: this.counted });
      checkFormat(count >= 0, 'the counts disagree with the cells');
      if (count > BAND_CELLS && end - start > 1) {
        const fitting = 2 ** (bitLength(Math.ceil(((end - start) * BAND_CELLS) / count)) - 1);
        this.height = Math.min(fitting, this.height / 2);
        continue;
      }
      if (count < BAND_CELLS / 2) this.height *= count === 0 ? 8 : 2;
      this.start = end;
      this.taken = 0;
      this.band =
        count === 0
          ? sliceEdges(this.band, 0, 0)
          : this.sorted(this.collect(window, count), start, end - start);
      return true;
    }
  }

  private collect(window: Sides, most: number): number {
    if (2 * most > (this.rooms.at(0)?.cells.length ?? 0)) {
      const room = Math.max(most, Math.min(2 * most, BAND_CELLS));
      this.rooms = [0, 1].map(() => ({
        cells: new Uint32Array(2 * room),
        weights: this.bounds && new Float64Array(room),
      }));
    }
    const { cells, weights } = this.rooms[0];
    const [least, greatest] = this.bounds ?? [0, 0];
    let filled = 0;
    this.matrix.forEachBatch(window, weights !== undefined, (batch, count, ofBatch) => {
      checkFormat(filled + count <= most, 'the counts disagree with the cells');
      if (!weights) {
        cells.set(batch.subarray(0, 2 * count), 2 * filled);
        filled += count;
        return;
      }
      for (let at = 0; at < count; at++) {
        cells[2 * filled] = batch[2 * at];
        cells[2 * filled + 1] = batch[2 * at + 1];
        weights[filled] = ofBatch[at];
        if (ofBatch[at] >= least && ofBatch[at] <= greatest) filled++;
      }
    });
    return filled;
  }

  /** The collected cells by row, in one pass unless the band has far more rows than cells. */
  private sorted(count: number, origin: number, rows: number): Edges {
    let [from, to] = this.rooms.map((room) => sliceEdges(room, 0, count));
    const rowBits = bitLength(rows - 1);
    const digitBits = Math.min(rowBits, Math.max(6, bitLength(count) + 1));
    const ends = new Uint32Array(1 << digitBits);
    for (let shift = 0; shift < rowBits; shift += digitBits) {
      distribute(from, to, { axis: 0, origin, shift, mask: ends.length - 1 }, ends);
      [from, to] = [to, from];
    }
    return from;
  }
}
