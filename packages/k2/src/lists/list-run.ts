import type { DecodedLists } from './list-format.js';

/** Nodes that follow each other this often are being read in order. */
const LEAST_STREAK = 4;
const MOST_NODES = 256;

/**
 * The decoded lists of the next few nodes, for a caller who reads nodes in order. Reading each alone would decode its
 * group from the start again.
 */
export class ListRun {
  /** The list of the node `first + i` is `values[starts[i], starts[i + 1])`. */
  readonly starts = new Uint32Array(MOST_NODES + 1);
  values = new Uint32Array(0);
  first = 0;
  length = 0;
  private last = 0;
  private streak = 0;

  /** Notes that a node is read, and says how many from it on are worth decoding: no more than have been used. */
  follow(node: number): number {
    this.streak = node > this.last && node <= this.last + 2 ? Math.min(MOST_NODES, this.streak + 1) : 0;
    this.last = node;
    return this.streak < LEAST_STREAK ? 0 : this.streak;
  }

  has(node: number): boolean {
    return node >= this.first && node < this.first + this.length;
  }

  keep(first: number, length: number, found: DecodedLists): void {
    const { nodes } = found;
    if (found.length > this.values.length) this.values = new Uint32Array(2 * found.length);
    const { starts, values } = this;
    for (let node = 0, at = 0; node < length; starts[++node] = at)
      for (; at < found.length && nodes[at] === first + node; at++) values[at] = found.values[at];
    this.first = first;
    this.length = length;
  }
}
