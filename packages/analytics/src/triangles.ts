/**
 * Triangles, by the forward algorithm (Schank and Wagner 2005): each edge points to its end of higher degree, which keeps the
 * lists short, and a node's higher neighbours are marked while theirs are looked through.
 * Cost: O(edges^1.5) at worst, on all threads. Where the higher lists do not fit, all of them stream past each part that does.
 */
import { totalOf } from '@k2graph/base';
import type { Graph } from '@k2graph/graph';
import { checkFormat } from '@k2graph/storage';
import type { Band } from './adjacency/band.js';
import { storedBytes, type ListRecipe, type Lists } from './adjacency/lists.js';
import { analyse, type Analysis, type AnalysisOptions } from './analysis.js';
import { COUNT_DEGREES } from './degrees.js';
import type { NodeValues } from './node-values.js';
import type { Task } from './threads/task.js';

export interface Triangles {
  readonly count: number;
  /** The share of all pairs of a node's neighbours, over all nodes, that are joined. */
  readonly transitivity: number;
  /** The mean of `clustering`. */
  readonly averageClustering: number;
  /** The triangles through each node. */
  readonly byNode: NodeValues<Float64Array>;
  /** The share of each node's pairs of neighbours that are joined; 0 if it has fewer than two. */
  readonly clustering: NodeValues<Float64Array>;
}

export type TriangleOptions = AnalysisOptions;

function keepHigher(all: Band, degrees: Uint32Array, band: Band): void {
  const { first, nodes, starts } = band;
  const [{ starts: ends, found: given }, skipped] = [all, first - all.first];
  band.reserve(ends[skipped + nodes] - ends[skipped]);
  const { found } = band;
  for (
    let node = first, at = ends[skipped], length = 0;
    node < first + nodes;
    starts[++node - first] = length
  )
    for (const end = ends[skipped + node - first + 1], degree = degrees[node]; at < end; at++) {
      const other = (found[length] = given[at]);
      length += Number(degrees[other] + Number(other > node) > degree);
    }
}

export const HIGHER_LISTS: ListRecipe<{ readonly lists: Lists; readonly degrees: Uint32Array }> = {
  name: 'higher',
  open:
    ({ lists, degrees }) =>
    (band) =>
      keepHigher(lists.between(band.first, band.first + band.nodes), degrees, band),
};

/** Counts the marked nodes of a list, whose marks are odd, and adds 2 to those. No branch predictor could guess which they are. */
function hitMarked(found: Uint32Array, start: number, end: number, marks: Uint32Array): number {
  let hits = 0;
  let at = start | 0;
  // A list has no node twice, so four marks can be loaded before any is stored.
  for (const stop = (end - 3) | 0; at < stop; at += 4) {
    const a = found[at] | 0,
      b = found[at + 1] | 0,
      c = found[at + 2] | 0,
      d = found[at + 3] | 0;
    const ofA = marks[a] | 0,
      ofB = marks[b] | 0,
      ofC = marks[c] | 0,
      ofD = marks[d] | 0;
    marks[a] = ofA + ((ofA & 1) << 1);
    marks[b] = ofB + ((ofB & 1) << 1);
    marks[c] = ofC + ((ofC & 1) << 1);
    marks[d] = ofD + ((ofD & 1) << 1);
    hits = (hits + (ofA & 1) + (ofB & 1) + (ofC & 1) + (ofD & 1)) | 0;
  }
  for (const stop = end | 0; at < stop; at++) {
    const mark = marks[found[at]] | 0;
    marks[found[at]] = mark + ((mark & 1) << 1);
    hits = (hits + (mark & 1)) | 0;
  }
  return hits;
}

