/** Products for weights whose sums or inverses would overflow. They scale each edge first, on the caller's thread. */

import type { Graph } from '@k2graph/graph';
import { EDGES_A_BAND, type Pacer } from '../pacer.js';
import { bandsFor } from '../workers/bands.js';
import type { Multiplier } from './product.js';

const isExtreme = (weight: number): boolean => weight > 1e100 || (weight > 0 && weight < 1e-100);

async function forEachArc(
  { index: { matrix, directed } }: Graph,
  pacer: Pacer,
  visit: (source: number, target: number, weight: number) => void,
): Promise<void> {
  for (const rows of bandsFor(matrix, 'rows')) {
    matrix.forEachBatch({ rows }, true, (cells, count, weights) => {
      for (let at = 0; at < count; at++) {
        const [row, column] = [cells[2 * at], cells[2 * at + 1]];
        visit(row, column, weights[at]);
        if (!directed && row !== column) visit(column, row, weights[at]);
      }
    });
    if (pacer.tick(EDGES_A_BAND)) await pacer.pause();
  }
}

/** Divides each weight by the greatest of its source, or of the graph. Undefined where the plain product is safe. */
export async function scaledMultiplier(
  graph: Graph,
  by: 'source' | 'graph',
  pacer: Pacer,
): Promise<Multiplier | undefined> {
  const { least, most } = graph.matrix.weights.coding.survey;
  if (!isExtreme(most) && (by === 'graph' || least >= 1e-100)) return undefined;
  const greatest = new Float64Array(graph.order);
  if (by === 'graph') greatest.fill(most);
  else
    await forEachArc(
      graph,
      pacer,
      (source, _, weight) => (greatest[source] = Math.max(greatest[source], weight)),
    );
  if (!greatest.some(isExtreme)) return undefined;
  const [x, y] = [0, 1].map(() => new Float64Array(graph.order));
  const multiply = (inbound: boolean): Promise<void> => {
    y.fill(0);
    return forEachArc(graph, pacer, (source, target, weight) => {
      if (weight > 0)
        y[inbound ? target : source] += (weight / greatest[source]) * x[inbound ? source : target];
    });
  };
  return { x, y, multiply };
}
