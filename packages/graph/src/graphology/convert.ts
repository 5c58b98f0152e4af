import { UsageError } from '@k2graph/base';
import type { AbstractGraph, Attributes } from 'graphology-types';
import { checkGraph, type Graph } from '../query/graph.js';
import type { Neighborhood } from '../view/neighborhood.js';
import type { EdgeSelection } from '../view/selection.js';
import { emptyGraphology } from './view.js';

/** graphology keeps nodes and edges in Maps. */
const MOST_IN_GRAPHOLOGY = 2 ** 24;

/**
 * A real graphology graph, which can be changed: of the whole graph, of a neighbourhood, or of a selection's
 * edges with their ends and all nodes that it names. Weights become the `weight` attribute.
 */
export function toGraphology<
  NodeAttributes extends Attributes = Attributes,
  EdgeAttributes extends Attributes = Attributes,
  GraphAttributes extends Attributes = Attributes,
>(
  whole: Graph,
  part: EdgeSelection | Neighborhood = {},
): AbstractGraph<NodeAttributes, EdgeAttributes, GraphAttributes> {
  checkGraph(whole);
  const { order, size, directed, matrix, index } = whole.view('around' in part ? { within: part } : part);
  if (Math.max(size, order) > MOST_IN_GRAPHOLOGY) {
    throw new UsageError(
      `graphology holds up to 2^24 nodes or edges, and this has ${order} and ${size}; select fewer, or use asGraphology`,
    );
  }
  const { keys, attributes } = index;
  const copy = emptyGraphology(directed);
  for (const node of matrix.nodes) copy.addNode(keys.keyAt(node), attributes.of(node));
  for (const scan = matrix.scan(); scan.next();) {
    const source = keys.keyAt(scan.row);
    for (let at = 0; at < scan.length; at++)
      copy.addEdge(source, keys.keyAt(scan.columns[at]), scan.weights && { weight: scan.weights[at] });
  }
  return copy as AbstractGraph<NodeAttributes, EdgeAttributes, GraphAttributes>;
}