/** Counts the triangles whose lowest corner is in a band, and whose middle corner's list is held. */
function closeBand(
  { first, nodes, starts, found }: Band,
  higher: Lists,
  marks: Uint32Array,
  counts: Float64Array,
): void {
  const {
    isHeld,
    shape: { shift },
  } = higher;
  for (let node = 0; node < nodes; node++) {
    const start = starts[node];
    const end = starts[node + 1];
    if (end - start < 2) continue;
    let closed = 0;
    for (let at = start; at < end; at++) marks[found[at]] = 1;
    for (let at = start; at < end; at++) {
      const middle = found[at];
      if (!isHeld && !higher.holds(middle >>> shift)) continue;
      const band = higher.around(middle);
      const hits = hitMarked(
        band.found,
        band.starts[middle - band.first],
        band.starts[middle - band.first + 1],
        marks,
      );
      marks[middle] += 2 * hits;
      closed += hits;
    }
    for (let at = start; at < end; at++) {
      counts[found[at]] += marks[found[at]] >>> 1;
      marks[found[at]] = 0;
    }
    counts[first + node] += closed;
  }
}

/** Each lane has its own counts, which are whole numbers and so add up to the same in any order. */
export const CLOSE_TRIANGLES: Task<{ readonly higher: Lists; readonly counts: readonly Float64Array[] }> = {
  name: 'close triangles',
  open({ higher, counts }, lane) {
    const marks = new Uint32Array(higher.shape.nodes);
    return (band) => closeBand(higher.band(band), higher, marks, counts[lane]);
  },
};

/** However small the budget, a part has room for any one band, and for so many entries a node. */
const LEAST_ENTRIES_A_NODE = 2;

async function countAtNodes(analysis: Analysis, lists: Lists, degrees: Uint32Array): Promise<Float64Array> {
  const { order, threads, adjacency } = analysis;
  const { bandCount } = lists;
  const higher = analysis.derive(
    HIGHER_LISTS,
    { lists, degrees },
    { ...lists.shape, entries: adjacency.edges },
  );
  const counts = Array.from({ length: threads }, () => analysis.array(Float64Array, order));
  const skipped = analysis.array(Uint8Array, bandCount);
  let most = LEAST_ENTRIES_A_NODE * order;
  for (let band = 0; band < bandCount; band++)
    most = Math.max(most, totalOf(degrees.subarray(lists.firstOf(band), lists.firstOf(band + 1))));
  for (let done = 0, part = 0; done < bandCount; done += part) {
    await analysis.hold([higher], { skipped, leastBytes: storedBytes(lists.firstOf(1), most, false) });
    part = 0;
    for (let band = 0; band < bandCount; band++) if (higher.holds(band)) part += skipped[band] = 1;
    checkFormat(part > 0, 'its rows and columns disagree');
    await analysis.run(CLOSE_TRIANGLES, { higher, counts }, bandCount, (band) =>
      lists.firstOf(Math.floor(done + (part * band) / bandCount)),
    );
    analysis.release(higher);
  }
  const total = new Float64Array(order);
  for (const own of counts) for (let node = 0; node < order; node++) total[node] += own[node];
  return total;
}

/** Counts triangles, with directions and self-loops ignored. */
export function triangles(graph: Graph, given?: TriangleOptions): Promise<Triangles> {
  return analyse(
    graph,
    given,
    {},
    { name: 'counting triangles', nodeBytes: 32, threadBytes: 12, passes: 4 },
    async (analysis) => {
      const { order } = analysis;
      analysis.begin('triangles', 'nodes', order);
      const [lists, degrees] = [analysis.adjacency.lists('both'), analysis.array(Uint32Array, order)];
      await analysis.hold([lists]);
      await analysis.run(COUNT_DEGREES, { lists, degrees }, lists.bandCount);
      const [counts, clustering] = [await countAtNodes(analysis, lists, degrees), new Float64Array(order)];
      let allPairs = 0;
      for (let node = 0; node < order; node++) {
        const pairs = (degrees[node] * (degrees[node] - 1)) / 2;
        allPairs += pairs;
        if (counts[node] > 0) clustering[node] = counts[node] / pairs;
      }
      const corners = totalOf(counts);
      return {
        count: corners / 3,
        transitivity: corners === 0 ? 0 : corners / allPairs,
        averageClustering: totalOf(clustering) / (order || 1),
        byNode: analysis.valuesOf(counts),
        clustering: analysis.valuesOf(clustering),
      };
    },
  );
}
