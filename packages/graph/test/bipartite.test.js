/** Rows and columns have ids of their own, so a bare id must never land on the wrong side. */
import { join } from 'node:path';
import {
  distances,
  exportGraph,
  openGraph,
  pagerank,
  shortestPath,
  subgraph,
  UsageError,
} from '@k2graph/library';
import { build, freshFolder } from '@k2graph/testing';
import test from 'ava';

const TEXT = '% bip\n1 1\n2 2\n3 3\n1 3\n';

test('a range with an open end stays on its side', async (t) => {
  for (const directed of [true, false]) {
    const { graph } = await build(TEXT, { directed });
    t.is(graph.countEdges({ from: { range: [3] } }), 1);
    t.is(graph.countEdges({ to: { range: [null, 2] } }), 1);
    t.deepEqual([...graph.nodes(graph.select({ range: [3] }, 'source'))], ['row:3']);
    t.is([...graph.nodes()].length, 6);
  }
});

test('a bare id is refused where nothing gives its side', async (t) => {
  const { graph } = await build(TEXT);
  const scores = await pagerank(graph);
  t.true(scores.get('column:3') > scores.get('row:3'));
  t.throws(() => scores.get(3), { instanceOf: UsageError, message: /row:3 or column:3/ });
  t.throws(() => graph.select({ keys: [1] }), { instanceOf: UsageError });
  t.throws(() => graph.select({ range: [1, 2] }), { instanceOf: UsageError });
  t.is(graph.countEdges({ to: graph.select({ keys: [3] }, 'target') }), 2);
  t.is(graph.countEdges({ to: graph.select({ keys: ['column:3'] }) }), 2);
});

test('a search against the edges starts at a column', async (t) => {
  const { graph } = await build(TEXT);
  t.deepEqual(await shortestPath(graph, 3, 1, { direction: 'in' }), ['column:3', 'row:1']);
  t.deepEqual((await distances(graph, 3, { direction: 'in' })).top(Infinity), [
    ['row:1', 1],
    ['row:3', 1],
    ['column:3', 0],
  ]);
});

test('a graph with only one side can be exported', async (t) => {
  const { graph } = await build(TEXT);
  const [index, output] = ['part.k2g', 'part.mtx'].map((name) => join(freshFolder(), name));
  await subgraph(graph, { from: { keys: [] }, to: { keys: [1, 2] } }, index);
  const part = await openGraph(index);
  t.is((await exportGraph(part, output)).files.length, 2);
  await t.throwsAsync(exportGraph(part, output, { labels: output }), { message: /two of the outputs/ });
});
