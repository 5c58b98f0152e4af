import type { RowScan } from '@k2graph/k2';

/** Scans over disjoint sets of rows, as one scan in row order. */
export class MergedScan implements RowScan {
  row = -1;
  columns: Uint32Array = new Uint32Array(0);
  weights?: Float64Array;
  length = 0;
  private current?: RowScan;
  private open: RowScan[];

  constructor(scans: readonly RowScan[]) {
    this.open = scans.filter((scan) => scan.next());
  }

  next(): boolean {
    const { current } = this;
    if (current && !current.next()) this.open = this.open.filter((scan) => scan !== current);
    this.current = undefined;
    for (const scan of this.open) if (!this.current || scan.row < this.current.row) this.current = scan;
    if (!this.current) return false;
    ({ row: this.row, columns: this.columns, weights: this.weights, length: this.length } = this.current);
    return true;
  }
}
