import { flag, countingUp, option, Random, UsageError, type OptionsOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { componentsOf, unite, type Components } from '../components.js';
import { entryBudget, SimpleNeighbors, WeightedNeighbors, type Neighbors } from '../neighbors.js';
import { Pacer } from '../pacer.js';
import {
  scopeOf,
  USES_WEIGHTS,
  usesWeights,
  type AnalysisOptions,
  type OwnOptions,
  type Scope,
} from '../scope.js';
import { SEED_OPTIONS, seedOf, type SeedOptions } from '../sources.js';
import { improve, strengthsOf } from './leiden.js';
import { heldIfFitting, type Level } from './levels.js';

export interface CommunityOptions extends AnalysisOptions, SeedOptions {
  /** Higher gives more and smaller communities. Default 1. */
  readonly resolution?: number;
  /** Whether to use a weighted graph's weights. Default true. */
  readonly weighted?: boolean;
}

export const COMMUNITY_OPTIONS: OptionsOf<OwnOptions<CommunityOptions>> = {
  resolution: option.number(0, 1e15, 'higher gives more and smaller ones (default: 1)'),
  weighted: USES_WEIGHTS,
  ...SEED_OPTIONS,
};

/** Each community is connected. */
export interface Communities extends Components {
  /** At the given resolution; 0 without edges. */
  readonly modularity: number;
}

/** Iterations go on while one adds this share to the modularity. */
const LEAST_GAIN = 0.005;
const MOST_ITERATIONS = 20;

/** The graph as `build --undirected` would have it: an edge and its reverse are one, and their weights add up. */
async function firstLevel(
  { index, order, size, matrix }: Graph,
  weighted: boolean,
  room: number,
  pacer: Pacer,
): Promise<Level> {
  // Weights are scaled to at most 1, so that no sum or product of them overflows.
  const most = (weighted && matrix.weights.coding.survey.most) || 1;
  const read: Neighbors = weighted
    ? new WeightedNeighbors(index, 'both', (weight) => weight / most)
    : new SimpleNeighbors(index);
  const neighbors: Neighbors = size <= room ? await heldIfFitting(read, order, 2 * size, room, pacer) : read;
  const strengths = new Float64Array(order);
  for (let node = 0; node < order; node++) {
    const end = neighbors.read(node);
    const { start, weights } = neighbors;
    strengths[node] =
      (weights ? 0 : end - start) +
      2 * (weighted ? (index.matrix.get(node, node) ?? 0) / most : Number(index.matrix.has(node, node)));
    for (let at = start; weights && at < end; at++) strengths[node] += weights[at];
    if (pacer.tick(end - start)) await pacer.pause();
  }
  return { neighbors, strengths };
}

/** Gives each connected piece of a community a label of its own, which can only raise the modularity, and returns that. */
async function splitAndMeasure(
  { neighbors, strengths }: Level,
  labels: Uint32Array,
  total: number,
  resolution: number,
  pacer: Pacer,
): Promise<number> {
  const [parents, pair] = [countingUp(labels.length), new Uint32Array(2)];
  let cut = 0;
  for (let node = 0; node < labels.length; node++) {
    const end = neighbors.read(node);
    const { found, weights, start } = neighbors;
    pair[0] = node;
    for (let at = start; at < end; at++) {
      if (labels[(pair[1] = found[at])] !== labels[node]) cut += weights ? weights[at] : 1;
      else if (found[at] < node) unite(parents, pair, 1);
    }
    if (pacer.tick(end - start)) await pacer.pause();
  }
  for (let node = 0; node < labels.length; node++) labels[node] = parents[node] = parents[parents[node]];
  return (
    1 -
    cut / total -
    resolution * strengthsOf(labels, strengths).reduce((sum, strength) => sum + (strength / total) ** 2, 0)
  );
}

/** `room` is how many neighbours may be kept decoded on one level. */
export async function findCommunities(
  scope: Scope,
  options: CommunityOptions,
  room: number,
): Promise<Communities> {
  const { graph } = scope;
  const { resolution = 1 } = options;
  const weighted = usesWeights(graph, options);
  if (weighted && graph.matrix.weights.coding.survey.least < 0)
    throw new UsageError(
      `communities have no meaning with negative weights; pass ${flag('weighted', false)} to ignore the weights`,
    );
  const [random, pacer] = [
    new Random(seedOf(options)),
    new Pacer(options, { stage: 'communities', unit: 'steps' }),
  ];
  const first = await firstLevel(graph, weighted, room, pacer);
  const [labels, total] = [
    countingUp(graph.order),
    first.strengths.reduce((sum, strength) => sum + strength, 0),
  ];
  if (total === 0) return { ...componentsOf(scope, labels), modularity: 0 };

  const setting = {
    penalty: resolution / total,
    randomness: (0.01 * total) / 2 / graph.size,
    room,
    random,
    pacer,
  };
  for (let done = 1, before = -Infinity; ; done++) {
    const last = await improve(first, labels, setting);
    const modularity = await splitAndMeasure(
      last,
      countingUp(last.strengths.length),
      total,
      resolution,
      pacer,
    );
    pacer.report(done);
    if (modularity - before <= LEAST_GAIN * Math.abs(modularity) || done === MOST_ITERATIONS) break;
    before = modularity;
  }
  const modularity = await splitAndMeasure(first, labels, total, resolution, pacer);
  return { ...componentsOf(scope, labels), modularity };
}

/** Communities of high modularity by the Leiden algorithm, with directions ignored. It runs on the caller's thread. */
export async function communities(graph: Graph, given?: CommunityOptions): Promise<Communities> {
  const [scope, options] = await scopeOf(
    graph,
    given,
    { name: 'finding communities', nodeBytes: 100 },
    COMMUNITY_OPTIONS,
  );
  return findCommunities(scope, options, entryBudget(scope.graph.order));
}
