/**
 * PageRank (Brin and Page 1998), and TrustRank with seeds. Gauss-Seidel steps (sweep.ts) are sped up by extrapolation
 * (extrapolation.ts). A step is the same for scores of any total, so they are scaled to 1 only at the end.
 * Cost: some dozen passes over the lists, on all threads.
 */
import {
  flag,
  grouped,
  K2GraphError,
  option,
  quote,
  totalOf,
  UsageError,
  type OptionsOf,
} from '@k2graph/base';
import { selectionOption, type Graph, type Key, type Selection } from '@k2graph/graph';
import type { Band } from '../adjacency/band.js';
import type { Lists } from '../adjacency/lists.js';
import { analyse, type Analysis, type OwnOptions } from '../analysis.js';
import type { NodeValues } from '../node-values.js';
import { usesWeights, withSafeWeights } from '../weights.js';
import { DANGLING, EXTRAPOLATE, Extrapolation } from './extrapolation.js';
import { ITERATION_OPTIONS, Iterations, type IterationOptions } from './iteration.js';
import {
  CHANGE,
  DEPTH,
  LANDING,
  NUMBER,
  PRODUCTS,
  SCORES,
  SHARES,
  STORED_STEPS,
  SWEEP,
  TOTALS,
  type RankJob,
} from './sweep.js';

export interface PageRankOptions extends IterationOptions {
  /** The chance of following a link. Default 0.85. */
  readonly alpha?: number;
  /** Which way links are followed. With `in` it ranks the graph with its links reversed. Default `out`. */
  readonly direction?: 'out' | 'in';
  /** Where a jump lands, and where a dangling node leads: keys with their shares. Default: anywhere, evenly. */
  readonly personalization?: Iterable<readonly [key: Key, share: number]>;
  /** The same, with an equal share for each node of a selection. */
  readonly seeds?: Selection;
}

export const PAGERANK_OPTIONS: OptionsOf<OwnOptions<PageRankOptions>> = {
  alpha: option.number(0, 1, 'the chance of following a link (default: 0.85)'),
  direction: option.choice(['out', 'in'], 'which way links are followed (default: out)'),
  personalization: option.data(['object'], 'a Map of keys to shares, or a list of such pairs'),
  seeds: selectionOption(),
  ...ITERATION_OPTIONS,
};

/** The sweep finds a flow by 32-bit arithmetic. */
const MOST_NODES = 2 ** 30;
/** Its weight, its factor, two flows and its score; and a result and a residual for each stored step. */
const NODE_BYTES = 40 + 12 * STORED_STEPS;

function addShares({ scope }: Analysis, given: object, jumps: Float64Array): void {
  const entries: unknown[] = Symbol.iterator in given ? [...(given as Iterable<unknown>)] : [undefined];
  if (!entries.every(Array.isArray))
    throw new UsageError('the personalization must be a Map of keys to shares, or a list of such pairs');
  let largest = 0;
  for (const [key, share] of entries as [Key, number][]) {
    if (!(share >= 0 && share < Infinity))
      throw new UsageError(`the share of ${quote(String(key))} must be a number from 0 up`);
    largest = Math.max(largest, share);
  }
  if (largest === 0) throw new UsageError('the personalization gives no node a share');
  // As parts of the largest, shares of any size have a finite sum.
  for (const [key, share] of entries as [Key, number][]) jumps[scope.nodeOf(key)] += share / largest;
}

function jumpsOf(analysis: Analysis, { personalization, seeds }: PageRankOptions): Float64Array | undefined {
  if (!personalization && !seeds) return undefined;
  if (personalization && seeds)
    throw new UsageError(`give seeds or ${flag('personalization')}, and not both`);
  const [{ scope, graph }, jumps] = [analysis, analysis.array(Float64Array, analysis.order)];
  if (personalization) addShares(analysis, personalization, jumps);
  for (const [start, end] of seeds ? graph.select(seeds) : [])
    jumps.fill(1, scope.countBelow(start), scope.countBelow(end));
  const total = totalOf(jumps);
  if (total === 0) throw new UsageError('the seeds match no node');
  for (let node = 0; node < jumps.length; node++) jumps[node] /= total;
  return jumps;
}

