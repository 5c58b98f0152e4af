/** The graphs that Leiden works on: the first, and those whose nodes are groups of the nodes before. */
import type { Random } from '@k2graph/base';
import type { Band } from '../adjacency/band.js';
import { shiftFor, type ListRecipe, type Lists } from '../adjacency/lists.js';
import type { Analysis } from '../analysis.js';
import type { Task } from '../threads/task.js';
import { Tally } from './tally.js';

export interface Level {
  readonly lists: Lists;
  /** The sum of the weights at each node, with those of its loops twice. */
  readonly strengths: Float64Array;
}

/** What all levels share. */
export interface Setting {
  /** The resolution, over the sum of all strengths. A node of strength k loses this × k × K in a community of strength K. */
  readonly penalty: number;
  /** The sum of all strengths. */
  readonly total: number;
  /** Each thread's room for a `Tally`. */
  readonly tallies: readonly Float64Array[];
  readonly random: Random;
}

/** The nodes with each label, in order. Those of the label `i` are `members[starts[i], starts[i + 1])`. */
export interface Groups {
  readonly labels: Uint32Array;
  readonly members: Uint32Array;
  readonly starts: Uint32Array;
}

export function groupsOf(analysis: Analysis, labels: Uint32Array, count: number): Groups {
  const [members, starts] = [labels.length, count + 2].map((length) => analysis.array(Uint32Array, length));
  for (let node = 0; node < labels.length; node++) starts[labels[node] + 2]++;
  for (let label = 2; label <= count; label++) starts[label] += starts[label - 1];
  for (let node = 0; node < labels.length; node++) members[starts[labels[node] + 1]++] = node;
  return { labels, members, starts };
}

/** Adds the strengths of the nodes to the totals of their labels. */
export function addStrengths(
  totals: Float64Array,
  labels: Uint32Array,
  strengths: Float64Array,
): Float64Array {
  for (let node = 0; node < strengths.length; node++) totals[labels[node]] += strengths[node];
  return totals;
}

interface MeasureJob extends Level {
  readonly labels: Uint32Array;
  /** For each band, the weight of its entries whose ends have different labels. */
  readonly cuts: Float64Array;
}

function measureBand(
  { first, nodes, starts, found, weights }: Band,
  { strengths, labels }: MeasureJob,
): number {
  let cut = 0;
  for (let node = first, at = 0; node < first + nodes; node++) {
    let strength = 0;
    for (const end = starts[node - first + 1]; at < end; at++) {
      const weight = weights ? weights[at] : 1;
      strength += found[at] === node ? 2 * weight : weight;
      if (labels.length > 0) cut += weight * Number(labels[found[at]] !== labels[node]);
    }
    if (labels.length === 0) strengths[node] = strength;
  }
  return cut;
}

/** Finds the cuts or, if the labels are empty, the strengths of a first level. */
export const MEASURE_NODES: Task<MeasureJob> = {
  name: 'measure nodes',
  open: (job) => (band) => void (job.cuts[band] = measureBand(job.lists.band(band), job)),
};

function contractBand(band: Band, lists: Lists, { labels, members, starts }: Groups, tally: Tally): void {
  const { totals } = tally;
  for (
    let group = band.first, length = 0;
    group < band.first + band.nodes;
    band.starts[++group - band.first] = length
  ) {
    tally.length = 0;
    for (let at = starts[group]; at < starts[group + 1]; at++)
      tally.add(lists.around(members[at]), members[at], labels);
    totals[group] = 0;
    band.reserve(length + tally.length);
    const { found, weights } = band;
    for (let at = 0, met = tally.labels; weights && at < tally.length; totals[met[at++]] = 0) {
      found[length] = met[at];
      weights[length] = totals[met[at]];
      length += Number(totals[met[at]] > 0);
    }
  }
}

function relabelBand(band: Band, lists: Lists, { labels, members, starts: bounds }: Groups): void {
  for (
    let group = band.first, length = 0;
    group < band.first + band.nodes;
    band.starts[++group - band.first] = length
  )
    for (let place = bounds[group]; place < bounds[group + 1]; place++) {
      const { first, starts, found: given } = lists.around(members[place]);
      const end = starts[members[place] - first + 1];
      band.reserve(length + end - starts[members[place] - first]);
      for (let at = starts[members[place] - first], { found } = band; at < end; at++)
        if (labels[given[at]] !== group) found[length++] = labels[given[at]];
    }
}

/**
 * The edges between groups. A list is in the order in which its entries were met, and never has the group itself. Without weights
 * it has an entry for each edge of the level before.
 */
export const CONTRACTED_LISTS: ListRecipe<{ readonly lists: Lists; readonly groups: Groups }> = {
  name: 'contracted',
  open({ lists, groups }) {
    const tally = new Tally(new Float64Array(groups.starts.length));
    return (band) =>
      band.weights ? contractBand(band, lists, groups, tally) : relabelBand(band, lists, groups);
  },
};

/** The first groups are far larger than the rest, so bands are made this much shorter. */
const SKEW = 8;
const SAMPLE_STEP = 61;
/** Below this, memory is no concern. */
const LEAST_LARGE_ENTRIES = 1 << 21;

/** Whether some lists have over so many entries, by a sample of them. */
function haveOver(lists: Lists, least: number): boolean {
  let entries = 0;
  for (let node = SAMPLE_STEP >> 1; node < lists.shape.nodes; node += SAMPLE_STEP)
    entries += SAMPLE_STEP * lists.around(node).entries;
  return entries > least;
}

/** The level whose nodes are some groups. What is not held of it is made from the level before, whenever it is read. */
export async function contracted(analysis: Analysis, level: Level, groups: Groups): Promise<Level> {
  const [nodes, before, { edges }] = [
    groups.starts.length - 2,
    analysis.entriesOf(level.lists),
    analysis.adjacency,
  ];
  const listsOf = (entries: number, weighted: boolean): Lists =>
    analysis.derive(
      CONTRACTED_LISTS,
      { lists: level.lists, groups },
      { nodes, entries, weighted, shift: shiftFor(nodes, SKEW * entries) },
    );
  let lists = listsOf(Math.min(nodes * nodes, before), true);
  // In a graph with little structure few edges merge, and a weight would take twice the room of a repeated entry.
  if (!level.lists.shape.weighted && edges / 2 >= LEAST_LARGE_ENTRIES && haveOver(lists, edges / 2))
    lists = listsOf(before, false);
  await analysis.hold([lists]);
  return {
    lists,
    strengths: addStrengths(analysis.array(Float64Array, nodes), groups.labels, level.strengths),
  };
}
