/** Analyses that add up a search from each of many nodes. */
import { countingUp, option, Random, type OptionsOf } from '@k2graph/base';
import type { WeightSurvey } from '@k2graph/k2';
import type { Lists } from './adjacency/lists.js';
import type { Analysis } from './analysis.js';
import { SEED_OPTIONS, seedOf, type SeedOptions } from './seed.js';
import type { Task } from './threads/task.js';

export interface SampleOptions extends SeedOptions {
  /** Search from only this many nodes, drawn at random, and scale the result up. */
  readonly samples?: number;
}

export const SAMPLE_OPTIONS: OptionsOf<SampleOptions> = {
  samples: option.integer(1, Infinity, 'estimate it from this many random sources, and not from every node'),
  ...SEED_OPTIONS,
};

/** The nodes to search from, in order. */
export function sourcesOf(order: number, options: SampleOptions): Uint32Array {
  const { samples = order } = options;
  return samples >= order ? countingUp(order) : new Random(seedOf(options)).sample(samples, order).sort();
}

/** Sums of positive amounts. `touched` has the number of those that are not 0, and then their places. */
export interface SparseSums {
  readonly values: Float64Array;
  readonly touched: Uint32Array;
}

export function addTo({ values, touched }: SparseSums, place: number, amount: number): void {
  if (values[place] === 0 && amount > 0) touched[++touched[0]] = place;
  values[place] += amount;
}

/** A chunk searches from the sources that `sourcesIn` gives, and adds what it finds to its own `sums`. */
export interface SourceJob {
  readonly lists: Lists;
  /** Of the view's weights, if the lists have them. */
  readonly survey?: WeightSurvey;
  readonly sources: Uint32Array;
  /** Where this round's sources start, and how many a chunk has. */
  readonly round: Uint32Array;
  readonly sums: readonly SparseSums[];
}

export const sourcesIn = ({ sources, round: [start, length] }: SourceJob, chunk: number): Uint32Array =>
  sources.subarray(start + chunk * length, start + (chunk + 1) * length);

const EDGES_A_CHUNK = 1 << 22;
const MOST_SOURCES_A_CHUNK = 1 / 8;
/** Searches differ in length, so a thread that is done early takes another chunk. */
export const CHUNKS_A_THREAD = 2;

/** `width` sums for each node. The chunks, and the order in which their sums are added, do not depend on the threads. */
export async function sumOverSources(
  analysis: Analysis,
  task: Task<SourceJob>,
  lists: Lists,
  given: Uint32Array,
  width: number,
): Promise<Float64Array> {
  const { order, threads, pacer } = analysis;
  await analysis.hold([lists]);
  const [sources, round] = [given.length, 2].map((length) => analysis.array(Uint32Array, length));
  sources.set(given);
  const length = (round[1] = Math.ceil(
    Math.min(MOST_SOURCES_A_CHUNK * sources.length, EDGES_A_CHUNK / (lists.shape.entries + order)),
  ));
  const sums = Array.from({ length: threads > 1 ? CHUNKS_A_THREAD * threads : 1 }, () => ({
    values: analysis.array(Float64Array, width * order),
    touched: analysis.array(Uint32Array, width * order + 1),
  }));
  const survey = lists.shape.weighted ? analysis.graph.matrix.weights.coding.survey : undefined;
  const [job, totals] = [{ lists, survey, sources, round, sums }, new Float64Array(width * order)];
  for (let start = 0; start < sources.length; start += sums.length * length) {
    pacer.note((round[0] = start));
    await analysis.run(task, job, Math.min(sums.length, Math.ceil((sources.length - start) / length)));
    for (const { values, touched } of sums) {
      for (let at = 1, end = touched[0]; at <= end; at++) {
        totals[touched[at]] += values[touched[at]];
        values[touched[at]] = 0;
      }
      touched[0] = 0;
    }
  }
  return totals;
}
