import type { WritableGraph } from '@k2graph/formats';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import type { Graph } from '../query/graph.js';

/** For a bipartite graph written whole, the number of rows: it goes back to being a rectangle. */
function rectangleRows({ index: { keys, directed }, order }: Graph): number | undefined {
  // A square would read back as one id space, and an empty side is no matrix.
  return keys instanceof BipartiteKeys &&
    directed &&
    order === keys.count &&
    ![0, order / 2, order].includes(keys.rows)
    ? keys.rows
    : undefined;
}

/** Each node's successors by number. Undirected edges go both ways. */
function* successorLists({ matrix, positions, directed }: Graph): Iterable<Uint32Array> {
  const { nodes } = matrix;
  const scan = directed ? matrix.scan() : undefined;
  let more = scan?.next();
  for (const node of nodes) {
    let list: Uint32Array = new Uint32Array(0);
    if (!scan) list = positions.listNeighbors(node, 'out');
    else if (more && scan.row === node) {
      list = scan.columns.slice(0, scan.length);
      more = scan.next();
    }
    yield nodes.isFull ? list : list.map((position) => nodes.numberOf(position));
  }
}

/** A graph as the writers of other formats take it. Its nodes and its size are found only if a format needs them. */
export function asWritable(graph: Graph): WritableGraph {
  const { directed, weighted, matrix } = graph;
  const { keys, attributes } = graph.index;
  return {
    directed,
    weighted,
    keys,
    attributes,
    hasNamedKeys: keys.type === 'text' || keys instanceof BipartiteKeys,
    get nodes() {
      return matrix.nodes;
    },
    get rectangleRows() {
      return rectangleRows(graph);
    },
    countEdges: () => matrix.size,
    scanEdges: () => matrix.scan(),
    successorLists: () => successorLists(graph),
  };
}
