import assert from 'node:assert/strict';
import { setImmediate } from 'node:timers/promises';
import * as k2graph from '@k2graph/library';
import { graphOnEngine, range, seededRandom } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { Workspace } from '../dist/workspace.js';
import { holds, near, withMemory } from './model.js';

const { graphFromEdges } = k2graph;
test.serial('components are the classes of mutual reachability', (t) =>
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
  }),
);

test.serial('distances and paths are the shortest, in any direction', (t) =>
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
  ),
);

test.serial('core numbers are what peeling gives', (t) =>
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
  }),
);

test.serial('triangles are counted right', (t) =>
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
    const found = await k2graph.triangles(graph);
    assert.deepEqual([...found.byNode.values], closed);
    assert.deepEqual(
      [...found.clustering.values],
      closed.map((count, at) => count / pairs[at].length || 0),
    );
    assert.equal(found.count, pairs.flat().filter(Boolean).length / 3);
    near(found.transitivity, (3 * found.count) / pairs.flat().length || 0);
  }),
);

test.serial('stats match plain counts', (t) =>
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
  }),
);

test.serial('PageRank, weighted and personalised, is the fixed point of its equation', (t) =>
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
  ),
);

const large = graphFromEdges(range(60_000).map((index) => [(index * 7919) % 9001, (index * index) % 8999]));

const random = seededRandom(3);
const skewed = () => Math.floor(6000 * random() ** 3);
const weighted = graphFromEdges(range(30_000).map(() => [skewed(), skewed(), 1 + Math.floor(4 * random())]));
const ANALYSES = {
  pagerank: [{}, { weighted: false, direction: 'in', seeds: { range: [0, 9] } }],
  hits: [{}],
  weakComponents: [{}, { minWeight: 4 }],
  strongComponents: [{}],
  coreNumbers: [{}],
  graphStats: [{}],
  triangles: [{}, { from: { range: [0, 700] } }],
  harmonic: [{ log2m: 4 }, { samples: 300, direction: 'both' }, { samples: 6, weighted: true }],
  betweenness: [{ samples: 12 }, { samples: 6, weighted: true }],
  communities: [{}, { weighted: false }],
  distances: [{}, { direction: 'both' }],
};

for (const [name, variants] of Object.entries(ANALYSES))
  test.serial(`${name} gives the very same on any number of threads, and with any budget`, async (t) => {
    for (const options of variants) {
      const run = async (threads) =>
        JSON.stringify(
          await k2graph[name](weighted, ...(name === 'distances' ? [0] : []), { ...options, threads }),
        );
      const expected = await run(1);
      t.true((await run(3)) === expected);
      t.true((await withMemory(70_000, () => run(2))) === expected);
    }
  });

test.serial('a graph keeps its lists within the budget, until it is closed', async (t) => {
  const graph = graphFromEdges(range(60_000).map((at) => [at % 9001, (at * at) % 8999]));
  const { held } = Workspace.of(graph.index);
  await k2graph.weakComponents(graph);
  t.true(held.bytes > 4 * graph.size);
  await k2graph.weakComponents(graph, { memory: '128K' });
  t.true(held.bytes > 2 ** 16 && held.bytes <= 2 ** 17);
  graph.close();
  await setImmediate();
  t.is(held.bytes, 0);
});

test.serial('seeds are an even personalization, and direction "in" ranks the reversed graph', (t) =>
  holds(
    t,
    async ({ graph, nodes, edges }, bound) => {
      const reversed = graphOnEngine(
        edges.map(([a, b]) => [b, a]),
        { directed: graph.directed, nodes },
      );
      const personalization = nodes.filter((node) => node >= bound).map((node) => [node, 1]);
      const { values } = await k2graph.pagerank(reversed, { personalization });
      const found = await k2graph.pagerank(graph, { seeds: { range: [bound] }, direction: 'in' });
      found.values.forEach((score, node) => near(score, values[node]));
    },
    fc.nat(30),
  ),
);

test.serial('HITS gives the leading singular vectors', (t) =>
  holds(t, async ({ graph, nodes, edges, neighbors }) => {
    if (edges.length === 0) return;
    const { hubs, authorities } = await k2graph.hits(graph);
    const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);
    const step = (scoreOf, way) => {
      const sums = nodes.map((node) => total(neighbors[way](node).map(scoreOf)));
      return new Map(nodes.map((node, at) => [node, sums[at] / total(sums)]));
    };
    const twice = (given) => {
      const back = step((node) => given.get(node), 'out');
      return step((node) => back.get(node), 'in');
    };
    const next = twice(authorities);
    for (const node of nodes)
      assert.ok(authorities.get(node) >= 0 && Math.abs(next.get(node) - authorities.get(node)) < 1e-7);
    // Any eigenvector is a fixed point, but only a leading one grows as fast as any other vector.
    const growth = (given) =>
      total(nodes.map((node) => total(neighbors.out(node).map((other) => given.get(other))) ** 2)) /
      total(nodes.map((node) => given.get(node) ** 2));
    let powered = new Map(nodes.map((node) => [node, 1]));
    for (const _ of range(30)) powered = twice(powered);
    assert.ok(growth(authorities) > growth(powered) - 1e-6);
    const expected = graph.directed ? step((node) => authorities.get(node), 'out') : authorities;
    for (const node of nodes) assert.ok(Math.abs(hubs.get(node) - expected.get(node)) < 1e-7);
  }),
);

test.serial('HITS converges where the two leading values are close', async (t) => {
  const stars = [...range(100).map((leaf) => [0, 2 + leaf]), ...range(101).map((leaf) => [1, 200 + leaf])];
  const { hubs } = await k2graph.hits(graphFromEdges(stars));
  t.true(hubs.get(0) < 1e-9 && hubs.get(1) > 1 - 1e-9);
  const path = await k2graph.hits(
    graphFromEdges(
      range(199).map((node) => [node, node + 1]),
      { directed: false },
    ),
  );
  const sines = range(200).map((node) => Math.sin((Math.PI * (node + 1)) / 201));
  const total = sines.reduce((sum, sine) => sum + sine);
  t.true(sines.every((sine, node) => Math.abs(path.hubs.get(node) - sine / total) < 1e-8));
  t.deepEqual(path.hubs.values, path.authorities.values);
});

test.serial('every analysis reports progress and can be aborted', async (t) => {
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

test.serial('what has no meaning, or does not converge, is an error', async (t) => {
  await t.throwsAsync(k2graph.pagerank(graphFromEdges([[1, 2, -1]], { weighted: true })), {
    message: /negative weights/,
  });
  await t.throwsAsync(k2graph.pagerank(large, { maxIterations: 2 }), { message: /still changed/ });
});

test.serial('a query pool answers in order, with errors in their places', async (t) => {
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

test.serial('a query that cannot be cloned gets an error, and the rest go on', async (t) => {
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

test.serial('an option of the wrong type is refused', async (t) => {
  t.throws(() => k2graph.graphFromEdges([[1, 2]], { directed: 'true' }), {
    message: /"directed" must be true or false/,
  });
  await t.throwsAsync(k2graph.pagerank(k2graph.graphFromEdges([[1, 2]]), { onProgress: true }), {
    message: /"onProgress" must be a function/,
  });
});

test.serial('weights of any size give the ranks of their proportions', async (t) => {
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
