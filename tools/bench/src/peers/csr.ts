import type { Graph } from '@k2graph/library';

/** Adjacency lists in two typed arrays: no compression, and so the practical limit of speed. */
export class Csr {
  private readonly starts: Uint32Array;
  private readonly neighbors: Uint32Array;

  constructor({ order, size, positions }: Graph, inbound: boolean) {
    this.starts = new Uint32Array(order + 1);
    this.neighbors = new Uint32Array(size);
    for (let node = 0; node < order; node++) {
      const rest = this.neighbors.subarray(this.starts[node]);
      this.starts[node + 1] =
        this.starts[node] +
        (inbound ? positions.readInNeighbors(node, rest) : positions.readOutNeighbors(node, rest));
    }
  }

  /** As `Graph.outNeighbors` gives them. */
  list(node: number): number[] {
    const start = this.starts[node];
    const list = new Array<number>(this.starts[node + 1] - start);
    for (let at = 0; at < list.length; at++) list[at] = this.neighbors[start + at];
    return list;
  }

  /** As `PositionGraph.readOutNeighbors` gives them. */
  read(node: number, out: Uint32Array): number {
    const start = this.starts[node];
    const length = this.starts[node + 1] - start;
    for (let at = 0; at < length; at++) out[at] = this.neighbors[start + at];
    return length;
  }
}
