/** What callers get wrong must be refused, and never answered for something else. */
import { inspect } from 'node:util';
import { asGraphology, toGraphology } from '@k2graph/graph/graphology';
import { fromGraphology } from '@k2graph/indexer/node';
import { edgeList, failureOf } from '@k2graph/testing';
import test from 'ava';
import Graphology from 'graphology';
import * as k2graph from '../dist/index.js';

const { graphFromEdges, InputError, OverflowError, UsageError } = k2graph;
const graph = graphFromEdges([
  [1, 2],
  [2, 3],
]);

test('a path, a promise or a view in the place of a graph is named as such', async (t) => {
  const names =
    'pagerank hits weakComponents strongComponents coreNumbers triangles graphStats distances shortestPath ' +
    'countBlocks density exportGraph createQueryPool union intersect difference transpose subgraph';
  for (const call of [asGraphology, toGraphology, ...names.split(' ').map((name) => k2graph[name])]) {
    for (const [wrong, message] of [
      ['web.k2g', /the string "web.k2g"/],
      [Promise.resolve(graph), /needs "await"/],
      [asGraphology(graph), /a graphology graph or view/],
    ])
      await t.throwsAsync(async () => call(wrong), { instanceOf: UsageError, message }, call.name);
  }
});

test('edges in memory keep their weights unless told not to', (t) => {
  const edges = [[1, 2], { source: 2, target: 3, weight: 9 }, [3, 1]];
  t.deepEqual(edgeList(graphFromEdges(edges)).flat(), [1, 2, 1, 2, 3, 9, 3, 1, 1]);
  t.false(graphFromEdges(edges, { weighted: false }).weighted);
  for (const edge of [[1, NaN], [1, 2 ** 53], [1n, 2n], { from: 1, to: 2 }, '12', null, [1, 2, 'heavy']])
    t.throws(() => graphFromEdges([edge]), { instanceOf: InputError });
  const source = new Graphology();
  source.mergeEdge('a', 'b', { weight: 2 });
  t.throws(() => fromGraphology(source, { weight: 'wt' }), { message: /no edge has the attribute "wt"/ });
});

test('a misspelt side is not taken for all nodes', async (t) => {
  const some = graph.select({ keys: [1] });
  t.throws(() => graph.positions.countEdges({ form: some }), { instanceOf: UsageError });
  t.throws(() => graph.positions.countEdges({ from: { keys: [1] } }), { instanceOf: UsageError });
  t.throws(() => graph.index.matrix.count({ row: some }), { instanceOf: RangeError });
  await t.throwsAsync(k2graph.pagerank(graph, { personalization: { 1: 1 } }), { instanceOf: UsageError });
});

test('printing a graph or a result leaves the index out', async (t) => {
  const hops = await k2graph.distances(graph, 1);
  t.is(JSON.stringify(hops), '[[1,0],[2,1],[3,2]]');
  t.notRegex(inspect([graph, hops], { depth: 9 }), /sections|topology/);
});

test('in a pool, a query that cannot be sent fails alone, and an overflow keeps its sum', async (t) => {
  const heavy = graphFromEdges([1, 2, 3].map((target) => [0, target, 2 ** 52 + 1]));
  const pool = await k2graph.createQueryPool(heavy, { threads: 1 });
  t.teardown(() => pool.close());
  const answers = [];
  for await (const { result, error } of pool.queryAll([
    { query: 'count', from: heavy.select({ keys: [0] }) },
    { query: 'count' },
  ]))
    answers.push(result ?? error.name);
  t.deepEqual(answers, ['UsageError', 3]);
  const error = await failureOf(pool.query({ query: 'sum' }));
  t.true(error instanceof OverflowError);
  t.is(error.exact, 3n * (2n ** 52n + 1n));
});
