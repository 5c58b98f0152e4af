import assert from 'node:assert/strict';
import { density } from '@k2graph/library';
import { checkOnBothEngines, edgesAmong, graphOnEngine, range } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

test('each pixel holds its own edges, and the pixels add up to the count or the sum', async (t) => {
  const side = fc.option(
    fc.array(
      fc.tuple(fc.nat(200), fc.nat(220)).map((positions) => ({ positions })),
      { maxLength: 4 },
    ),
    { nil: undefined },
  );
  const options = fc.record({
    from: side,
    to: side,
    size: fc.integer({ min: 1, max: 40 }),
    weights: fc.boolean(),
    mirror: fc.boolean(),
  });
  const property = fc.property(
    edgesAmong(fc.nat(199)),
    fc.boolean(),
    options,
    (pairs, directed, { from, to, size, weights, mirror }) => {
      const graph = graphOnEngine(
        pairs.map((pair, index) => [...pair, index / 2 - 9]),
        { directed, weighted: true, nodes: range(200) },
      );
      const { rows, columns, values } = density(graph, { from, to, size, weights, mirror });
      assert.ok(rows.starts.length <= size && columns.starts.length <= size);
      if (directed || !mirror)
        assert.equal(
          values.reduce((sum, value) => sum + value, 0),
          weights ? graph.sumWeights({ from, to }) : graph.countEdges({ from, to }),
        );

      const fits = (selection, node) => !selection || graph.select(selection).has(node);
      const pixelOf = ({ starts }, node) => starts.findLastIndex((start) => start <= node);
      const expected = new Float64Array(values.length);
      for (const { source, target, weight } of graph.edges({ from, to })) {
        const cells = [[source, target], ...(directed ? [] : [[target, source]])]
          .filter(([row, column]) => fits(from, row) && fits(to, column))
          .map(([row, column]) => pixelOf(rows, row) * columns.starts.length + pixelOf(columns, column));
        for (const cell of new Set(mirror ? cells : cells.slice(0, 1)))
          expected[cell] += weights ? weight : 1;
      }
      assert.deepEqual(values, expected);
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 300));
});
