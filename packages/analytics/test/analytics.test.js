import assert from 'node:assert/strict';
import { isDeepStrictEqual } from 'node:util';
import * as k2graph from '@k2graph/library';
import { graphOnEngine, range } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { peelCores } from '../dist/cores.js';
import { rankPages } from '../dist/ranking/ranking.js';
import { countTriangles } from '../dist/triangles/triangles.js';
import { Scope } from '../dist/scope.js';
import { holds, near } from './model.js';

const { graphFromEdges } = k2graph;
test('components are the classes of mutual reachability', (t) =>
  holds(t, async ({ graph, nodes, hopsFrom }) => {
    for (const [find, way] of [
      [k2graph.weakComponents, 'both'],
      [k2graph.strongComponents, 'out'],
    ]) {
      const reach = new Map(nodes.map((node) => [node, hopsFrom(node, way)]));
      const firsts = nodes.map((node) =>
        nodes.find((other) => reach.get(node).has(other) && reach.get(other).has(node)),
      );
      const classes = [...new Set(firsts)];
      const { count, largest, labels } = await find(graph);
      assert.deepEqual(
        [...labels],
        nodes.map((node, at) => [node, classes.indexOf(firsts[at])]),
      );
      assert.deepEqual(
        [count, largest],
        [
          classes.length,
          Math.max(...classes.map((first) => firsts.filter((other) => other === first).length)),
        ],
      );
    }
  }));

test('distances and paths are the shortest, in any direction', (t) =>
  holds(
    t,
    async ({ graph, nodes, neighbors, hopsFrom }, direction, maxDistance) => {
      const hops = hopsFrom(nodes[0], direction);
      const expected = nodes.map((node) => [node, hops.get(node) <= maxDistance ? hops.get(node) : Infinity]);
      assert.deepEqual([...(await k2graph.distances(graph, nodes[0], { direction, maxDistance }))], expected);
      for (const [node, distance] of expected) {
        const path = await k2graph.shortestPath(graph, nodes[0], node, { direction, maxDistance });
        assert.deepEqual(
          path && [path[0], path.at(-1), path.length - 1],
          distance === Infinity ? undefined : [nodes[0], node, distance],
        );
        assert.ok(
          (path ?? []).every((step, at) => at === 0 || neighbors[direction](path[at - 1]).includes(step)),
        );
      }
    },
    fc.constantFrom('out', 'in', 'both'),
    fc.constantFrom(0, 2, 99),
  ));

test('core numbers are what peeling gives', (t) =>
  holds(t, async ({ graph, nodes, neighbors }) => {
    const cores = new Map();
    for (let left = nodes, k = 0; left.length > 0;) {
      const weak = left.filter(
        (node) => neighbors.both(node).filter((other) => other !== node && left.includes(other)).length <= k,
      );
      for (const node of weak) cores.set(node, k);
      if (weak.length === 0) k++;
      left = left.filter((node) => !weak.includes(node));
    }
    assert.deepEqual(new Map(await k2graph.coreNumbers(graph)), cores);
    assert.deepEqual(new Map(await peelCores(new Scope(graph), {}, 0)), cores);
  }));

test('triangles are counted right, in one pass or in many', (t) =>
  holds(t, async ({ graph, nodes, neighbors }) => {
    const around = new Map(
      nodes.map((node) => [node, [...new Set(neighbors.both(node))].filter((other) => other !== node)]),
    );
    const pairs = nodes.map((node) =>
      around
        .get(node)
        .flatMap((a) => around.get(node).flatMap((b) => (a < b ? [around.get(a).includes(b)] : []))),
    );
    const closed = pairs.map((all) => all.filter(Boolean).length);
    for (const found of [
      await k2graph.triangles(graph),
      await countTriangles(new Scope(graph), {}, graph.order),
    ]) {
      assert.deepEqual([...found.byNode.values], closed);
      assert.deepEqual(
        [...found.clustering.values],
        closed.map((count, at) => count / pairs[at].length || 0),
      );
      assert.equal(found.count, pairs.flat().filter(Boolean).length / 3);
      near(found.transitivity, (3 * found.count) / pairs.flat().length || 0);
    }
  }));

