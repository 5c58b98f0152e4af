import assert from 'node:assert/strict';
import * as k2graph from '@k2graph/library';
import { graphOnEngine, naiveGraph, range, seededRandom } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { holds, near } from './model.js';

const ways = fc.constantFrom('in', 'out', 'both');
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

test.serial('exact harmonic centrality and its summary are those of a search from every node', (t) =>
  holds(
    t,
    async ({ graph, nodes, hopsFrom }, direction) => {
      const found = await k2graph.harmonic(graph, { exact: true, direction });
      const hops = nodes.map((node) => [...hopsFrom(node, direction).values()].slice(1));
      nodes.forEach((node, at) => {
        near(found.scores.get(node), sum(hops[at].map((distance) => 1 / distance)));
        near(found.closeness.get(node), hops[at].length / sum(hops[at]) || 0);
      });
      const all = hops.flat().sort((a, b) => a - b);
      assert.deepEqual(
        found.distribution.flatMap(([distance, pairs]) => Array(pairs).fill(distance)),
        all,
      );
      assert.deepEqual([found.reachablePairs, found.averageDistance], [all.length, sum(all) / all.length]);
      assert.equal(
        Math.ceil(found.effectiveDiameter - 1e-9),
        all[Math.ceil(0.9 * all.length - 1e-9) - 1] ?? NaN,
      );
      if (all.length > 0)
        near(found.harmonicDiameter * sum([...found.scores.values]), nodes.length * (nodes.length - 1));
    },
    ways,
  ),
);

test.serial(
  'estimates are unbiased and have the stated error, and the searches may take several passes',
  async (t) => {
    const random = seededRandom(1);
    const graph = k2graph.graphFromEdges(
      range(5000).map(() => [Math.floor(2500 * random()), Math.floor(2500 * random())]),
    );
    const exact = await k2graph.harmonic(graph, { exact: true, threads: 1 });
    const [[best]] = exact.scores.top(1);
    const hops = [...(await k2graph.distances(graph, best, { direction: 'in' })).values];
    t.true(graph.order > 2048);
    near(exact.scores.get(best), sum(hops.map((distance) => (distance > 0 ? 1 / distance : 0))));
    for (const log2m of [4, 8]) {
      const runs = [];
      for (const seed of range(40)) runs.push(await k2graph.harmonic(graph, { log2m, seed }));
      const errors = runs.map(
        ({ reachablePairs }) => (reachablePairs / exact.reachablePairs - 1) / runs[0].standardError,
      );
      t.true(
        Math.abs(sum(errors) / 40) < 0.5 &&
          Math.abs(Math.sqrt(sum(errors.map((error) => error ** 2)) / 40) - 0.95) < 0.35,
      );
      t.true(
        runs[0].scores.values.every(
          (score, node) => score >= 0 && (score === 0 || exact.scores.values[node] > 0),
        ),
      );
    }
    const sampled = await k2graph.harmonic(graph, { samples: 600 });
    t.true(Math.abs(sampled.reachablePairs / exact.reachablePairs - 1) < 0.1);
  },
);

test.serial('counters that cannot be had are refused before any work', async (t) => {
  const graph = k2graph.graphFromEdges([[1, 2]]);
  const { availableMemory } = process;
  process.availableMemory = () => 1000;
  const refused = await t
    .throwsAsync(k2graph.harmonic(graph, { log2m: 8, onPlan: () => t.fail() }))
    .finally(() => Object.assign(process, { availableMemory }));
  t.regex(refused.message, /needs 1 MB of memory.*`log2m: 7`/);
});

test.serial('betweenness is the share of the shortest paths, counted one by one', (t) =>
  holds(t, async ({ graph, nodes, neighbors, hopsFrom }) => {
    const hops = new Map(nodes.map((node) => [node, hopsFrom(node, 'out')]));
    const paths = new Map(
      nodes.map((source) => {
        const counts = new Map();
        for (const [node, distance] of hops.get(source))
          counts.set(
            node,
            sum(
              neighbors
                .in(node)
                .map((before) => (hops.get(source).get(before) === distance - 1 ? counts.get(before) : 0)),
            ) || 1,
          );
        return [source, counts];
      }),
    );
    const through = (node, a, b) =>
      a !== node && b !== node && hops.get(a).get(node) + hops.get(node).get(b) === hops.get(a).get(b)
        ? (paths.get(a).get(node) * paths.get(node).get(b)) / paths.get(a).get(b)
        : 0;
    const scores = await k2graph.betweenness(graph);
    for (const node of nodes)
      near(
        scores.get(node),
        sum(nodes.flatMap((a) => nodes.map((b) => through(node, a, b)))) / (graph.directed ? 1 : 2),
      );
  }),
);

