/**
 * Harmonic centrality, closeness and the distribution of distances. In hops they come from balls that grow round all nodes at once
 * (balls.ts): estimated with HyperLogLog counters, or exactly with a bit for each of up to 2,048 sources. By weight they come from
 * searches (weighted.ts).
 * Cost: a pass over the lists for each hop of the diameter, on all threads, and that again for each part of the counters or sources.
 */
import { flag, option, type OptionsOf, grouped, K2GraphError, mix, totalOf, UsageError } from '@k2graph/base';
import { WAYS, type Graph, type Way } from '@k2graph/graph';
import { MOST_HEAP_BYTES } from '@k2graph/storage';
import { analyse, type Analysis, type AnalysisOptions, type OwnOptions } from '../analysis.js';
import type { NodeValues } from '../node-values.js';
import { seedOf } from '../seed.js';
import { CHUNKS_A_THREAD, SAMPLE_OPTIONS, sourcesOf, type SampleOptions } from '../sources.js';
import { RESOURCE_OPTIONS } from '../threads/resources.js';
import { checkLengths } from '../weights.js';
import { BALL_BYTES, Balls, type DistanceSums } from './balls.js';
import { bytesFor, Counters, type CounterShape } from './counters.js';
import { sumWeightedDistances } from './weighted.js';

export interface HarmonicOptions extends AnalysisOptions, SampleOptions {
  /** A distance is a sum of weights, which must be above 0. It then searches from every node, or from `samples` of them. */
  readonly weighted?: boolean;
  /** Whether the paths that count come into a node, the default, or go out of it. */
  readonly direction?: Way;
  /** A counter has 2^log2m registers, from 4 to 12. Default 8. Two more halve the error, and take four times the memory. */
  readonly log2m?: number;
  /** Search from every node, or from `samples` of them, and use no counters. Default: where that takes only seconds, unless `log2m` is given. */
  readonly exact?: boolean;
  /** Is told what the work will take, before it starts. */
  readonly onPlan?: (plan: HarmonicPlan) => void;
}

export const HARMONIC_OPTIONS: OptionsOf<OwnOptions<HarmonicOptions>> = {
  direction: option.choice(WAYS, 'count the paths that come in, or those that go out (default: in)'),
  log2m: option.integer(
    4,
    12,
    'estimate with counters; a node takes 2 × 2^n bytes, and two more halve the error (default: 8)',
  ),
  exact: option.boolean('search from every node, and estimate nothing (default: if that takes only seconds)'),
  weighted: option.boolean(
    'take the weights as lengths, and do not count hops; it searches, and uses no counters',
  ),
  onPlan: option.data(['function'], 'a function'),
  ...SAMPLE_OPTIONS,
  ...RESOURCE_OPTIONS,
};

export interface HarmonicPlan {
  /** The memory beside the index and the lists. */
  readonly bytes: number;
  /** Of a score and of the number of pairs, as a share of it; nineteen in twenty are within twice this. Unknown with `samples`. */
  readonly standardError?: number;
}

/** Pairs are ordered, and of different nodes. Where none has a path, the average and the effective diameter are NaN. */
export interface Harmonic extends Pick<HarmonicPlan, 'standardError'> {
  /** The sum of 1 / distance over all other nodes. */
  readonly scores: NodeValues<Float64Array>;
  /** 1 over the mean distance of the nodes that have a path; 0 if none has. */
  readonly closeness: NodeValues<Float64Array>;
  /** How many pairs are at each distance from 1 up. With `weighted` it is empty. */
  readonly distribution: readonly (readonly [distance: number, pairs: number])[];
  readonly reachablePairs: number;
  readonly averageDistance: number;
  /** Nine in ten of the pairs with a path are within it. It is interpolated between whole hops, and is NaN with `weighted`. */
  readonly effectiveDiameter: number;
  /** The harmonic mean of the distances of all pairs. */
  readonly harmonicDiameter: number;
}

/** A search's counter has a bit for each of up to 2,048 sources. */
const SEARCH_BYTES = 256;
const LEAST_BYTES = 16;
/** Three sums and a source, and a copy of each. */
const WEIGHTED_NODE_BYTES = 56;
/** A search by weight, and three sums for each chunk. */
const WEIGHTED_THREAD_BYTES = 24 + 36 * CHUNKS_A_THREAD;

/** Searching from every node takes some seconds up to here, counted in edges and nodes for each pass. */
const QUICK_WORK = 1 << 25;

const isQuickToSearch = (nodes: number, entries: number): boolean =>
  Math.ceil(nodes / 8 / SEARCH_BYTES) * (entries + 16 * nodes) <= QUICK_WORK;

/** The words of all the counters are one array. */
const MOST_NODES = 2 ** 32 / (LEAST_BYTES / 2);

/**
 * Counters that would not fit in one heap are cut into independent ones, for a pass each, whose mean is as good. Where even the
 * smallest do not fit, they lie in plain memory, out of the kernels' reach.
 */
function shapeFor(nodes: number, wanted: number, areBits: boolean, lanes: number): CounterShape {
  if (nodes > MOST_NODES)
    throw new K2GraphError(
      `harmonic takes ${grouped(MOST_NODES)} nodes at most; select a part, or contract the graph with "k2graph blocks -o"`,
    );
  let bytes = wanted;
  // The room for the lanes is left out, so that the passes do not depend on the threads.
  while (bytes > LEAST_BYTES && bytesFor({ nodes, bytes, lanes: 1024 }) > MOST_HEAP_BYTES) bytes /= 2;
  return { nodes, bytes, areBits, lanes };
}

const NO_SMALLER = `no counters are smaller than those of ${flag('log2m', 4)}, so select a part of the graph`;

