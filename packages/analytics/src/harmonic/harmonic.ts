import {
  flag,
  option,
  type OptionsOf,
  checkMemory,
  countingUp,
  grouped,
  K2GraphError,
  megabytes,
  mix,
  UsageError,
} from '@k2graph/base';
import { WAYS, type Graph, type Way } from '@k2graph/graph';
import { MOST_HEAP_BYTES } from '@k2graph/storage';
import { entryBudget, entriesOf } from '../neighbors.js';
import { NodeValues } from '../node-values.js';
import { Pacer } from '../pacer.js';
import { scopeOf, type AnalysisOptions, type OwnOptions, type Scope } from '../scope.js';
import { SAMPLE_OPTIONS, seedOf, sourcesOf, type SampleOptions } from '../sources.js';
import { countEntries, holdEntries } from '../streamed-lists.js';
import { JobRunner, THREAD_OPTIONS, type ThreadOptions } from '../workers/job-runner.js';
import { Balls } from './balls.js';
import { bytesFor, Counters, type CounterShape } from './counters.js';

export interface HarmonicOptions extends AnalysisOptions, ThreadOptions, SampleOptions {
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
  onPlan: option.data(['function'], 'a function'),
  ...SAMPLE_OPTIONS,
  ...THREAD_OPTIONS,
};

export interface HarmonicPlan {
  /** The memory beside the index. */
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
  /** How many pairs are at each distance from 1 up. */
  readonly distribution: readonly (readonly [distance: number, pairs: number])[];
  readonly reachablePairs: number;
  readonly averageDistance: number;
  /** Nine in ten of the pairs with a path are within it. It is interpolated between whole hops. */
  readonly effectiveDiameter: number;
  /** The harmonic mean of the distances of all pairs. */
  readonly harmonicDiameter: number;
}

/** A search's counter has a bit for each of up to 2,048 sources. */
const SEARCH_BYTES = 256;
const LEAST_BYTES = 16;
/** What `Balls` and the results keep for a node. */
const NODE_BYTES = 52;

/** Searching from every node takes some seconds up to here, counted in edges and nodes for each pass. */
const QUICK_WORK = 1 << 25;

const isQuickToSearch = (nodes: number, entries: number): boolean =>
  Math.ceil(nodes / 8 / SEARCH_BYTES) * (entries + 16 * nodes) <= QUICK_WORK;

/** Counters that would not fit in one heap are cut into independent ones, for a pass each, whose mean is as good. */
function shapeFor(nodes: number, wanted: number, areBits: boolean, lanes: number): CounterShape {
  let bytes = wanted;
  // The room for the lanes is left out, so that the passes do not depend on the threads.
  while (bytes > LEAST_BYTES && bytesFor({ nodes, bytes, lanes: 1024 }) > MOST_HEAP_BYTES) bytes /= 2;
  const shape = { nodes, bytes, areBits, lanes };
  if (bytesFor(shape) <= MOST_HEAP_BYTES) return shape;
  throw new K2GraphError(
    `the smallest counters for ${grouped(nodes)} nodes take ${megabytes(bytesFor(shape))}, and the limit is ${megabytes(MOST_HEAP_BYTES)}; select a part, or contract the graph with "k2graph blocks -o"`,
  );
}

const remedyFor = ({ areBits, bytes }: CounterShape): string | undefined =>
  bytes === LEAST_BYTES
    ? undefined
    : areBits
      ? `fewer than 2,048 ${flag('samples')} take less`
      : `${flag('log2m', Math.log2(bytes) - 1)} takes about half`;

function summaryOf(pairsAt: readonly number[], nodes: number): Omit<Harmonic, 'scores' | 'closeness'> {
  const distribution = pairsAt
    .slice(1, pairsAt.findLastIndex((pairs) => pairs > 0) + 1)
    .map((pairs, at) => [at + 1, pairs] as const);
  const total = (power: number): number =>
    distribution.reduce((sum, [distance, pairs]) => sum + pairs * distance ** power, 0);
  let missing = 0.9 * total(0);
  const [distance, pairs] = distribution.find(([, count]) => (missing -= count) <= 0) ?? [NaN, NaN];
  return {
    distribution,
    reachablePairs: total(0),
    averageDistance: total(1) / total(0),
    effectiveDiameter: distance + missing / pairs,
    harmonicDiameter: (nodes * (nodes - 1)) / total(-1),
  };
}