test.serial('betweenness from samples is right on average', async (t) => {
  const path = k2graph.graphFromEdges(range(8).map((node) => [node, node + 1]));
  const estimates = [];
  for (const seed of range(300))
    estimates.push((await k2graph.betweenness(path, { samples: 1, seed })).get(4));
  t.deepEqual([...new Set(estimates)].sort(), [0, 36]);
  t.true(Math.abs(sum(estimates) / 300 - 16) < 3);
});

const weightOf = (a, b) => ((a * 7 + b * 7) % 5) / 10;
const withWeights = ({ graph: { directed }, nodes, edges }) =>
  graphOnEngine(
    edges.map(([a, b]) => [a, b, weightOf(a, b)]),
    { directed, nodes, weighted: true },
  );

test.serial('weighted distances and paths are the lightest, with exact sums', (t) =>
  holds(
    t,
    async (model, direction, maxDistance) => {
      const [graph, { nodes, neighbors }] = [withWeights(model), model];
      const tenths = new Map([[nodes[0], 0]]);
      for (let round = 0; round < nodes.length; round++)
        for (const [node, known] of tenths)
          for (const next of neighbors[direction](node))
            tenths.set(next, Math.min(tenths.get(next) ?? Infinity, known + 10 * weightOf(node, next)));
      const options = { weighted: true, direction, maxDistance };
      const expected = nodes.map((node) => [
        node,
        tenths.get(node) / 10 <= maxDistance ? tenths.get(node) / 10 : Infinity,
      ]);
      assert.deepEqual([...(await k2graph.distances(graph, nodes[0], options))], expected);
      for (const [node, distance] of expected.slice(-4)) {
        const path = await k2graph.shortestPath(graph, nodes[0], node, options);
        const steps = path
          ?.slice(1)
          .map((next, at) =>
            neighbors[direction](path[at]).includes(next) ? 10 * weightOf(path[at], next) : NaN,
          );
        assert.deepEqual(
          path && [path[0], path.at(-1), sum(steps) / 10],
          distance === Infinity ? undefined : [nodes[0], node, distance],
        );
      }
    },
    ways,
    fc.constantFrom(0.3, Infinity),
  ),
);

test.serial('weighted betweenness and harmonic centrality take weights as lengths', (t) =>
  holds(t, async ({ graph: { directed }, nodes, edges, neighbors }) => {
    const tenthsOf = (a, b) => 1 + ((a + b) % 3);
    const graph = graphOnEngine(
      edges.map(([a, b]) => [a, b, tenthsOf(a, b) / 10]),
      { directed, nodes, weighted: true },
    );
    /** For each node that a source reaches, the distance in tenths and the number of lightest paths. */
    const searchFrom = (source) => {
      const found = new Map([[source, [0, 1]]]);
      for (let length = 1; length <= 3 * nodes.length; length++)
        for (const node of nodes.filter((other) => !found.has(other))) {
          const paths = sum(
            neighbors
              .in(node)
              .map((before) =>
                found.get(before)?.[0] === length - tenthsOf(before, node) ? found.get(before)[1] : 0,
              ),
          );
          if (paths > 0) found.set(node, [length, paths]);
        }
      return found;
    };
    const searches = new Map(nodes.map((node) => [node, searchFrom(node)]));
    const between = (a, b) => searches.get(a).get(b) ?? [NaN, 0];
    const through = (node, a, b) =>
      a !== node && b !== node && between(a, node)[0] + between(node, b)[0] === between(a, b)[0]
        ? (between(a, node)[1] * between(node, b)[1]) / between(a, b)[1]
        : 0;
    const [scores, harmonic] = [
      await k2graph.betweenness(graph, { weighted: true }),
      await k2graph.harmonic(graph, { weighted: true }),
    ];
    for (const node of nodes) {
      near(
        scores.get(node),
        sum(nodes.flatMap((a) => nodes.map((b) => through(node, a, b)))) / (directed ? 1 : 2),
      );
      near(
        harmonic.scores.get(node),
        sum(nodes.map((other) => (between(other, node)[0] > 0 ? 10 / between(other, node)[0] : 0))),
      );
    }
  }),
);

