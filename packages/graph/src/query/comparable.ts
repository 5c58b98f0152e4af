import { flag, UsageError } from '@k2graph/base';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import type { Graph } from './graph.js';

/** Refuses two graphs whose nodes or edges cannot be matched. */
export function checkComparable(first: Graph, second: Graph): void {
  if (first.index.mapping !== second.index.mapping) {
    const [one, other] = first.index.mapping === undefined ? [second, first] : [first, second];
    throw new UsageError(
      `${one.index.name} has the keys that its ${flag('mapping')} gave out, and those stand for other nodes in ${other.index.name}, so the two cannot be matched; build both without ${flag('mapping')}`,
    );
  }
  const traits: [(graph: Graph) => boolean, string, string][] = [
    [(graph) => graph.directed, 'is directed', 'is undirected'],
    [(graph) => graph.index.keys instanceof BipartiteKeys, 'is bipartite', 'is not'],
    [(graph) => graph.index.reversedHosts, 'has reversed host names', 'has not'],
  ];
  for (const [has, yes, no] of traits) {
    if (has(first) === has(second)) continue;
    const [one, other] = has(first) ? [first, second] : [second, first];
    throw new UsageError(
      `${one.index.name} ${yes} and ${other.index.name} ${no}, so they cannot be combined; export one and build it like the other`,
    );
  }
}

export const shareNoKey = (first: Graph, second: Graph): string =>
  `${first.index.name} and ${second.index.name} share no key; check that both name their nodes the same way`;
