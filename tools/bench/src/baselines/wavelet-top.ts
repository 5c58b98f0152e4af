import { toBytes } from '@k2graph/storage';
import { PackedArray } from '@k2graph/succinct';
import type { Grid } from '../grids.js';
import type { Square } from '../windows.js';
import { RangeMaximum } from './range-maximum.js';
import { WaveletGrid } from './wavelet-grid.js';

interface Candidate {
  readonly weight: number;
  readonly depth: number;
  readonly start: number;
  readonly at: number;
  readonly end: number;
}

/** The paper's wtrmq: a wavelet grid with a range-maximum structure on every level, and the weights below the last. */
export class WaveletTop {
  private readonly grid: WaveletGrid;
  private readonly maxima: RangeMaximum[] = [];
  private readonly weights: PackedArray;

  constructor(grid: Grid) {
    let last: Uint32Array = new Uint32Array(0);
    this.grid = new WaveletGrid(grid, (points) => {
      this.maxima.push(new RangeMaximum(points.length, (at) => grid.weights[points[at]]));
      last = points;
    });
    this.weights = PackedArray.from(last.map((point) => grid.weights[point]));
  }

  get bytes(): number {
    return this.maxima.reduce(
      (sum, maximum) => sum + maximum.bytes,
      this.grid.bytes + toBytes(this.weights).length,
    );
  }

  /** The weights of the `k` heaviest points. */
  top(k: number, window: Square): number[] {
    const candidates: Candidate[] = [];
    const offer = (depth: number, start: number, end: number): void => {
      if (start === end) return;
      const at = this.maxima[depth].find(start, end);
      const weight = this.weightAt(depth, at);
      candidates.splice(candidates.findLastIndex((other) => other.weight <= weight) + 1, 0, {
        weight,
        depth,
        start,
        at,
        end,
      });
    };
    this.grid.cover(window, offer);
    const found: number[] = [];
    for (let best = candidates.pop(); best && found.push(best.weight) < k; best = candidates.pop()) {
      offer(best.depth, best.start, best.at);
      offer(best.depth, best.at + 1, best.end);
    }
    return found;
  }

  private weightAt(depth: number, place: number): number {
    const { levels } = this.grid;
    let at = place;
    for (let below = depth; below < levels.length; below++) {
      const level = levels[below];
      const ones = level.rank1Unchecked(at);
      at = level.getUnchecked(at) ? level.length - level.ones + ones : at - ones;
    }
    return this.weights.getUnchecked(at);
  }
}
