/**
 * Communities of high modularity, by the Leiden algorithm (Traag, Waltman and van Eck 2019). Nodes move between communities
 * (moving.ts), each community is refined into parts (refining.ts), and the parts become the nodes of a smaller graph (levels.ts).
 * Cost: some dozen passes over the lists, on all threads.
 */
import { option, Random, totalOf, type OptionsOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import type { Lists } from '../adjacency/lists.js';
import {
  analyse,
  type Analysis,
  type AnalysisOptions,
  type OwnOptions,
  type SharedArray,
} from '../analysis.js';
import { componentsOf, renumber, type Components } from '../components/labels.js';
import { firstsOfComponents } from '../components/weak.js';
import { SEED_OPTIONS, seedOf, type SeedOptions } from '../seed.js';
import { RESOURCE_OPTIONS } from '../threads/resources.js';
import { USES_WEIGHTS, usesWeights, withSafeWeights, type WeightOptions } from '../weights.js';
import { addStrengths, contracted, groupsOf, MEASURE_NODES, type Level, type Setting } from './levels.js';
import { moveNodes } from './moving.js';
import { refine } from './refining.js';

export interface CommunityOptions extends AnalysisOptions, SeedOptions, WeightOptions {
  /** Higher gives more and smaller communities. Default 1. */
  readonly resolution?: number;
}

export const COMMUNITY_OPTIONS: OptionsOf<OwnOptions<CommunityOptions>> = {
  resolution: option.number(0, 1e15, 'higher gives more and smaller ones (default: 1)'),
  weighted: USES_WEIGHTS,
  ...SEED_OPTIONS,
  ...RESOURCE_OPTIONS,
};

/** Each community is connected. */
export interface Communities extends Components {
  /** At the given resolution; 0 without edges. */
  readonly modularity: number;
}

/** Iterations go on while one adds this share to the modularity. The next would add about a tenth as much. */
const LEAST_GAIN = 0.1;
const MOST_ITERATIONS = 20;

/**
 * One iteration, which starts from some communities of the first level and gives better ones. It returns the weight between them,
 * twice. Unless it `refines`, whole communities become the next level's nodes, which is quicker.
 */
async function improve(
  analysis: Analysis,
  first: Level,
  communities: Uint32Array,
  setting: Setting,
  refines: boolean,
): Promise<number> {
  const nodeOf = analysis.countingUp(communities.length);
  const spent: (SharedArray | Lists)[] = [nodeOf];
  let [level, labels] = [first, communities];
  for (;;) {
    await moveNodes(analysis, level, labels, setting);
    const count = renumber(analysis, labels);
    if (count === labels.length) break;
    let parts = refines ? await refine(analysis, level, labels, count, setting) : labels;
    let partCount = renumber(analysis, parts);
    if (refines) spent.push(parts);
    if (partCount === labels.length) [parts, partCount] = [labels, count];
    const next = analysis.array(Uint32Array, partCount);
    for (let node = 0; node < labels.length; node++) next[parts[node]] = labels[node];
    for (let node = 0; node < nodeOf.length; node++) nodeOf[node] = parts[nodeOf[node]];
    const [groups, before] = [groupsOf(analysis, parts, partCount), level];
    [level, labels] = [await contracted(analysis, level, groups), next];
    // The first level is decoded again only if the second is as large, and so the third needs its room.
    if (level.lists.isHeld && (before !== first || !level.lists.shape.weighted))
      analysis.release(before.lists);
    spent.push(level.lists, level.strengths, labels, groups.members, groups.starts);
  }
  const cut = await measure(analysis, level, labels);
  communities.set(nodeOf);
  analysis.release(...spent);
  return cut;
}

/** Returns the weight between nodes of different labels, twice. */
async function measure(analysis: Analysis, level: Level, labels: Uint32Array): Promise<number> {
  const cuts = analysis.array(Float64Array, level.lists.bandCount);
  await analysis.run(MEASURE_NODES, { ...level, labels, cuts }, cuts.length);
  return totalOf(cuts);
}

async function findCommunities(analysis: Analysis, options: CommunityOptions): Promise<Communities> {
  const [{ order, graph }, { resolution = 1 }] = [analysis, options];
  const pacer = analysis.begin('communities', 'steps');
  // The graph as `build --undirected` would have it: an edge and its reverse are one, and their weights add up.
  const both = analysis.adjacency.lists('both', usesWeights('communities', graph, options));
  await analysis.hold([both]);
  const first = {
    lists: await withSafeWeights(analysis, both, 'graph'),
    strengths: analysis.array(Float64Array, order),
  };
  await measure(analysis, first, analysis.array(Uint32Array, 0));
  const [labels, total] = [analysis.countingUp(order), totalOf(first.strengths)];
  if (total === 0) return { ...componentsOf(analysis, labels), modularity: 0 };

  const modularityOf = (given: Uint32Array, cut: number): number => {
    const totals = addStrengths(analysis.array(Float64Array, order), given, first.strengths);
    for (let label = 0; label < order; label++) totals[label] = (totals[label] / total) ** 2;
    const expected = resolution * totalOf(totals);
    analysis.release(totals);
    return 1 - cut / total - expected;
  };
  const tallies = Array.from({ length: analysis.threads }, () => analysis.array(Float64Array, order));
  const setting = { penalty: resolution / total, total, tallies, random: new Random(seedOf(options)) };
  let cut = 0;
  for (let done = 1, before = -Infinity; done <= MOST_ITERATIONS; done++) {
    cut = await improve(analysis, first, labels, setting, done > 1);
    await analysis.hold([both]);
    const modularity = modularityOf(labels, cut);
    if (modularity - before <= LEAST_GAIN * Math.abs(modularity)) break;
    before = modularity;
    pacer.report(done);
  }
  // Giving each connected piece of a community a label of its own cuts no edge, and can only raise the modularity.
  const pieces = await firstsOfComponents(analysis, both, labels);
  return { modularity: modularityOf(pieces, cut), ...componentsOf(analysis, pieces) };
}

/** Directions are ignored. */
export function communities(graph: Graph, given?: CommunityOptions): Promise<Communities> {
  return analyse(
    graph,
    given,
    COMMUNITY_OPTIONS,
    { name: 'finding communities', nodeBytes: 80, threadBytes: 16, passes: 8 },
    findCommunities,
  );
}
