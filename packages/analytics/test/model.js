/** Small graphs, each with a naive model. */
import assert from 'node:assert/strict';
import { checkOnBothEngines, edgesAmong, graphOnEngine, naiveGraph } from '@k2graph/testing';
import fc from 'fast-check';
import { useAllCores } from '../dist/node.js';

const graphs = fc
  .tuple(fc.oneof(edgesAmong(fc.nat(30), 40), edgesAmong(fc.nat(12), 150)), fc.boolean())
  .map(([pairs, directed]) => {
    const model = naiveGraph(pairs, directed);
    const nodes = [...model.nodes, 99];
    const neighbors = {
      out: model.outNeighbors,
      in: model.inNeighbors,
      both: (node) => [...model.outNeighbors(node), ...(directed ? model.inNeighbors(node) : [])],
    };
    const hopsFrom = (start, way) => {
      const hops = new Map([[start, 0]]);
      for (const [node, distance] of hops)
        for (const next of neighbors[way](node)) if (!hops.has(next)) hops.set(next, distance + 1);
      return hops;
    };
    return {
      graph: graphOnEngine(pairs, { directed, nodes }),
      nodes,
      edges: model.edges,
      neighbors,
      hopsFrom,
    };
  });

/** Runs some work with a budget below any that a user may give. Tests that call this must be serial. */
export async function withMemory(memory, work) {
  useAllCores(() => ({ memory }));
  return work().finally(() => useAllCores());
}

/** Room for all of the lists, for some, and for none. */
const budgets = fc.constantFrom(2 ** 30, 400, 150, 0);

export const holds = (t, assertions, ...more) =>
  t.notThrowsAsync(
    checkOnBothEngines(
      fc.asyncProperty(budgets, graphs, ...more, (memory, ...given) =>
        withMemory(memory, () => assertions(...given)),
      ),
    ),
  );
export const near = (found, expected) =>
  assert.ok(Math.abs(found - expected) < 1e-9, `${found} is not ${expected}`);