test('stats match plain counts', (t) =>
  holds(t, async ({ graph, nodes, edges, neighbors }) => {
    const stats = await k2graph.graphStats(graph, { top: 3 });
    const links = edges.filter(([a, b]) => a !== b);
    assert.equal(stats.selfLoops, edges.length - links.length);
    assert.equal(stats.dangling, nodes.filter((node) => neighbors.out(node).length === 0).length);
    assert.equal(
      stats.reciprocity,
      links.filter(([a, b]) => neighbors.out(b).includes(a)).length / links.length || 0,
    );
    const degrees = nodes.map((node) => [node, neighbors.in(node).length]);
    assert.deepEqual(stats.inDegree.top, degrees.toSorted((a, b) => b[1] - a[1]).slice(0, 3));
    assert.deepEqual(
      stats.inDegree.distribution.flatMap(([degree, count]) => Array(count).fill(degree)),
      degrees.map((entry) => entry[1]).sort((a, b) => a - b),
    );
  }));

test('PageRank, weighted and personalised, is the fixed point of its equation', (t) =>
  holds(
    t,
    async ({ graph: { directed }, nodes, edges, neighbors }, weighted, personal) => {
      const weightOf = (a, b) => (weighted ? (a + b) % 3 : 1);
      const graph = graphOnEngine(
        edges.map(([a, b]) => [a, b, (a + b) % 3]),
        { directed, nodes, weighted: true },
      );
      const scores = await k2graph.pagerank(graph, {
        weighted,
        alpha: 0.7,
        personalization: personal
          ? [
              [nodes[0], 3],
              [99, 1],
            ]
          : undefined,
      });
      const jump = (node) => (personal ? (3 * (node === nodes[0]) + (node === 99)) / 4 : 1 / nodes.length);
      const total = (node) => neighbors.out(node).reduce((sum, other) => sum + weightOf(node, other), 0);
      const dangling = nodes.reduce((sum, node) => sum + (total(node) === 0 ? scores.get(node) : 0), 0);
      for (const node of nodes) {
        const arriving = neighbors
          .in(node)
          .reduce((sum, other) => sum + ((scores.get(other) * weightOf(other, node)) / total(other) || 0), 0);
        near(scores.get(node), 0.7 * arriving + (0.3 + 0.7 * dangling) * jump(node));
      }
    },
    fc.boolean(),
    fc.boolean(),
  ));

const large = graphFromEdges(range(60_000).map((index) => [(index * 7919) % 9001, (index * index) % 8999]));

test('workers give the very scores that one thread does', async (t) => {
  for (const rank of [
    (graph, options) => rankPages(new Scope(graph), options, 0),
    (...args) => k2graph.hits(...args).then(({ hubs }) => hubs),
  ]) {
    const [alone, shared] = [
      await rank(large, { threads: 1, tolerance: 1e-3 }),
      await rank(large, { threads: 2, tolerance: 1e-3 }),
    ];
    t.true(alone.values.every((score, node) => score === shared.values[node]));
  }
});

test('workers give the very centralities and triangles that one thread does', async (t) => {
  const analyses = [
    async (options) => {
      const { scores, closeness, distribution } = await k2graph.harmonic(large, options);
      return [scores.values, closeness.values, distribution];
    },
    async (options) =>
      (await k2graph.harmonic(large, { ...options, samples: 300, direction: 'both' })).scores.values,
    async (options) => (await k2graph.betweenness(large, { ...options, samples: 40 })).values,
    async (options) =>
      (await k2graph.triangles(large, { ...options, from: { range: [0, 7000] } })).byNode.values,
  ];
  for (const analyse of analyses)
    t.true(isDeepStrictEqual(await analyse({ threads: 3 }), await analyse({ threads: 1 })));
});

