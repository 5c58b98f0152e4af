import { checkChoice, checkInteger, checkProperties, UsageError } from '@k2graph/base';
import { Ranges } from '@k2graph/k2';
import type { AbstractGraph, Attributes } from 'graphology-types';
import type { Key } from '../keys/keys.js';
import { membersOf } from '../query/expected-keys.js';
import { checkGraph, type Graph } from '../query/graph.js';
import { WAYS, type Way } from '../query/position-graph.js';
import type { EdgeSelection } from '../query/selection.js';
import { emptyGraphology } from './view.js';

/** graphology keeps nodes and edges in Maps. */
const MOST_IN_GRAPHOLOGY = 2 ** 24;

/** A node, all within some hops of it, and the edges among those. */
export interface Neighborhood {
  readonly around: Key;
  /** Default 1. */
  readonly hops?: number;
  /** Which edges a hop may follow. Default `both`. */
  readonly direction?: Way;
}

function nodesAround(graph: Graph, neighborhood: Neighborhood): Ranges {
  checkProperties('a neighbourhood', neighborhood, ['around', 'hops', 'direction']);
  const { around, hops = 1, direction = 'both' } = neighborhood;
  if (hops !== Infinity) checkInteger('the number of hops', hops, 0);
  checkChoice('the direction', direction, WAYS);
  const reached = new Set([graph.positionOf(around)]);
  for (let hop = 0, frontier = [...reached]; hop < hops && frontier.length > 0; hop++) {
    const known = reached.size;
    for (const node of frontier)
      graph.positions.forEachNeighbor(node, direction, (neighbor) => reached.add(neighbor));
    frontier = [...reached].slice(known);
  }
  return Ranges.of(Array.from(reached, (node) => [node, node + 1]));
}

/**
 * A real graphology graph, which can be changed: of the whole graph, of a neighbourhood, or of a selection's
 * edges with their ends and all nodes that it names. Weights become the `weight` attribute.
 */
export function toGraphology<
  NodeAttributes extends Attributes = Attributes,
  EdgeAttributes extends Attributes = Attributes,
  GraphAttributes extends Attributes = Attributes,
>(
  graph: Graph,
  part: EdgeSelection | Neighborhood = {},
): AbstractGraph<NodeAttributes, EdgeAttributes, GraphAttributes> {
  checkGraph(graph);
  const around = 'around' in part ? nodesAround(graph, part) : undefined;
  const selection = 'around' in part ? { from: around, to: around } : graph.resolve(part);
  const all = Ranges.of([[0, graph.order]]);
  const nodes = (selection.from ?? selection.to)?.union(selection.to ?? Ranges.of([])).intersect(all) ?? all;
  const edges = graph.positions.countEdges(selection);
  if (Math.max(edges, nodes.size) > MOST_IN_GRAPHOLOGY) {
    throw new UsageError(
      `graphology holds up to 2^24 nodes or edges, and this has ${nodes.size} and ${edges}; select fewer, or use asGraphology`,
    );
  }
  const { keys, attributes } = graph.index;
  const copy = emptyGraphology(graph.directed);
  for (const node of membersOf(nodes, graph.order)) copy.addNode(keys.keyAt(node), attributes.of(node));
  for (const scan = graph.positions.scanEdges(selection); scan.next();) {
    const source = keys.keyAt(scan.row);
    for (let at = 0; at < scan.length; at++)
      copy.mergeEdge(source, keys.keyAt(scan.columns[at]), scan.weights && { weight: scan.weights[at] });
  }
  // A selection with one side names only some of its edges' ends.
  if (copy.order > nodes.size && attributes.columns.length > 0)
    copy.updateEachNodeAttributes((key) => graph.getNodeAttributes(key));
  return copy as AbstractGraph<NodeAttributes, EdgeAttributes, GraphAttributes>;
}
