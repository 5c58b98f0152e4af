/**
 * One step of PageRank. Within a band a new score is used at once (Gauss-Seidel), and other bands are read as they were,
 * so the bands can go to any threads. Most links of a crawl stay within a band, which halves the steps. Where few do, all
 * scores are read as they were.
 */
import type { Band } from '../adjacency/band.js';
import type { Lists } from '../adjacency/lists.js';
import type { Task } from '../threads/task.js';

/** How many of the latest steps are mixed. The inner loops are written out for three. */
export const DEPTH = 3;
/** Only so many are stored, since a step is written over the oldest as that is read. */
export const STORED_STEPS = DEPTH - 1;

/** In `totals`, for each band: the change, the new scores, and the products of the step's residual with each remembered one. */
export const [CHANGE, SCORES, PRODUCTS, TOTALS] = [0, 1, 2, 8];
/** In `step`: its number, the score that jumps, and the share of each remembered one in the next start. */
export const [NUMBER, LANDING, SHARES] = [0, 1, 2];

/** A node's *flow* is its score over the weight of its edges, or the score itself if it dangles. */
export interface RankJob {
  /** The nodes that link to each. */
  readonly lists: Lists;
  readonly alpha: number;
  /** Whether new scores are used at once. */
  readonly isLocal: boolean;
  /** Where jumps land, unless that is anywhere. */
  readonly jumps?: Float64Array;
  readonly outWeights: Float64Array;
  /** From what arrives at a node to its flow. It solves for a self-loop too. */
  readonly factors: Float64Array;
  /** The flows that the step starts from, and then those that it gives. */
  readonly flows: Float64Array;
  /** Of the stored steps: the flows that each gave, and how it changed the scores. */
  readonly results: readonly Float64Array[];
  readonly residuals: readonly Float32Array[];
  readonly step: Float64Array;
  readonly totals: Float64Array;
}

/** The engine compiles a function better once it has run to its end, so the loops over a band take this many nodes a call. */
export const NODES_A_CALL = 256;

/** The sum of the flows at some entries of a list, each `shift` places on. Four sums overlap their loads. */
function sumFlows(
  flows: Float64Array,
  found: Uint32Array,
  start: number,
  end: number,
  shift: number,
): number {
  let at = start | 0;
  let sum = 0;
  let other = 0;
  for (; at + 3 < end; at += 4) {
    sum += flows[(found[at] + shift) | 0] + flows[(found[at + 1] + shift) | 0];
    other += flows[(found[at + 2] + shift) | 0] + flows[(found[at + 3] + shift) | 0];
  }
  for (; at < end; at++) sum += flows[(found[at] + shift) | 0];
  return sum + other;
}

/** The second half of the flows starts as a copy of the first, and a band reads its own nodes there. */
function sweepNodes(
  { first, nodes, starts, found, weights }: Band,
  start: number,
  stop: number,
  { alpha, jumps, factors, flows, step, isLocal }: RankJob,
): void {
  const order = factors.length;
  const landing = step[LANDING];
  const even = landing / order;
  const last = (first + nodes - 1) | 0;
  for (let node = start | 0; node < stop; node++) {
    let low = starts[node - first] | 0;
    let high = starts[node - first + 1] | 0;
    let sum = 0;
    flows[order + node] = 0;
    if (weights)
      for (; low < high; low++)
        sum +=
          weights[low] *
          flows[found[low] + (isLocal && found[low] >= first && found[low] <= last ? order : 0)];
    else if (!isLocal) sum = sumFlows(flows, found, low, high, 0);
    else {
      for (; low < high && found[low] < first; low++) sum += flows[found[low]];
      for (; low < high && found[high - 1] > last; high--) sum += flows[found[high - 1]];
      sum += sumFlows(flows, found, low, high, order);
    }
    flows[order + node] = factors[node] * (alpha * sum + (jumps ? landing * jumps[node] : even));
  }
}

function measureNodes(
  start: number,
  end: number,
  { outWeights, flows, residuals, step, totals }: RankJob,
  at: number,
): void {
  const order = outWeights.length;
  const slot = (step[NUMBER] % DEPTH) | 0;
  const oldest = residuals[step[NUMBER] % STORED_STEPS];
  const previous = residuals[(step[NUMBER] + 1) % STORED_STEPS];
  let change = 0,
    scores = 0,
    withOwn = 0,
    withOldest = 0,
    withPrevious = 0;
  for (let node = start; node < end; node++) {
    const weight = outWeights[node] + Number(outWeights[node] === 0);
    const residual = Math.fround((flows[order + node] - flows[node]) * weight);
    change += Math.abs(residual);
    scores += flows[order + node] * weight;
    withOwn += residual * residual;
    withOldest += residual * oldest[node];
    withPrevious += residual * previous[node];
    oldest[node] = residual;
  }
  totals[at + CHANGE] += change;
  totals[at + SCORES] += scores;
  totals[at + PRODUCTS + slot] += withOwn;
  totals[at + PRODUCTS + ((slot + 1) % DEPTH)] += withOldest;
  totals[at + PRODUCTS + ((slot + 2) % DEPTH)] += withPrevious;
}

export const SWEEP: Task<RankJob> = {
  name: 'sweep',
  open: (job) => (number) => {
    const band = job.lists.band(number);
    job.totals.fill(0, TOTALS * number, TOTALS * (number + 1));
    if (job.isLocal)
      job.flows.copyWithin(job.factors.length + band.first, band.first, band.first + band.nodes);
    for (let start = band.first, end = start + band.nodes; start < end; start += NODES_A_CALL) {
      const stop = Math.min(end, start + NODES_A_CALL);
      sweepNodes(band, start, stop, job);
      measureNodes(start, stop, job, TOTALS * number);
    }
  },
};
