import type { NodeSet } from '@k2graph/graph';
import { sharedBuffer } from '@k2graph/storage';
import { popcount } from '@k2graph/succinct';

/** A view's nodes, numbered from 0, in memory that threads share. */
export interface Numbering {
  /** Each one's position. */
  readonly members: Uint32Array;
  /** For each 32 positions from the first member's on: a bit for each member, and then the number of members before them. */
  readonly ranks: Int32Array;
}

export function numberingOf(nodes: NodeSet): Numbering {
  const members = new Uint32Array(sharedBuffer(4 * nodes.size));
  nodes.writeTo(members);
  const ranks = new Int32Array(
    sharedBuffer(8 * Math.floor(((members.at(-1) ?? 0) - (members.at(0) ?? 0)) / 32 + 1)),
  );
  for (let node = members.length - 1; node >= 0; node--) {
    const offset = members[node] - members[0];
    ranks[2 * (offset >>> 5)] |= 1 << offset;
    ranks[2 * (offset >>> 5) + 1] = node;
  }
  return { members, ranks };
}

/** Replaces the positions of some members by their numbers. */
export function renumberPositions(
  { members, ranks }: Numbering,
  positions: Uint32Array,
  count: number,
): void {
  const first = members[0];
  for (let at = 0; at < count; at++) {
    const offset = positions[at] - first;
    const word = 2 * (offset >>> 5);
    positions[at] = ranks[word + 1] + popcount(ranks[word] & ~(-1 << offset));
  }
}