/** Adds the weights of a band to their sources, and notes those of its self-loops. */
function addWeights(
  { first, nodes, starts, found, weights }: Band,
  outWeights: Float64Array,
  loops: Float64Array,
): void {
  for (let node = first, at = 0; node < first + nodes; node++)
    for (const end = starts[node - first + 1]; at < end; at++) {
      const weight = weights ? weights[at] : 1;
      outWeights[found[at]] += weight;
      if (found[at] === node) loops[node] = weight;
    }
}

const SAMPLE_STEP = 17;

/** Whether a quarter of some sampled links stay within their band. */
function staysInBands(lists: Lists): boolean {
  let [inside, all] = [0, 0];
  for (let node = 0; node < lists.shape.nodes; node += Math.max(SAMPLE_STEP, lists.shape.nodes >>> 12)) {
    const { first, starts, found } = lists.around(node);
    for (let at = starts[node - first]; at < starts[node - first + 1]; at++, all++)
      inside += Number((found[at] ^ node) >>> lists.shape.shift === 0);
  }
  return 4 * inside >= all;
}

/** It starts as if a step had given the scores of a jump. */
function* prepare({ lists, alpha, isLocal, jumps, outWeights, factors, flows }: RankJob): Iterable<number> {
  for (let band = 0; band < lists.bandCount; band++) {
    addWeights(lists.band(band), outWeights, factors);
    yield 0;
  }
  for (let node = 0, order = factors.length; node < order; node++) {
    const weight = outWeights[node] || 1;
    factors[node] = 1 / (isLocal ? weight - alpha * factors[node] : weight);
    flows[order + node] = (jumps ? jumps[node] : 1 / order) / weight;
  }
}

async function rank(analysis: Analysis, options: PageRankOptions): Promise<Float64Array> {
  const [{ order, graph, adjacency }, { alpha = 0.85, direction }] = [analysis, options];
  if (order > MOST_NODES)
    throw new K2GraphError(`pagerank takes ${grouped(MOST_NODES)} nodes at most; select a part of the graph`);
  const [iterations, jumps] = [new Iterations('pagerank', analysis, options), jumpsOf(analysis, options)];
  const arriving = adjacency.lists(
    direction === 'in' ? 'out' : 'in',
    usesWeights('pagerank', graph, options),
  );
  await analysis.hold([arriving]);
  const [lists, { bandCount }] = [await withSafeWeights(analysis, arriving, 'node'), arriving];
  const [outWeights, factors, flows, step, totals] = [
    order,
    order,
    2 * order,
    SHARES + DEPTH,
    TOTALS * bandCount,
  ].map((length) => analysis.array(Float64Array, length));
  const results = Array.from({ length: STORED_STEPS }, () => analysis.array(Float64Array, order));
  const residuals = results.map(() => analysis.array(Float32Array, order));
  // Without jumps, only the plain power method leads to the right one of several solutions.
  const isLocal = alpha < 1 && staysInBands(lists);
  const job = { lists, alpha, isLocal, jumps, outWeights, factors, flows, results, residuals, step, totals };
  const total = (kind: number): number => {
    let sum = 0;
    for (let at = kind; at < totals.length; at += TOTALS) sum += totals[at];
    return sum;
  };
  await analysis.pacer.follow(prepare(job));
  for (const extrapolation = new Extrapolation(); order > 0;) {
    await analysis.run(EXTRAPOLATE, job, bandCount);
    step[LANDING] = (1 - alpha) * total(SCORES) + alpha * total(DANGLING);
    step[NUMBER] = extrapolation.steps;
    await analysis.run(SWEEP, job, bandCount);
    const change = total(CHANGE) / total(SCORES);
    if (iterations.endsWith(change)) break;
    step.set(
      extrapolation.sharesAfter(
        change,
        Array.from({ length: DEPTH }, (_, slot) => total(PRODUCTS + slot)),
      ),
      SHARES,
    );
  }
  const scores = new Float64Array(order);
  for (let node = 0, sum = total(SCORES); node < order; node++)
    scores[node] = (flows[order + node] * (outWeights[node] || 1)) / sum;
  return scores;
}

/** Each node's PageRank. The scores add up to 1. An undirected edge leads both ways. */
export function pagerank(graph: Graph, given?: PageRankOptions): Promise<NodeValues<Float64Array>> {
  return analyse(
    graph,
    given,
    PAGERANK_OPTIONS,
    {
      name: 'pagerank',
      nodeBytes: NODE_BYTES + ((given?.seeds ?? given?.personalization) ? 8 : 0),
      passes: 8,
    },
    async (analysis, options) => analysis.valuesOf(await rank(analysis, options)),
  );
}
