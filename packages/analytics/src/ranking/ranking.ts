/** PageRank and HITS, by iteration. */
import { flag, K2GraphError, option, quote, UsageError, type OptionsOf } from '@k2graph/base';
import { type Graph, type Key } from '@k2graph/graph';
import { entriesOf, entryBudget } from '../neighbors.js';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import {
  scopeOf,
  USES_WEIGHTS,
  usesWeights,
  type AnalysisOptions,
  type OwnOptions,
  type Scope,
} from '../scope.js';
import { THREAD_OPTIONS } from '../workers/job-runner.js';
import { withMultiplier, type ProductOptions } from './multiplier.js';
import { sweepsOf } from './sweeps.js';

export interface IterationOptions extends ProductOptions, AnalysisOptions {
  /** Stop when an iteration changes the scores by less than this in all. Default 1e-10. */
  readonly tolerance?: number;
  /** Past this many iterations it is an error not to have converged. Default 1000. */
  readonly maxIterations?: number;
}

export interface PageRankOptions extends IterationOptions {
  /** The chance of following a link. Default 0.85. */
  readonly alpha?: number;
  /** Where a jump lands, and where a dangling node leads: keys with their shares. Default: anywhere, evenly. */
  readonly personalization?: Iterable<readonly [key: Key, share: number]>;
}

export const ITERATION_OPTIONS: OptionsOf<OwnOptions<IterationOptions>> = {
  tolerance: option.number(
    0,
    Infinity,
    'stop when an iteration changes the scores by less than this in all (default: 1e-10)',
  ),
  maxIterations: option.integer(1, Infinity, 'fail if that takes more (default: 1000)'),
  weighted: USES_WEIGHTS,
  ...THREAD_OPTIONS,
};

export const PAGERANK_OPTIONS: OptionsOf<OwnOptions<PageRankOptions>> = {
  alpha: option.number(0, 1, 'the chance of following a link (default: 0.85)'),
  personalization: option.data(['object'], 'a Map of keys to shares, or a list of such pairs'),
  ...ITERATION_OPTIONS,
};

/** Repeats `step`, which returns how much it changed the scores. */
async function iterate(
  stage: string,
  graph: Graph,
  options: IterationOptions,
  step: () => Promise<number>,
): Promise<void> {
  const { tolerance = 1e-10, maxIterations = 1000, signal, onProgress } = options;
  if (!(tolerance > 0)) throw new UsageError(`the tolerance must be above 0, found ${tolerance}`);
  if (options.weighted !== false && (graph.info().weights?.min ?? 0) < 0) {
    throw new UsageError(
      `${stage} has no meaning with negative weights; pass ${flag('weighted', false)} to ignore the weights`,
    );
  }
  for (let done = 1, before = Infinity; ; done++) {
    signal?.throwIfAborted();
    const change = await step();
    if (change < tolerance) return;
    if (done === maxIterations || Number.isNaN(change)) {
      throw new K2GraphError(
        `${stage} still changed by ${change.toExponential(1)} after ${done} iterations; raise ${flag('maxIterations')} or ${flag('tolerance')}`,
      );
    }
    // The change shrinks by a steady factor, which tells how many iterations are left.
    const left = Math.ceil(Math.log(tolerance / change) / Math.log(change / before));
    onProgress?.({
      stage,
      done,
      total: left > 0 ? Math.min(maxIterations, done + left) : undefined,
      unit: 'steps',
    });
    before = change;
  }
}

const totalOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Divides by `divisor`, unless it is 0. */
function scale(values: Float64Array, divisor: number): Float64Array {
  for (let at = 0; divisor > 0 && at < values.length; at++) values[at] /= divisor;
  return values;
}

function jumpsOf(
  scope: Scope,
  personalization: NonNullable<PageRankOptions['personalization']>,
): Float64Array {
  const jumps = new Float64Array(scope.graph.order);
  const entries: unknown[] = Symbol.iterator in Object(personalization) ? [...personalization] : [undefined];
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
  return scale(jumps, totalOf(jumps));
}

/** Each node's PageRank. The scores add up to 1. An undirected edge leads both ways. */
export async function pagerank(graph: Graph, given?: PageRankOptions): Promise<NodeValues<Float64Array>> {
  const [scope, options] = await scopeOf(graph, given, { name: 'pagerank', nodeBytes: 48 }, PAGERANK_OPTIONS);
  return rankPages(scope, options, entryBudget(scope.graph.order));
}

/** `room` is how many neighbours may be kept decoded. */
export async function rankPages(
  scope: Scope,
  options: PageRankOptions,
  room: number,
): Promise<NodeValues<Float64Array>> {
  const { order, index } = scope.graph;
  const { alpha = 0.85 } = options;
  const jumps = options.personalization && jumpsOf(scope, options.personalization);
  const scores = jumps?.slice() ?? new Float64Array(order).fill(1 / order);

  if (alpha < 1 && !usesWeights(scope.graph, options) && entriesOf(index, 'in') <= room) {
    await iterate(
      'pagerank',
      scope.graph,
      options,
      await sweepsOf(scope.graph, { alpha, scores, jumps }, Pacer.silent(options)),
    );
    return new NodeValues(scope, scores);
  }
  await withMultiplier(scope.graph, { ...options, mayScaleBy: 'source' }, async ({ x, y, multiply }) => {
    x.fill(1);
    await multiply(false);
    // The share of a node's score that each unit of its edges' weight carries; 0 if it dangles.
    const shares = y.map((weight) => (weight > 0 ? alpha / weight : 0));
    let jumping = 0;
    /** Takes the new scores from `y`, and readies `x` for the next product, in one pass. */
    const advance = (): number => {
      const landing = jumping;
      let [change, dangling] = [0, 0];
      for (let node = 0; node < order; node++) {
        const score = y[node] + landing * (jumps ? jumps[node] : 1 / order);
        change += Math.abs(score - scores[node]);
        scores[node] = score;
        x[node] = score * shares[node];
        if (shares[node] === 0) dangling += score;
      }
      jumping = 1 - alpha + alpha * dangling;
      return change;
    };
    y.set(scores);
    advance();
    await iterate('pagerank', scope.graph, options, () => multiply(true).then(advance));
  });
  return new NodeValues(scope, scores);
}

export interface HitsScores {
  readonly hubs: NodeValues<Float64Array>;
  readonly authorities: NodeValues<Float64Array>;
}

/** Kleinberg's hubs and authorities. Each kind of score adds up to 1, unless there are no edges. */
export async function hits(graph: Graph, given?: IterationOptions): Promise<HitsScores> {
  const [scope, options] = await scopeOf(graph, given, { name: 'hits', nodeBytes: 32 }, ITERATION_OPTIONS);
  const { order } = scope.graph;
  const hubs = new Float64Array(order).fill(1 / order);
  const authorities = new Float64Array(order);
  await withMultiplier(scope.graph, { ...options, mayScaleBy: 'graph' }, ({ x, y, multiply }) =>
    iterate('hits', scope.graph, options, async () => {
      x.set(hubs);
      await multiply(true);
      authorities.set(scale(y, totalOf(y)));
      x.set(authorities);
      await multiply(false);
      const change = scale(y, totalOf(y)).reduce((sum, score, node) => sum + Math.abs(score - hubs[node]), 0);
      hubs.set(y);
      return change;
    }),
  );
  return { hubs: new NodeValues(scope, hubs), authorities: new NodeValues(scope, authorities) };
}