const remedyFor = ({ areBits, bytes }: CounterShape): string =>
  bytes === LEAST_BYTES
    ? NO_SMALLER
    : areBits
      ? `${flag('samples', 4 * bytes)} or ${flag('log2m', Math.log2(bytes) - 1)} takes less`
      : `${flag('log2m', Math.log2(bytes) - 1)} takes less`;

type Hops = Pick<Harmonic, 'distribution' | 'effectiveDiameter'>;

function hopsOf(pairsAt: readonly number[]): Hops {
  const distribution = pairsAt
    .slice(1, pairsAt.findLastIndex((pairs) => pairs > 0) + 1)
    .map((pairs, at) => [at + 1, pairs] as const);
  let missing = 0.9 * distribution.reduce((sum, [, pairs]) => sum + pairs, 0);
  const [distance, pairs] = distribution.find(([, count]) => (missing -= count) <= 0) ?? [NaN, NaN];
  return { distribution, effectiveDiameter: distance + missing / pairs };
}

function resultOf(
  analysis: Analysis,
  { inverses, reached, lengths }: DistanceSums,
  hops: Hops,
  standardError?: number,
): Harmonic {
  const [{ order }, reachablePairs, allLengths] = [analysis, totalOf(reached), totalOf(lengths)];
  for (let node = 0; node < order; node++) if (reached[node] > 0) reached[node] /= lengths[node];
  return {
    scores: analysis.valuesOf(inverses),
    closeness: analysis.valuesOf(reached),
    ...hops,
    reachablePairs,
    averageDistance: allLengths / reachablePairs,
    harmonicDiameter: (order * (order - 1)) / totalOf(inverses),
    standardError,
  };
}

function searchesExactly(
  { order, graph }: Analysis,
  { exact, samples, log2m, weighted, direction }: HarmonicOptions,
): boolean {
  const entries = (): number => graph.size * (graph.directed && direction !== 'both' ? 1 : 2);
  const searches =
    exact ??
    (weighted === true ||
      samples !== undefined ||
      (log2m === undefined && isQuickToSearch(order, entries())));
  if (exact && samples !== undefined)
    throw new UsageError(
      `${flag('exact', true)} searches from every node, so it takes no ${flag('samples')}`,
    );
  if (searches ? log2m !== undefined : samples !== undefined || weighted)
    throw new UsageError(
      `${flag('log2m')} is for counters, and ${flag('exact', true)}, ${flag('samples')} and ${flag('weighted', true)} use none`,
    );
  return searches;
}

async function findHarmonic(analysis: Analysis, options: HarmonicOptions): Promise<Harmonic> {
  const [{ order, threads }, { direction = 'in', log2m = 8 }] = [analysis, options];
  const exact = searchesExactly(analysis, options);
  const [seed, sources] = [seedOf(options), exact ? sourcesOf(order, options) : undefined];
  const wanted = sources
    ? Math.max(LEAST_BYTES, Math.min(SEARCH_BYTES, 2 ** Math.ceil(Math.log2(sources.length / 8))))
    : 2 ** log2m;
  const standardError = !sources ? 1.04 / Math.sqrt(wanted) : sources.length === order ? 0 : undefined;
  if (sources && options.weighted) {
    checkLengths('harmonic needs', analysis.graph, false);
    options.onPlan?.({
      bytes: (WEIGHTED_NODE_BYTES + threads * WEIGHTED_THREAD_BYTES) * order,
      standardError,
    });
    return resultOf(
      analysis,
      await sumWeightedDistances(analysis, direction, sources),
      hopsOf([]),
      standardError,
    );
  }

  const shape = shapeFor(order, wanted, exact, threads);
  const [{ bytes }, needed] = [
    shape,
    bytesFor(shape) + Math.ceil(BALL_BYTES * order) + (sources?.byteLength ?? 0),
  ];
  analysis.reserve(needed, remedyFor(shape));
  options.onPlan?.({ bytes: needed, standardError });
  const passes = sources ? Math.ceil(sources.length / 8 / bytes) : wanted / bytes;
  const pacer = analysis.begin('harmonic', 'steps', passes > 1 ? passes : undefined);
  const balls = new Balls(analysis, direction, new Counters(shape));
  await analysis.hold([balls.job.lists, balls.takers]);
  for (let pass = 0; pass < passes; pass++) {
    const [ofPlaces, ofRanks] = [mix(seed, 2 * pass), mix(seed, 2 * pass + 1)];
    if (sources)
      balls.start(
        (number) => [number >> 3, 1 << (number & 7)],
        sources.subarray(8 * bytes * pass, 8 * bytes * (pass + 1)),
      );
    else balls.start((node) => [mix(ofPlaces, node) & (bytes - 1), Math.clz32(mix(ofRanks, node)) + 1]);
    await balls.grow(sources ? order / sources.length : 1 / passes, (distance) =>
      pacer.note(passes > 1 ? pass : distance),
    );
  }
  await analysis.stopWorkers();
  return resultOf(analysis, balls, hopsOf(balls.pairs), standardError);
}

/** On a large graph the results in hops are estimates, unless `exact`. */
export function harmonic(graph: Graph, given?: HarmonicOptions): Promise<Harmonic> {
  const cost = given?.weighted
    ? { nodeBytes: WEIGHTED_NODE_BYTES, threadBytes: WEIGHTED_THREAD_BYTES }
    : { nodeBytes: BALL_BYTES + bytesFor({ nodes: 1, bytes: LEAST_BYTES, lanes: 0 }), remedy: NO_SMALLER };
  return analyse(graph, given, HARMONIC_OPTIONS, { name: 'harmonic', ...cost, passes: 32 }, findHarmonic);
}
