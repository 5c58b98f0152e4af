import { option, type OptionsOf } from '@k2graph/base';
import { Ranges } from '@k2graph/k2';
import { findKey } from '../keys/find-key.js';
import type { Key } from '../keys/keys.js';
import { readTogether } from '../query/prefetch.js';
import { NodeSet } from './node-set.js';
import type { ViewMatrix } from './view-matrix.js';

export const WAYS = ['out', 'in', 'both'] as const;
/** Which way edges are followed. */
export type Way = (typeof WAYS)[number];

export const oppositeWay = (way: Way): Way => (way === 'both' ? way : way === 'in' ? 'out' : 'in');

/** For each side of a node that a way looks at, whether its edges come in. */
export const sidesOfWay = (way: Way, directed: boolean): boolean[] =>
  way === 'both' && directed ? [false, true] : [way === 'in'];

/** Some nodes, and all within so many hops of them. */
export interface Neighborhood {
  readonly around: Key | readonly Key[];
  /** Default 1. */
  readonly hops?: number;
  /** Which edges a hop may follow. Default `both`. */
  readonly direction?: Way;
}

export const NEIGHBORHOOD_OPTIONS: OptionsOf<Neighborhood> = {
  around: option.oneOrMore(option.key()),
  hops: option.integer(0, Infinity),
  direction: option.choice(WAYS),
};

const rangesOf = (nodes: Iterable<number>): Ranges =>
  Ranges.of(Array.from(nodes, (node) => [node, node + 1]));

/** Each hop reads the lists of all its nodes together. */
export function nodesAround(
  view: ViewMatrix,
  { around, hops = 1, direction = 'both' }: Neighborhood,
): Ranges {
  const { index } = view;
  const reached = new NodeSet(index.matrix.rows);
  let frontier = readTogether(index, [around].flat(), (key) => findKey(index.name, index.keys, key));
  for (const node of frontier) reached.add(node);
  for (let hop = 0; hop < hops && frontier.length > 0; hop++) {
    const [nodes, next] = [rangesOf(frontier), Array<number>()];
    const parts = sidesOfWay(direction, index.directed).map((inbound) => view.incident(nodes, inbound));
    readTogether(index, parts, (part) => part.prefetch());
    for (const part of parts)
      part.forEachBatch(false, (cells, count) => {
        for (let at = 0; at < 2 * count; at++) if (reached.add(cells[at])) next.push(cells[at]);
      });
    frontier = next;
  }
  return rangesOf(reached);
}