test('every analysis reports progress and can be aborted', async (t) => {
  const analyses = [
    'pagerank',
    'hits',
    'weakComponents',
    'strongComponents',
    'coreNumbers',
    'triangles',
    'graphStats',
    'harmonic',
    'betweenness',
    'communities',
  ].map((name) => (options) => k2graph[name](large, options));
  for (const analyse of [...analyses, (options) => k2graph.distances(large, 0, options)]) {
    await t.throwsAsync(analyse({ signal: AbortSignal.abort(new Error('early')) }), { message: 'early' });
    await t.throwsAsync(analyse({ onProgress: ({ done }) => assert.fail(typeof done) }), {
      message: 'number',
    });
  }
});

test('what has no meaning, or does not converge, is an error', async (t) => {
  await t.throwsAsync(k2graph.pagerank(graphFromEdges([[1, 2, -1]], { weighted: true })), {
    message: /negative weights/,
  });
  await t.throwsAsync(k2graph.pagerank(large, { maxIterations: 2 }), { message: /still changed/ });
});

test('a query pool answers in order, with errors in their places', async (t) => {
  const pool = await k2graph.createQueryPool(large, { threads: 2 });
  const queries = range(700).map((key) => ({
    query: 'neighbors',
    key: key === 300 ? 'none' : key,
    in: true,
    id: key,
  }));
  const answers = [];
  for await (const answer of pool.queryAll(queries)) answers.push(answer);
  t.true(answers[300].error instanceof k2graph.NotFoundError);
  t.deepEqual(
    answers.toSpliced(300, 1),
    range(700)
      .toSpliced(300, 1)
      .map((id) => ({ id, result: large.inNeighbors(id) })),
  );
  t.is(
    await pool.query({ query: 'count', from: { range: [5, 50] } }),
    large.countEdges({ from: { range: [5, 50] } }),
  );
  await t.throwsAsync(pool.query({ query: 'count', form: {} }), { instanceOf: k2graph.UsageError });
  await pool.close();
});

test('a query that cannot be cloned gets an error, and the rest go on', async (t) => {
  const pool = await k2graph.createQueryPool(k2graph.graphFromEdges([[1, 2]]), { threads: 1 });
  const answers = [];
  for await (const { result, error } of pool.queryAll([
    { query: 'count' },
    { query: 'count', from: () => 1 },
    { query: 'count' },
  ]))
    answers.push(result ?? error.name);
  await pool.close();
  t.deepEqual(answers, [1, 'UsageError', 1]);
});

test('an option of the wrong type is refused', async (t) => {
  t.throws(() => k2graph.graphFromEdges([[1, 2]], { directed: 'true' }), {
    message: /"directed" must be true or false/,
  });
  await t.throwsAsync(k2graph.pagerank(k2graph.graphFromEdges([[1, 2]]), { onProgress: true }), {
    message: /"onProgress" must be a function/,
  });
});

test('weights of any size give the ranks of their proportions', async (t) => {
  const graphWith = (heavy, light) =>
    k2graph.graphFromEdges(
      [
        [0, 1, heavy],
        [0, 2, heavy],
        [1, 0, light],
        [2, 1, light],
      ],
      { weighted: true },
    );
  const rounded = ({ values }) => Array.from(values, (score) => score.toFixed(3));
  for (const weights of [
    [1e308, 1],
    [1, 1e-310],
    [1e308, 5e-324],
    [1, 1],
  ])
    t.deepEqual(rounded(await k2graph.pagerank(graphWith(...weights))), ['0.388', '0.397', '0.215']);
  const plain = rounded((await k2graph.hits(graphWith(1, 1))).hubs);
  for (const weight of [1.7e308, 5e-324])
    t.deepEqual(rounded((await k2graph.hits(graphWith(weight, weight))).hubs), plain);
});

test('PageRank is the same from held lists as from products', (t) =>
  holds(
    t,
    async ({ graph, nodes }, isPersonal) => {
      const options = { tolerance: 1e-12, personalization: isPersonal ? [[nodes[0], 1]] : undefined };
      const { values } = await rankPages(new Scope(graph), options, 0);
      (await k2graph.pagerank(graph, options)).values.forEach((score, node) => near(score, values[node]));
    },
    fc.boolean(),
  ));