test.serial('a negative weight, or a distance that would be rounded, is an error', async (t) => {
  const search = (...weights) =>
    k2graph.distances(k2graph.graphFromEdges(weights.map((weight, at) => [at, at + 1, weight])), 0, {
      weighted: true,
    });
  await t.throwsAsync(search(1, -2), { message: /from "1" to "2" weighs -2/ });
  await t.throwsAsync(search(2 ** 53 - 1, 2), { instanceOf: k2graph.OverflowError });
  await t.throwsAsync(search(0.1234567, 1e308, 1e308), { instanceOf: k2graph.OverflowError });
  await t.throwsAsync(search(undefined), { message: /has no weights/ });
});

test.serial(
  'communities are connected, have the modularity that is reported, and no two are better joined',
  (t) =>
    holds(
      t,
      async (model, weighted, resolution) => {
        const [graph, { nodes }] = [withWeights(model), model];
        const edges = weighted
          ? model.edges.map(([a, b]) => [a, b, weightOf(a, b)])
          : naiveGraph(model.edges, false).edges.map((edge) => [...edge, 1]);
        const total = sum(edges.map(([, , weight]) => weight));
        const modularityOf = (labelOf) =>
          sum(
            [...new Set(nodes.map(labelOf))].map((label) => {
              const ends = edges.map(([a, b, weight]) => [
                Number(labelOf(a) === label) + Number(labelOf(b) === label),
                weight,
              ]);
              return (
                sum(ends.map(([inside, weight]) => (inside === 2 ? weight : 0))) / total -
                resolution * (sum(ends.map(([inside, weight]) => inside * weight)) / 2 / total) ** 2
              );
            }),
          ) || 0;
        const { labels, count, modularity } = await k2graph.communities(graph, { weighted, resolution });
        const labelOf = (node) => labels.get(node);
        near(modularity, modularityOf(labelOf));
        const inner = graphOnEngine(
          edges.filter(([a, b]) => labelOf(a) === labelOf(b)),
          { nodes },
        );
        assert.equal((await k2graph.weakComponents(inner)).count, count);
        for (const [a, b] of edges.slice(0, 8))
          assert.ok(
            modularityOf((node) => (labelOf(node) === labelOf(a) ? labelOf(b) : labelOf(node))) <=
              modularity + 1e-9,
          );
      },
      fc.boolean(),
      fc.constantFrom(1, 0.3, 2),
    ),
);

test.serial('planted communities are found, and a seed repeats a result', async (t) => {
  const random = seededRandom(2);
  const graph = k2graph.graphFromEdges(
    range(12_000).map((at) => [
      at % 1000,
      at < 11_000 ? (at % 20) + 20 * Math.floor(50 * random()) : Math.floor(1000 * random()),
    ]),
  );
  const { labels, count } = await k2graph.communities(graph);
  t.deepEqual([count, [...labels.values]], [20, range(1000).map((node) => node % 20)]);
  const fine = async (seed) => (await k2graph.communities(graph, { resolution: 40, seed })).labels.values;
  t.deepEqual(await fine(5), await fine(5));
  t.notDeepEqual(await fine(5), await fine(6));
});

test.serial('an analysis of a selection is that of its subgraph', (t) =>
  holds(
    t,
    async (model, bound, isInduced, selfLoops) => {
      const [graph, { nodes, edges }] = [withWeights(model), model];
      const [named, isNamed] = [{ range: [bound] }, (node) => node >= bound];
      const kept = naiveGraph(edges, graph.directed)
        .selected(isNamed, (node) => !isInduced || isNamed(node))
        .filter(([a, b]) => selfLoops || a !== b);
      const subgraph = withWeights({ graph, nodes: nodes.filter(isNamed), edges: kept });
      const start = nodes.find(isNamed);
      const analyses = [
        ...[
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
        ].map((name) => k2graph[name]),
        (given, options) => k2graph.distances(given, start, { ...options, weighted: true }),
        (given, options) =>
          k2graph.shortestPath(given, start, [...subgraph.nodes()].at(-2) ?? start, options),
      ];
      const rounded = (_, value) => (typeof value === 'number' ? Number(value.toFixed(6)) : value);
      for (const analyse of analyses) {
        const outcomeOf = (...args) =>
          analyse(...args).then(
            (result) => JSON.stringify(result, rounded),
            ({ message }) => message.slice(0, 18),
          );
        assert.equal(
          await outcomeOf(graph, { from: named, to: isInduced ? named : undefined, selfLoops }),
          await outcomeOf(subgraph, {}),
        );
      }
    },
    fc.nat(20),
    fc.boolean(),
    fc.boolean(),
  ),
);
