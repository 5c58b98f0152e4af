/** Anderson's acceleration (1965): a step starts from the mix of the latest results whose residuals cancel best. */
import type { Task } from '../threads/task.js';
import {
  CHANGE,
  DEPTH,
  NODES_A_CALL,
  NUMBER,
  SCORES,
  SHARES,
  STORED_STEPS,
  TOTALS,
  type RankJob,
} from './sweep.js';

/** In `totals`, after a mix: the scores of the nodes that dangle. */
export const DANGLING = CHANGE;

function mixNodes(
  start: number,
  end: number,
  { outWeights, flows, results, step, totals }: RankJob,
  at: number,
): void {
  const order = outWeights.length;
  const slot = (step[NUMBER] % DEPTH) | 0;
  const oldest = results[step[NUMBER] % STORED_STEPS];
  const previous = results[(step[NUMBER] + 1) % STORED_STEPS];
  const ofOldest = step[SHARES + ((slot + 1) % DEPTH)];
  const ofPrevious = step[SHARES + ((slot + 2) % DEPTH)];
  let dangling = 0;
  let others = 0;
  for (let node = start; node < end; node++) {
    const latest = flows[order + node];
    const mixed = latest + ofOldest * (oldest[node] - latest) + ofPrevious * (previous[node] - latest);
    oldest[node] = latest;
    const flow = (flows[node] = mixed > 0 ? mixed : 0);
    dangling += flow * Number(outWeights[node] === 0);
    others += flow * outWeights[node];
  }
  totals[at + DANGLING] += dangling;
  totals[at + SCORES] += dangling + others;
}

/** Remembers a step's result, and mixes the start of the next. */
export const EXTRAPOLATE: Task<RankJob> = {
  name: 'extrapolate',
  open: (job) => (band) => {
    job.totals.fill(0, TOTALS * band, TOTALS * (band + 1));
    for (
      let start = job.lists.firstOf(band), end = job.lists.firstOf(band + 1);
      start < end;
      start += NODES_A_CALL
    )
      mixNodes(start, Math.min(end, start + NODES_A_CALL), job, TOTALS * band);
  },
};

/** The residuals are kept in single precision, and may be nearly parallel. */
const RIDGE = 1e-7;

/** Solves a positive definite system, whose rows end with their right sides, by Gauss-Jordan elimination. */
function solve(rows: number[][]): number[] {
  for (const [at, pivot] of rows.entries())
    for (const row of rows) {
      const factor = row === pivot ? 0 : row[at] / pivot[at];
      pivot.forEach((value, column) => (row[column] -= factor * value));
    }
  return rows.map((row, at) => row[rows.length] / row[at]);
}

/** After so many steps without a new least change, as many go without a mix. Those are sure to converge. */
const PATIENCE = 16;

export class Extrapolation {
  private readonly products = Array.from({ length: DEPTH }, () => Array<number>(DEPTH).fill(0));
  /** How many steps it has taken in. */
  steps = 0;
  private least = Infinity;
  private stalled = 0;

  /** Takes a step's change and its residual's products, and gives the share of each remembered step. They add up to 1. */
  sharesAfter(change: number, products: readonly number[]): number[] {
    const slot = this.steps % DEPTH;
    products.forEach((product, other) => (this.products[slot][other] = this.products[other][slot] = product));
    const known = Math.min(DEPTH, ++this.steps);
    this.stalled = change < this.least && this.stalled < PATIENCE ? 0 : (this.stalled + 1) % (2 * PATIENCE);
    this.least = Math.min(this.least, change);
    const solution = solve(
      this.products
        .slice(0, known)
        .map((row, at) => [...row.slice(0, known).with(at, row[at] * (1 + RIDGE)), 1]),
    );
    const total = solution.reduce((sum, value) => sum + value);
    const mixes = this.stalled < PATIENCE && total > 0 && total < Infinity;
    return products.map((_, other) => (mixes ? (solution.at(other) ?? 0) / total : Number(other === slot)));
  }
}
