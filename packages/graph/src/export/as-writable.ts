import type { WritableGraph } from '@k2graph/formats';
import type { Ranges, RowScan } from '@k2graph/k2';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import { testOf } from '../query/edge-filter.js';
import type { Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';
import type { ExportedNodes } from './exported-nodes.js';

/** For a bipartite graph written whole, the number of rows: it goes back to being a rectangle. */
function rectangleRows(graph: Graph, nodes: ExportedNodes): number | undefined {
  const { keys } = graph.index;
  // A square would read back as one id space, and an empty side is no matrix.
  return keys instanceof BipartiteKeys &&
    graph.directed &&
    nodes.count === graph.order &&
    ![0, graph.order / 2, graph.order].includes(keys.rows)
    ? keys.rows
    : undefined;
}

/** Each exported node's successors by number. Undirected edges go both ways. */
function* successorLists(
  graph: Graph,
  selection: PositionSelection,
  nodes: ExportedNodes,
): Iterable<Uint32Array> {
  const { positions } = graph;
  const inSide = (side: Ranges | undefined, position: number): boolean => side?.has(position) ?? true;
  const { from, to } = selection;
  const passes = testOf(graph.index, selection) ?? ((): boolean => true);
  const scan: RowScan | undefined = graph.directed ? positions.scanEdges(selection) : undefined;
  let more = scan?.next();
  for (const node of nodes) {
    let list: Uint32Array = new Uint32Array(0);
    if (!scan) {
      list = positions.withNeighbors(node, false, (neighbors, length) =>
        neighbors
          .subarray(0, length)
          .filter(
            (other) =>
              ((inSide(from, node) && inSide(to, other)) || (inSide(to, node) && inSide(from, other))) &&
              passes(node, other),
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

/** A selection of a graph, as the writers of other formats take it. */
export function asWritable(graph: Graph, selection: PositionSelection, nodes: ExportedNodes): WritableGraph {
  const { directed, weighted, positions } = graph;
  const { keys } = graph.index;
  return {
    directed,
    weighted,
    keys,
    nodes,
    attributes: graph.index.attributes,
    hasNamedKeys: keys.type === 'text' || keys instanceof BipartiteKeys,
    rectangleRows: rectangleRows(graph, nodes),
    countEdges: () => positions.countEdges(selection),
    scanEdges: () => positions.scanEdges(selection),
    successorLists: () => successorLists(graph, selection, nodes),
  };
}
