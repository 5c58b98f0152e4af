import { Ranges, type RowScan } from '@k2graph/k2';
import type { Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';

/** The nodes of an export, numbered from 0 for the formats that know nodes only by number. */
export class ExportedNodes {
  readonly count: number;
  /** The number of the first node of each range. */
  private readonly firstNumbers: number[] = [];

  constructor(readonly positions: Ranges) {
    let count = 0;
    for (const [start, end] of positions) {
      this.firstNumbers.push(count);
      count += end - start;
    }
    this.count = count;
  }

  /** All that a selection names on either side, with or without edges. */
  static of(graph: Graph, { from, to }: PositionSelection): ExportedNodes {
    const all = Ranges.of([[0, graph.order]]);
    return new ExportedNodes(from && to ? from.union(to).intersect(all) : all);
  }

  *[Symbol.iterator](): Iterator<number> {
    for (const [start, end] of this.positions)
      for (let position = start; position < end; position++) yield position;
  }

  numberOf(position: number): number {
    const { bounds } = this.positions;
    let range = 0;
    for (let last = this.firstNumbers.length - 1; range < last;) {
      const probe = (range + last + 1) >> 1;
      if (bounds[2 * probe] <= position) range = probe;
      else last = probe - 1;
    }
    return this.firstNumbers[range] + position - bounds[2 * range];
  }
}

/** Each exported node's successors by number. Undirected edges go both ways. */
export function* successorLists(
  graph: Graph,
  selection: PositionSelection,
  nodes: ExportedNodes,
): Iterable<Uint32Array> {
  const { positions } = graph;
  const inSide = (side: Ranges | undefined, position: number): boolean => side?.has(position) ?? true;
  const { from, to } = selection;
  const scan: RowScan | undefined = graph.directed ? positions.scanEdges(selection) : undefined;
  let more = scan?.next();
  for (const node of nodes) {
    let list: Uint32Array = new Uint32Array(0);
    if (!scan) {
      list = positions.withNeighbors(node, false, (neighbors, length) =>
        neighbors
          .subarray(0, length)
          .filter(
            (other) => (inSide(from, node) && inSide(to, other)) || (inSide(to, node) && inSide(from, other)),
          ),
      );
    } else if (more && scan.row === node) {
      list = scan.columns.slice(0, scan.length);
      more = scan.next();
    }
    if (nodes.count < graph.order)
      for (let at = 0; at < list.length; at++) list[at] = nodes.numberOf(list[at]);
    yield list;
  }
}
