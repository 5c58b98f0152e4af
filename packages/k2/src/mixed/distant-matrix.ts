/**
 * A matrix whose pages come over a network. Each query first runs as *probes*: dry runs that note the pages that they would
 * read, so that those are fetched together. Probes change only the number of round trips.
 */
import type { Partition } from '../partition.js';
import type { Lines } from '../query/lines.js';
import type { BlockVisitor } from '../query/tally.js';
import { sidesOf, type Sides, type Window } from '../ranges.js';
import type { Axis } from './cover.js';
import { Matrix, type MatrixParts } from './matrix.js';
import { tallyScattered, totalScattered } from './scattered-totals.js';
import type { Scattered } from './scattered.js';
import type { Tiles, WeightedBatchVisitor } from './tiles.js';

const ignore = (): void => undefined;

class DistantMatrix extends Matrix {
  override get(row: number, column: number): number | undefined {
    this.probe((part) => part.get(row, column));
    return super.get(row, column);
  }

  override prefetch(window: Window): void {
    this.probe((part) => part.forEachBatch(sidesOf(window, this), false, ignore));
  }

  override forEachBatch(window: Window, withWeights: boolean, visit: WeightedBatchVisitor): void {
    this.prefetch(window);
    super.forEachBatch(window, withWeights, visit);
  }

  override tally(rows: Partition, columns: Partition, summing: boolean, add: BlockVisitor): void {
    this.probe((part) => part.tally(rows, columns, summing, ignore));
    super.tally(rows, columns, summing, add);
  }

  protected override total(sides: Sides, summing: boolean): number {
    this.probe((part) => part.total(sides, summing));
    return super.total(sides, summing);
  }

  protected override linesAlong(axis: Axis): Lines {
    let lines: Lines | undefined;
    const reader = {
      found: new Uint32Array(0) as Uint32Array,
      read: (line: number): number => {
        this.prefetch({ [axis === 0 ? 'rows' : 'columns']: [line, line + 1] });
        const length = (lines ??= super.linesAlong(axis)).read(line);
        reader.found = lines.found;
        return length;
      },
    };
    return reader;
  }

  private probe(read: (part: Pick<Tiles, 'get' | 'forEachBatch' | 'tally' | 'total'>) => unknown): void {
    const { tiles, scattered } = this.parts;
    tiles.pages.list.lookahead?.gather([() => read(tiles), () => read(asPart(scattered))]);
  }
}

const asPart = (scattered: Scattered): Pick<Tiles, 'get' | 'forEachBatch' | 'tally' | 'total'> => ({
  get: scattered.get.bind(scattered),
  forEachBatch: scattered.forEachBatch.bind(scattered),
  tally: (...args) => tallyScattered(scattered, ...args),
  total: (...args) => totalScattered(scattered, ...args),
});

export const matrixFrom = (parts: MatrixParts): Matrix =>
  parts.tiles.pages.list.lookahead ? new DistantMatrix(parts) : new Matrix(parts);
