/** The nodes that are most like one node, from two hops of lists and the degrees of the likeliest. */
import { placeOf } from '@k2graph/base';
import type { Key } from '../keys/keys.js';
import { endOfWay, viewAndOptions, type Graph } from '../query/graph.js';
import { isDistant, prefetch, prefetchKeys, readTogether } from '../query/prefetch.js';
import type { GraphIndex } from '../sections/read-index.js';
import { oppositeWay, sidesOfWay, type Way } from '../view/neighborhood.js';
import type { EdgeSelection } from '../view/selection.js';
import type { ViewMatrix } from '../view/view-matrix.js';
import {
  COMMON_OPTIONS,
  SharedNeighbors,
  SIMILAR_OPTIONS,
  type CommonOptions,
  type Match,
  type NeighborCounts,
  type SimilarOptions,
} from './similarity.js';

export interface SimilarNode {
  readonly key: Key;
  readonly score: number;
}

const tallies = new WeakMap<GraphIndex, SharedNeighbors>();

const neighborsOf = ({ positions }: Graph, node: number, way: Way): Uint32Array =>
  positions.listNeighbors(node, way).filter((other) => other !== node);

function withList<T>(
  { positions, directed }: Graph,
  node: number,
  way: Way,
  use: (list: Uint32Array, length: number) => T,
): T {
  if (way !== 'both' || !directed) return positions.withNeighbors(node, way === 'in', use);
  const list = positions.listNeighbors(node, way);
  return use(list, list.length);
}

/**
 * Popular nodes are candidates in query after query, so each way has a direct-mapped cache. A slot holds a node, and 1 more than
 * its bound and its count, or 0 for what is not known yet.
 */
const knownCounts = new WeakMap<ViewMatrix, Partial<Record<Way, Uint32Array>>>();
const MOST_SLOTS = 1 << 19;

function slotFor(slots: Uint32Array, node: number): number {
  const at = 3 * (node & (MOST_SLOTS - 1));
  if (slots[at] !== node) {
    slots[at] = node;
    slots[at + 1] = slots[at + 2] = 0;
  }
  return at;
}

/** Only long lists have their lengths stored, with any self-loop. */
function countsIn(graph: Graph, way: Way): NeighborCounts {
  const { index, directed, matrix } = graph;
  const stored = sidesOfWay(way, directed).flatMap(
    (inbound) => (matrix.isWhole && (inbound && directed ? index.inDegrees : index.outDegrees)) || [],
  );
  const [first, second] = [stored.at(0), stored.at(1)];
  const count = (node: number): number =>
    withList(graph, node, way, (list, length) => length - Number(placeOf(node, list, 0, length) < length));
  if (!matrix.isWhole) return { atLeast: () => 0, exactly: count };
  const ofWays = knownCounts.get(matrix) ?? {};
  knownCounts.set(matrix, ofWays);
  const slots = (ofWays[way] ??= new Uint32Array(3 * Math.min(index.matrix.rows, MOST_SLOTS)));
  return {
    atLeast: (node) =>
      (slots[slotFor(slots, node) + 1] ||= Math.max(first?.of(node) ?? 1, second?.of(node) ?? 1)) - 1,
    exactly: (node) => (slots[slotFor(slots, node) + 2] ||= count(node) + 1) - 1,
  };
}

export function similarPositions(graph: Graph, key: Key, options: SimilarOptions): Match[] {
  const { index } = graph;
  const { by = 'jaccard', direction = 'out' } = options;
  const node = graph.positionOf(key, endOfWay(direction));
  const own = neighborsOf(graph, node, direction);
  const expect = (nodes: () => Iterable<number>, way: Way): void =>
    prefetch(index, nodes, (other) => {
      for (const inbound of sidesOfWay(way, graph.directed))
        graph.positions.prefetchNeighbors([other], inbound);
    });
  expect(() => own, oppositeWay(direction));
  const shared = tallies.get(index) ?? new SharedNeighbors(index.matrix.rows);
  tallies.set(index, shared);
  shared.clear();
  for (const neighbor of own)
    withList(graph, neighbor, oppositeWay(direction), (list, length) =>
      shared.add(neighbor, list, 0, length, by),
    );
  if (!isDistant(index) || by !== 'jaccard')
    return shared.best(node, own, options, countsIn(graph, direction));

  // The lists are fetched in rounds. Each takes the unread ones that could still be among the best, the likeliest first.
  const counts = countsIn(graph, direction);
  const known = new Map<number, number>();
  for (let most = FIRST_ROUND; ; most *= 16) {
    const wanted: number[] = [];
    const best = shared.best(node, own, options, {
      atLeast: () => 0,
      exactly(other) {
        if (!known.has(other) && wanted.length < most) wanted.push(other);
        return known.get(other) ?? Infinity;
      },
    });
    if (wanted.length === 0) return best;
    expect(() => wanted, direction);
    for (const other of wanted) known.set(other, counts.exactly(other));
  }
}

const FIRST_ROUND = 64;

/** The nodes that share the most neighbours with a node, best first. It reads only the lists near the node. */
export function similar(graph: Graph, key: Key, options?: SimilarOptions & EdgeSelection): SimilarNode[] {
  const [view, own] = viewAndOptions(graph, options, SIMILAR_OPTIONS);
  const best = similarPositions(view, key, own);
  prefetchKeys(graph.index, () => best.map(({ node }) => node));
  return best.map(({ node, score }) => ({ key: graph.index.sourceKeys.keyAt(node), score }));
}

export function commonPositions(
  graph: Graph,
  keys: readonly [Key, Key],
  { direction = 'out' }: CommonOptions,
): Uint32Array {
  const [first, second] = readTogether(graph.index, keys, (key) =>
    neighborsOf(graph, graph.positionOf(key, endOfWay(direction)), direction),
  );
  return first.filter((node) => placeOf(node, second, 0, second.length) < second.length);
}

/** The neighbours that two nodes share, in position order. */
export function commonNeighbors(
  graph: Graph,
  first: Key,
  second: Key,
  options?: CommonOptions & EdgeSelection,
): Key[] {
  const [view, own] = viewAndOptions(graph, options, COMMON_OPTIONS);
  const found = commonPositions(view, [first, second], own);
  prefetchKeys(graph.index, () => found);
  return Array.from(found, (node) => graph.index.sourceKeys.keyAt(node));
}