/** Harmonic centrality, closeness and the distribution of distances, in hops. On a large graph they are estimates, unless `exact`. */
export async function harmonic(graph: Graph, given?: HarmonicOptions): Promise<Harmonic> {
  const [scope, options] = await scopeOf(
    graph,
    given,
    { name: 'harmonic', nodeBytes: NODE_BYTES + 2 * LEAST_BYTES },
    HARMONIC_OPTIONS,
  );
  return findHarmonic(scope, options, entryBudget(scope.graph.order));
}

/** `room` is how many neighbours may be kept decoded. */
export async function findHarmonic(scope: Scope, options: HarmonicOptions, room: number): Promise<Harmonic> {
  const { order, size, index } = scope.graph;
  const { direction = 'in', log2m = 8, samples } = options;
  const entries = entriesOf(index, direction);
  const exact =
    options.exact ??
    (samples !== undefined || (options.log2m === undefined && isQuickToSearch(order, entries)));
  if (options.exact && options.samples !== undefined)
    throw new UsageError(
      `${flag('exact', true)} searches from every node, so it takes no ${flag('samples')}`,
    );
  if (exact ? options.log2m !== undefined : samples !== undefined)
    throw new UsageError(
      `${flag('log2m')} is for counters, and ${flag('exact', true)} and ${flag('samples')} use none`,
    );
  const [seed, sources] = [seedOf(options), exact ? sourcesOf(order, options) : countingUp(order)];
  const wanted = exact
    ? Math.max(LEAST_BYTES, Math.min(SEARCH_BYTES, 2 ** Math.ceil(Math.log2(sources.length / 8))))
    : 2 ** log2m;
  const standardError = !exact ? 1.04 / Math.sqrt(wanted) : sources.length === order ? 0 : undefined;

  const holds = entries <= room;
  const balls = await JobRunner.use(
    scope.graph,
    options,
    64 * size * (exact ? Math.ceil(sources.length / 8 / wanted) : 1),
    async (runner) => {
      const shape = shapeFor(order, wanted, exact, runner.threads);
      const { bytes } = shape;
      const needed = bytesFor(shape) + NODE_BYTES * order + (holds ? 4 * (entries + order) : 0);
      checkMemory('harmonic', needed, remedyFor(shape));
      options.onPlan?.({ bytes: needed, standardError });
      const passes = exact ? Math.ceil(sources.length / 8 / bytes) : wanted / bytes;
      const pacer = new Pacer(options, {
        stage: 'harmonic',
        total: passes > 1 ? passes : undefined,
        unit: 'steps',
      });
      const held = holds
        ? await holdEntries(index, direction, (await countEntries(index, direction, pacer)).lengths, pacer)
        : undefined;
      const growing = new Balls(scope.graph, direction, new Counters(shape), runner, held);
      for (let pass = 0; pass < passes; pass++) {
        const [ofPlaces, ofRanks] = [mix(seed, 2 * pass), mix(seed, 2 * pass + 1)];
        if (exact)
          growing.start(sources.subarray(8 * bytes * pass, 8 * bytes * (pass + 1)), (_, number) => [
            number >> 3,
            1 << (number & 7),
          ]);
        else
          growing.start(sources, (node) => [
            mix(ofPlaces, node) & (bytes - 1),
            Math.clz32(mix(ofRanks, node)) + 1,
          ]);
        await growing.grow(exact ? order / sources.length : 1 / passes, pacer, (distance) =>
          pacer.note(passes > 1 ? pass : distance),
        );
      }
      return growing;
    },
  );
  const closeness = balls.reached.map((reached, node) => (reached > 0 ? reached / balls.lengths[node] : 0));
  return {
    scores: new NodeValues(scope, balls.inverses),
    closeness: new NodeValues(scope, closeness),
    ...summaryOf(balls.pairs, order),
    standardError,
  };
}
