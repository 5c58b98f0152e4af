/**
 * Random walks. Each step's random numbers follow from the seed, the walk and the step alone, so no thread changes them. Walks
 * are made a batch at a time, and some dozens step together, so that their cache misses overlap.
 */
import { mix, option, Random, type OptionsOf } from '@k2graph/base';
import {
  selectionOption,
  viewAndOptions,
  WAYS,
  type Graph,
  type Key,
  type Selection,
  type Way,
} from '@k2graph/graph';
import { Ranges } from '@k2graph/k2';
import type { Lists } from '../adjacency/lists.js';
import { analyse, ANALYSIS_OPTIONS, type AnalysisOptions, type OwnOptions } from '../analysis.js';
import { SEED_OPTIONS, seedOf, type SeedOptions } from '../seed.js';
import { RESOURCE_OPTIONS } from '../threads/resources.js';
import type { Task } from '../threads/task.js';
import { USES_WEIGHTS, usesWeights, type WeightOptions } from '../weights.js';
import { drawAfter, drawFrom, NO_NODE, type Biases } from './draw.js';

export interface WalkOptions extends AnalysisOptions, SeedOptions, WeightOptions {
  /** The most nodes in a walk, its start included. One ends early where there is no way on. Default 80. */
  readonly length?: number;
  /** How many walks start at each node. Default 10. */
  readonly perNode?: number;
  /** node2vec's: a step straight back weighs 1 / p, and one that leaves the neighbours of the node before weighs 1 / q. Default 1. */
  readonly p?: number;
  readonly q?: number;
  /** Which way edges are followed. Default `out`. */
  readonly direction?: Way;
  /** Where walks start. Default: at every node. */
  readonly select?: Selection;
}

export const DEFAULT_WALK_LENGTH = 80;

export const WALK_OPTIONS: OptionsOf<OwnOptions<WalkOptions>> = {
  length: option.integer(1, 10_000, 'the most keys in a walk (default: 80)'),
  perNode: option.integer(1, 2 ** 31, 'how many walks start at each node (default: 10)'),
  p: option.number(1e-9, 1e9, "node2vec's p; above 1, a walk seldom steps straight back (default: 1)"),
  q: option.number(
    1e-9,
    1e9,
    "node2vec's q; above 1 a walk stays near, and below 1 it moves outward (default: 1)",
  ),
  direction: option.choice(WAYS, 'which way to follow the edges (default: out)'),
  select: selectionOption(),
  weighted: USES_WEIGHTS,
  ...SEED_OPTIONS,
  ...RESOURCE_OPTIONS,
};

/** Walk i is `positions[i × length]` and the `lengths[i] − 1` after it. */
export interface WalkBatch {
  readonly length: number;
  readonly positions: Uint32Array;
  readonly lengths: Uint32Array;
}

interface WalkJob extends WalkBatch {
  readonly lists: Lists;
  readonly seeds: Int32Array;
  readonly biases?: Biases;
  readonly members?: Uint32Array;
}

const STEPS_A_BATCH = 1 << 21;
const WALKS_A_CHUNK = 64;

function stepPlainly(
  { lists, length, positions, lengths, seeds }: WalkJob,
  first: number,
  end: number,
  step: number,
): number {
  let going = 0;
  for (let walk = first; walk < end; walk++) {
    if (lengths[walk] < step) continue;
    const node = positions[walk * length + step - 1];
    const next = drawFrom(lists.around(node), node, (mix(seeds[walk], step) >>> 0) / 2 ** 32);
    positions[walk * length + step] = next;
    if (next !== NO_NODE) going += lengths[walk] = step + 1;
  }
  return going;
}

