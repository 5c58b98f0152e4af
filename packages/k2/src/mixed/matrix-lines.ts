import { doubled } from '@k2graph/base';
import type { ListQuery } from '../lists/list-format.js';
import type { Lists } from '../lists/lists.js';
import type { Lines } from '../query/lines.js';
import type { Axis, Covers, PagesByBand } from './cover.js';
import type { Scattered } from './scattered.js';
import type { Tiles } from './tiles.js';

/** Reads whole rows, or whole columns: the line's cells in each tile that it meets, merged with its lists. */
export class MatrixLines implements Lines {
  found = new Uint32Array(256);
  private length = 0;
  private readonly covers: Covers;
  private readonly bands: PagesByBand;
  private readonly lists: readonly Lists[];
  private readonly query: ListQuery;

  constructor(
    private readonly tiles: Tiles,
    scattered: Scattered,
    private readonly axis: Axis,
  ) {
    this.covers = tiles.covers;
    this.bands = tiles.byBand(axis);
    this.lists = scattered.listsOf(axis);
    this.query = { firstNode: 0, lastNode: 0, low: 0, high: scattered.side - 1, countsOnly: false };
  }

  read(line: number): number {
    const { axis, query, lists, tiles } = this;
    const { shift, starts, pages } = this.bands;
    this.length = 0;
    for (let at = starts[line >>> shift], end = starts[(line >>> shift) + 1], met = 0; at < end; at++) {
      if (!this.covers.meetsSpan(pages[at], axis, line, line)) continue;
      const descriptor = tiles.descriptorOf(pages[at]);
      const { kernels } = tiles;
      const count = kernels && descriptor !== 0 ? kernels.readLine(descriptor, met++, line, axis === 0) : -1;
      if (kernels && count >= 0) this.merge(kernels.found, 0, count);
      else {
        const reader = tiles.pages.get(pages[at]).tree.lineReader(axis === 0);
        const length = reader.read(line);
        this.merge(reader.found, 0, length);
      }
    }
    query.firstNode = query.lastNode = line;
    for (let at = 0; at < lists.length; at++) lists[at].readWhole(query, this.mergeLists);
    return this.length;
  }

  private readonly mergeLists = (values: Uint32Array, start: number, end: number): void =>
    this.merge(values, start, end);

  /** Merges from the back, so that nothing moves where the new cells all come after the old. */
  private merge(values: Uint32Array, start: number, end: number): void {
    const count = end - start;
    let old = this.length - 1;
    this.length += count;
    while (this.length > this.found.length) this.found = doubled(this.found);
    const { found } = this;
    let at = count - 1;
    while (old >= 0 && at >= 0) {
      const ours = found[old];
      const theirs = values[start + at];
      // No branch predictor could guess which comes last.
      const takesOld = Number(ours > theirs);
      found[old + at + 1] = theirs ^ ((ours ^ theirs) & -takesOld);
      old -= takesOld;
      at -= 1 - takesOld;
    }
    for (; at >= 0; at--) found[at] = values[start + at];
  }
}
