import type { Ranges } from '../ranges.js';
import type { Topology } from '../tree/topology.js';
import { LineReader } from './lines.js';

/** A cursor over the rows that are not empty, in order. It holds one row at a time. */
export interface RowScan {
  /** Moves to the next row; false when there is none. */
  next(): boolean;
  readonly row: number;
  /** The first `length` entries are the row's columns, increasing. Overwritten by `next`. */
  readonly columns: Uint32Array;
  /** The cells' weights, in a matrix that has them. */
  readonly weights?: Float64Array;
  readonly length: number;
}

export class TreeRowScan implements RowScan {
  row = -1;
  columns: Uint32Array = new Uint32Array(0);
  length = 0;
  readonly reader: LineReader;
  private readonly bounds: readonly number[];
  private bound = 0;
  private candidate = 0;

  constructor(tree: Topology, rows: Ranges, columns: Ranges) {
    this.reader = new LineReader(tree, true, columns.covers(0, tree.shape.columns - 1) ? undefined : columns);
    this.bounds = tree.cells > 0 && columns.length > 0 ? rows.bounds : [];
  }

  next(): boolean {
    const { bounds, reader } = this;
    while (this.bound < bounds.length) {
      const row = Math.max(this.candidate, bounds[this.bound]);
      if (row >= bounds[this.bound + 1]) {
        this.bound += 2;
        continue;
      }
      this.length = reader.read(row);
      this.candidate = this.length > 0 ? row + 1 : reader.nextCandidate();
      if (this.length > 0) {
        this.row = row;
        this.columns = reader.found;
        return true;
      }
    }
    this.length = 0;
    return false;
  }
}