export const TAKE_WALKS: Task<WalkJob> = {
  name: 'take walks',
  open(job) {
    const { lists, length, positions, lengths, seeds, biases, members } = job;
    const random = new Random(0);
    return (chunk) => {
      const [first, end] = [chunk * WALKS_A_CHUNK, Math.min(lengths.length, (chunk + 1) * WALKS_A_CHUNK)];
      for (
        let step = 1;
        step < Math.min(length, biases ? 2 : length) && stepPlainly(job, first, end, step) > 0;
      )
        step++;
      for (let walk = first, start = first * length; walk < end; walk++, start += length) {
        for (let at = start + 2; biases && lengths[walk] === at - start && at < start + length; at++) {
          positions[at] = drawAfter(
            lists,
            positions[at - 2],
            positions[at - 1],
            biases,
            random.reseed(mix(seeds[walk], at - start)),
          );
          if (positions[at] !== NO_NODE) lengths[walk]++;
        }
        for (let at = start; members && at < start + lengths[walk]; at++)
          positions[at] = members[positions[at]];
      }
    };
  },
};

/** Checks the arguments at once, and returns a function that starts the batches. */
export function planWalks(whole: Graph, given?: WalkOptions): () => AsyncGenerator<WalkBatch> {
  const [graph, options] = viewAndOptions(whole, given, { ...ANALYSIS_OPTIONS, ...WALK_OPTIONS });
  const {
    length = DEFAULT_WALK_LENGTH,
    perNode = 10,
    p = 1,
    q = 1,
    direction = 'out',
    select,
    onProgress,
  } = options;
  const weighted = usesWeights('a walk by weight', graph, options);
  const biases = p === 1 && q === 1 ? undefined : { back: 1 / p, out: 1 / q };
  const { nodes } = graph.matrix;
  const selected = select ? graph.select(select) : Ranges.of([[0, Infinity]]);
  const starts = new Uint32Array(Math.min(nodes.size, selected.size));
  let count = 0;
  for (const position of nodes.among(selected)) starts[count++] = position;
  const total = count * perNode;
  const cost = { name: 'walking', nodeBytes: 4, passes: (total * length) / (graph.index.matrix.size + 1) };

  // Each batch is an analysis of its own, so that others can take their turns while a caller reads it.
  const batchFrom = (done: number): Promise<WalkBatch> =>
    analyse(graph, { ...options, onProgress: undefined }, WALK_OPTIONS, cost, async (analysis) => {
      const lists = analysis.adjacency.toDrawFrom(direction, weighted);
      await analysis.hold([lists]);
      const walks = Math.min(total - done, Math.ceil(STEPS_A_BATCH / length));
      const [positions, lengths] = [walks * length, walks].map((size) => analysis.array(Uint32Array, size));
      const seeds = analysis.array(Int32Array, walks);
      for (let walk = 0; walk < walks; walk++) {
        const start = starts[(done + walk) % count];
        positions[walk * length] = nodes.numberOf(start);
        seeds[walk] = mix(mix(seedOf(options), Math.floor((done + walk) / count)), positions[walk * length]);
      }
      const job = {
        lists,
        length,
        positions,
        lengths: lengths.fill(1),
        seeds,
        biases,
        members: analysis.scope.members,
      };
      await analysis.run(TAKE_WALKS, job, Math.ceil(walks / WALKS_A_CHUNK));
      return { length, positions: positions.slice(), lengths: lengths.slice() };
    });
  return async function* () {
    for (let done = 0; done < total;) {
      const batch = await batchFrom(done);
      done += batch.lengths.length;
      onProgress?.({ stage: 'walks', unit: 'steps', done, total });
      yield batch;
    }
  };
}

/** Streams walks by position, a batch at a time. Every node starts one walk, in position order, and then its next. */
export const walkBatches = (graph: Graph, options?: WalkOptions): AsyncGenerator<WalkBatch> =>
  planWalks(graph, options)();

/** The same walks, each as an array of keys. */
export async function* walks(graph: Graph, options?: WalkOptions): AsyncGenerator<Key[]> {
  for await (const { length, positions, lengths } of walkBatches(graph, options))
    for (let walk = 0; walk < lengths.length; walk++)
      yield Array.from(positions.subarray(walk * length, walk * length + lengths[walk]), (position) =>
        graph.index.keys.keyAt(position),
      );
}
