import type { WeightedCell } from '../k2-treap.js';
import type { RowScan, TreeRowScan } from '../query/row-scan.js';
import type { CellWeights } from './cell-weights.js';

/** A row scan with its cells' weights. */
export interface WeightedRowScan extends RowScan {
  readonly weights: Float64Array;
}

abstract class BufferedScan implements WeightedRowScan {
  row = -1;
  columns = new Uint32Array(16);
  weights = new Float64Array(16);
  length = 0;

  abstract next(): boolean;

  protected startRow(row: number, room: number): void {
    this.row = row;
    this.length = 0;
    if (room > this.columns.length)
      [this.columns, this.weights] = [new Uint32Array(2 * room), new Float64Array(2 * room)];
  }

  protected push(column: number, weight: number): void {
    this.columns[this.length] = column;
    this.weights[this.length++] = weight;
  }
}

/** A tree's rows, keeping the cells whose weights are in [least, most]. */
export class FilteredScan extends BufferedScan {
  constructor(
    private readonly scan: TreeRowScan,
    private readonly cellWeights: CellWeights,
    private readonly least: number,
    private readonly most: number,
  ) {
    super();
  }

  next(): boolean {
    const { scan, cellWeights, least, most } = this;
    while (scan.next()) {
      this.startRow(scan.row, scan.length);
      const { weights } = this;
      scan.reader.numberCells(scan.length, cellWeights, weights);
      for (let index = 0; index < scan.length; index++) {
        const weight = cellWeights.weightOf(weights[index]);
        if (weight >= least && weight <= most) this.push(scan.columns[index], weight);
      }
      if (this.length > 0) return true;
    }
    return false;
  }
}

/** A list of cells, as rows. */
export class ListScan extends BufferedScan {
  private taken = 0;

  constructor(private readonly cells: WeightedCell[]) {
    super();
    cells.sort((a, b) => a.row - b.row || a.column - b.column);
  }

  next(): boolean {
    const { cells, taken } = this;
    if (taken === cells.length) return false;
    while (this.taken < cells.length && cells[this.taken].row === cells[taken].row) this.taken++;
    this.startRow(cells[taken].row, this.taken - taken);
    for (const { column, weight } of cells.slice(taken, this.taken)) this.push(column, weight);
    return true;
  }
}
