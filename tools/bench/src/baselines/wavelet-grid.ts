import { toBytes } from '@k2graph/storage';
import { BitVector, EliasFano, setBit } from '@k2graph/succinct';
import type { Grid } from '../grids.js';
import type { Square } from '../windows.js';

/** Told of each level, from the top, and of the one below the last: which point stands at each place. */
export type LevelVisitor = (points: Uint32Array) => void;

/**
 * The paper's wtgrid: the points in row order, and their columns in a wavelet tree, here laid out as a wavelet
 * matrix over plain bitvectors. A count takes four ranks for each bit of a column.
 */
export class WaveletGrid {
  readonly levels: BitVector[] = [];
  private readonly rowStarts: EliasFano;

  /** The grid's cells must be in row order. */
  constructor({ side, cells }: Grid, visit?: LevelVisitor) {
    const count = cells.length / 2;
    const starts = new Uint32Array(side + 1);
    for (let point = 0; point < count; point++) starts[cells[2 * point] + 1]++;
    for (let row = 0; row < side; row++) starts[row + 1] += starts[row];
    this.rowStarts = EliasFano.from(starts);

    let points = new Uint32Array(count).map((_, point) => point);
    for (let bit = 31 - Math.clz32(side - 1); bit >= 0; bit--) {
      visit?.(points);
      const words = BitVector.allocateWords(count);
      for (let at = 0; at < count; at++) if ((cells[2 * points[at] + 1] >> bit) & 1) setBit(words, at);
      const level = BitVector.fromWords(words, count);
      const next = new Uint32Array(count);
      for (let at = 0, zeros = 0, ones = count - level.ones; at < count; at++)
        next[level.getUnchecked(at) ? ones++ : zeros++] = points[at];
      this.levels.push(level);
      points = next;
    }
    visit?.(points);
  }

  get bytes(): number {
    return [this.rowStarts, ...this.levels].reduce((sum, part) => sum + toBytes(part).length, 0);
  }

  /** Gives `visit` each largest stretch of a level whose points all lie in the window. */
  cover({ rows, columns }: Square, visit: (depth: number, start: number, end: number) => void): void {
    const { levels } = this;
    const walk = (depth: number, start: number, end: number, low: number): void => {
      const width = 1 << (levels.length - depth);
      if (start === end || low >= columns[1] || low + width <= columns[0]) return;
      if (low >= columns[0] && low + width <= columns[1]) {
        visit(depth, start, end);
        return;
      }
      const level = levels[depth];
      const [first, last, zeros] = [
        level.rank1Unchecked(start),
        level.rank1Unchecked(end),
        level.length - level.ones,
      ];
      walk(depth + 1, start - first, end - last, low);
      walk(depth + 1, zeros + first, zeros + last, low + width / 2);
    };
    walk(0, this.rowStarts.get(rows[0]), this.rowStarts.get(rows[1]), 0);
  }

  count(window: Square): number {
    let count = 0;
    this.cover(window, (_, start, end) => (count += end - start));
    return count;
  }
}
