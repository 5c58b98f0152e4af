import { checkProperties, CONTROL_OPTIONS, type Control } from '@k2graph/base';
import { checkGraph, type Graph } from '@k2graph/graph';
import { NodeValues } from './node-values.js';
import { Pacer } from './pacer.js';

/**
 * For each node, the largest k for which it is in a subgraph whose nodes all have degree k or more (Batagelj and
 * Zaveršnik 2003). As in graphology, a directed graph's degree is in plus out. Self-loops are left out.
 */
export async function coreNumbers(graph: Graph, options: Control = {}): Promise<NodeValues<Uint32Array>> {
  checkGraph(graph);
  checkProperties('the options', options, CONTROL_OPTIONS);
  const { order, positions, directed } = graph;
  const pacer = new Pacer(options, { stage: 'cores', total: 2 * order, unit: 'steps' });
  const degrees = new Uint32Array(order);
  for (let node = 0; node < order; node++) {
    const loop = Number(positions.hasEdge(node, node));
    degrees[node] = Math.max(
      0,
      positions.outDegree(node) - loop + (directed ? positions.inDegree(node) - loop : 0),
    );
    if (pacer.tick(0)) await pacer.pause(node);
  }

  // The nodes stay sorted by their remaining degree, and `starts` says where each degree begins.
  const starts = new Uint32Array(degrees.reduce((most, degree) => Math.max(most, degree), 0) + 1);
  for (let node = 0; node < order; node++) starts[degrees[node]]++;
  for (let degree = 1; degree < starts.length; degree++) starts[degree] += starts[degree - 1];
  const [sorted, places] = [new Uint32Array(order), new Uint32Array(order)];
  for (let node = order - 1; node >= 0; node--) sorted[(places[node] = --starts[degrees[node]])] = node;

  let [core, work] = [0, 0];
  const loseEdge = (node: number): void => {
    work++;
    if (degrees[node] <= core) return;
    const front = starts[degrees[node]--]++;
    const other = sorted[front];
    sorted[(places[other] = places[node])] = other;
    sorted[(places[node] = front)] = node;
  };
  for (let place = 0; place < order; place++) {
    [core, work] = [degrees[sorted[place]], 0];
    positions.forEachNeighbor(sorted[place], 'both', loseEdge);
    if (pacer.tick(work)) await pacer.pause(order + place);
  }
  return new NodeValues(graph, degrees);
}
