import { OverflowError } from '@k2graph/base';
import type { EdgeSelection, Graph } from '@k2graph/graph';
import { notice, print } from './output.js';

export function noticePrecision(graph: Graph, terms: number): void {
  if (graph.info().weights?.exactSums !== false) return;
  const bound = (Math.max(1, terms) * 2 ** -53).toExponential(0);
  notice(
    `these weights are added in floating point, so a sum may be off by ${bound} of the sum of their magnitudes`,
  );
}

/** Text has room for an integer sum that a JavaScript number has not. */
export function printSum(graph: Graph, selection: EdgeSelection): void {
  try {
    print(graph.sumWeights(selection));
  } catch (error) {
    if (!(error instanceof OverflowError) || error.exact === undefined) throw error;
    print(String(error.exact));
  }
  noticePrecision(graph, graph.countEdges(selection));
}
