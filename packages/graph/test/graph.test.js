import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { NotFoundError, UsageError } from '@k2graph/library';
import {
  build,
  checkOnBothEngines,
  compareKeys,
  edgeList,
  fileWith,
  integerEdges,
  naiveGraph,
  range,
  textEdges,
  tinyBudgets,
  tsv,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

const anyEdges = fc.oneof(integerEdges, textEdges);
const layouts = fc.record({
  directed: fc.boolean(),
  degrees: fc.boolean(),
  countLevels: fc.constantFrom(0, 1, 8),
  shape: fc.record({ upperK: fc.constantFrom(2, 4, 8), leafSide: fc.constantFrom(2, 4, 8) }),
});

test.serial('every query matches a naive graph', async (t) => {
  const picks = fc.array(fc.nat(), { minLength: 6, maxLength: 6 });
  const property = fc.asyncProperty(
    anyEdges,
    layouts,
    tinyBudgets,
    picks,
    async (pairs, options, budget, picked) => {
      const { graph, report } = await build(tsv(pairs), options, budget);
      const model = naiveGraph(pairs, options.directed);
      assert.deepEqual([...graph.nodes()], model.nodes);
      assert.deepEqual(edgeList(graph), model.edges);
      assert.deepEqual(
        [report.lines, report.edges, report.repeats],
        [pairs.length, graph.size, pairs.length - graph.size],
      );
      for (const key of model.nodes) {
        const [outbound, inbound] = [model.outNeighbors(key), model.inNeighbors(key)];
        assert.deepEqual([graph.outNeighbors(key), graph.outDegree(key)], [outbound, outbound.length]);
        assert.deepEqual([graph.inNeighbors(key), graph.inDegree(key)], [inbound, inbound.length]);
        assert.deepEqual(
          model.nodes.filter((other) => graph.hasEdge(key, other)),
          outbound,
        );
      }
      if (graph.order === 0) return;

      const [a, b, c, d, e, f] = picked.map((pick) => model.nodes[pick % graph.order]);
      const within = (key, start, end) => compareKeys(start, key) <= 0 && compareKeys(key, end) < 0;
      const selection = { from: [{ range: [a, b] }, { range: [c, d] }, { keys: [e] }], to: { range: [f] } };
      const expected = model.selected(
        (key) => within(key, a, b) || within(key, c, d) || key === e,
        (key) => compareKeys(f, key) <= 0,
      );
      assert.deepEqual(edgeList(graph, selection), expected);
      assert.equal(graph.countEdges(selection), expected.length);
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 150));
});

test.serial('the bytes depend on neither the budget nor the order of the lines', async (t) => {
  const cases = anyEdges.chain((pairs) =>
    fc.tuple(fc.constant(pairs), fc.shuffledSubarray(pairs, { minLength: pairs.length })),
  );
  const property = fc.asyncProperty(
    cases,
    layouts,
    tinyBudgets,
    async ([pairs, shuffled], options, budget) => {
      assert.deepEqual(
        (await build(tsv(shuffled), options, budget)).bytes,
        (await build(tsv(pairs), options)).bytes,
      );
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property));
});

test.serial('input order numbers text keys as they first appear', async (t) => {
  const property = fc.asyncProperty(textEdges, tinyBudgets, async (pairs, budget) => {
    const { graph } = await build(tsv(pairs), { order: 'input' }, budget);
    const model = naiveGraph(pairs);
    assert.deepEqual([...graph.nodes()], [...new Set(pairs.flat())]);
    for (const key of model.nodes)
      assert.deepEqual(graph.outNeighbors(key).sort(compareKeys), model.outNeighbors(key));
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 40));
});

test('degrees are right on both sides of a stripe boundary', async (t) => {
  const pairs = range(70_000).flatMap((node) => [
    [node, (node * 7) % 70_000],
    [node, 65_536],
  ]);
  const { graph } = await build(tsv(pairs));
  t.deepEqual(
    [65_535, 65_536, 69_999].map((node) => graph.outDegree(node)),
    [2, 2, 2],
  );
  t.is(graph.inDegree(65_536), 70_000);
  t.is(graph.inNeighbors(65_536).length, 70_000);
});

test('ids with gaps make no phantom nodes, and range bounds need not be nodes', async (t) => {
  const { graph } = await build('10 20\n20 9000000000\n');
  t.deepEqual(
    [graph.order, graph.hasNode(11), graph.hasNode('20'), graph.hasNode('020')],
    [3, false, true, false],
  );
  t.is(graph.countEdges({ from: { range: [11, 21] }, to: { range: [21, Infinity] } }), 1);
  t.throws(() => graph.outNeighbors(11), { instanceOf: NotFoundError, message: /no node "11"/ });
});

test('a misspelt or unsuitable selection is refused, not ignored', async (t) => {
  const [numbers, text] = [(await build('1 2\n')).graph, (await build('a b\n')).graph];
  const calls = [
    () => numbers.countEdges({ source: { range: [0, 1] } }),
    () => numbers.countEdges({ from: { rnage: [0, 1] } }),
    () => numbers.countEdges({ from: {} }),
    () => numbers.countEdges({ from: [0, 1] }),
    () => numbers.countEdges({ from: { range: ['a'] } }),
    () => numbers.countEdges({ from: { prefix: '1' } }),
    () => text.countEdges({ from: { range: [1, 2] } }),
    () => text.countEdges({ from: { prefix: undefined } }),
  ];
  for (const call of calls) t.throws(call, { instanceOf: UsageError });
});

test('queries nest and interleave', async (t) => {
  const pairs = range(40).flatMap((node) => [1, 2, 3].map((step) => [node, (node * step + 1) % 40]));
  const { graph } = await build(tsv(pairs));
  const model = naiveGraph(pairs);
  const paths = [];
  for (const { source, target } of graph.edges()) {
    graph.positions.forEachNeighbor(target, 'out', (middle) => {
      graph.positions.forEachNeighbor(middle, 'in', (last) => paths.push([source, middle, last]));
    });
  }
  const expected = model.edges.flatMap(([source, target]) =>
    model
      .outNeighbors(target)
      .flatMap((middle) => model.inNeighbors(middle).map((last) => [source, middle, last])),
  );
  t.is(paths.join(' '), expected.join(' '));
});

test.serial('a reordered graph is the same graph, in the same bytes whatever the budget', async (t) => {
  const settings = fc.record({
    order: fc.constantFrom('bfs', 'bisection'),
    directed: fc.boolean(),
    weighted: fc.boolean(),
  });
  const property = fc.asyncProperty(anyEdges, settings, tinyBudgets, async (pairs, options, budget) => {
    const canonical = (graph, keyOf) =>
      edgeList(graph)
        .map(([a, b, weight]) =>
          [(options.directed ? (ends) => ends : (ends) => ends.sort())([keyOf(a), keyOf(b)]), weight].join(),
        )
        .sort();
    const expected = canonical((await build(tsv(pairs), { ...options, order: 'key' })).graph, String);
    const { graph, bytes } = await build(tsv(pairs), options, budget);
    assert.deepEqual(canonical(graph, String), expected);
    assert.deepEqual(
      [...graph.nodes()].map((key) => graph.positionOf(key)),
      range(graph.order),
    );
    assert.ok(bytes.equals((await build(tsv(pairs.toReversed()), options)).bytes));

    const mapping = fileWith('');
    const adopted = await build(tsv(pairs), { ...options, mapping });
    const oldKeys = readFileSync(mapping, 'utf8').split('\n');
    assert.deepEqual(
      canonical(adopted.graph, (id) => oldKeys[id]),
      expected,
    );
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 30));
});
