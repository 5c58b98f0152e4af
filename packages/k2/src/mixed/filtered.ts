import type { WeightedCell } from '../k2-treap.js';
import type { Partition } from '../partition.js';
import type { CellVisitor } from '../query/report.js';
import type { RowScan } from '../query/row-scan.js';
import type { BlockVisitor } from '../query/tally.js';
import { Ranges, sidesOf, type Range, type Window } from '../ranges.js';
import type { WeightedSource } from '../weights/queries.js';
import type { WeightedRowScan } from '../weights/weighted-scan.js';
import { BandScan } from './band-scan.js';
import type { Matrix } from './matrix.js';
import { passing, type CellFilter, type WeightedBatchVisitor } from './tiles.js';

/** What a query about a window asks of a matrix. */
export type Cells = Pick<Matrix, 'count' | 'forEachBatch' | 'forEachCell' | 'scanRows' | 'tally' | 'weights'>;

/** The cells of a matrix that pass a test. No stored total helps, so a query takes time for each cell of its window. */
export class FilteredCells implements Cells {
  readonly weights?: WeightedSource;

  constructor(
    private readonly matrix: Matrix,
    private readonly keeps: CellFilter,
  ) {
    const all = matrix.weights;
    this.weights = all && {
      ...all,
      units: (window): number => {
        let units = 0;
        this.forEachBatch(window, true, (_, count, weights) => {
          for (let at = 0; at < count; at++) units += all.coding.unitsOfWeight(weights[at]);
        });
        return units;
      },
      scan: (window, least, most) => this.scan(window, [least, most]) as WeightedRowScan,
      ranked(windows, lightest): IterableIterator<WeightedCell> | undefined {
        const ranked = all.ranked(windows, lightest);
        return ranked && cellsThatPass(ranked, keeps);
      },
    };
  }

  forEachBatch(window: Window, withWeights: boolean, visit: WeightedBatchVisitor): void {
    this.matrix.forEachBatch(window, withWeights, passing(this.keeps, visit));
  }

  forEachCell(window: Window, visit: CellVisitor): void {
    this.matrix.forEachCell(window, (row, column) => {
      if (this.keeps(row, column)) visit(row, column);
    });
  }

  count(window: Window = {}): number {
    let total = 0;
    this.forEachBatch(window, false, (_, count) => (total += count));
    return total;
  }

  scanRows(window: Window = {}): RowScan {
    return this.scan(window);
  }

  tally(rows: Partition, columns: Partition, summing: boolean, add: BlockVisitor): void {
    const coding = summing ? this.weights?.coding : undefined;
    const [rowOf, columnOf] = [rows.finder(), columns.finder()];
    this.forEachBatch(
      { rows: this.extentOf(rows), columns: this.extentOf(columns) },
      summing,
      (cells, count, weights) => {
        for (let at = 0; at < count; at++)
          add(rowOf(cells[2 * at]), columnOf(cells[2 * at + 1]), coding?.unitsOfWeight(weights[at]) ?? 1);
      },
    );
  }

  private extentOf(partition: Partition): Ranges {
    const bounds: number[] = [];
    partition.forEachPart(this.matrix.rows, (start, end) => {
      if (bounds.at(-1) === start) bounds[bounds.length - 1] = end;
      else bounds.push(start, end);
    });
    return Ranges.between(bounds);
  }

  /** A scan needs only a bound on the cells of a band, which the whole matrix has at hand. */
  private scan(window: Window, bounds?: Range): RowScan {
    const { matrix } = this;
    return new BandScan(
      { count: (band) => matrix.count(band), forEachBatch: this.forEachBatch.bind(this) },
      sidesOf(window, matrix),
      bounds,
    );
  }
}

function* cellsThatPass(cells: Iterable<WeightedCell>, keeps: CellFilter): IterableIterator<WeightedCell> {
  for (const cell of cells) if (keeps(cell.row, cell.column)) yield cell;
}
