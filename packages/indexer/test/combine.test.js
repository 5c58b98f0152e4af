import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as k2graph from '@k2graph/library';
import { checksumOf } from '@k2graph/storage';
import {
  build,
  checkOnBothEngines,
  edgeList,
  edgesAmong,
  fileWith,
  freshFolder,
  graphOnEngine,
  inlineRunner,
  range,
  tsv,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { ThreadRunner } from '../dist/runners/thread-runner.js';

const { graphFromEdges, openGraph } = k2graph;

test.serial('the output may replace an input, on real workers and with little memory', async (t) => {
  const edges = (step) => range(20_000).map((index) => [index % 3001, (index * step) % 2999]);
  const path = fileWith(graphFromEdges(edges(7)).bytes());
  const report = await k2graph.union(await openGraph(path), graphFromEdges(edges(11)), path, {
    memory: '256K',
    threads: 2,
  });
  t.true(report.spilledBytes > 0);
  t.true(readFileSync(path).equals(graphFromEdges([...edges(7), ...edges(11)]).bytes()));
  // Starting workers for each of the many cases below would take minutes.
  ThreadRunner.use = (_budget, { folder }, _options, work) =>
    work(inlineRunner(folder, { runEdges: 24, segmentEdges: 7, parallelism: 3 }));
});

async function result(operation, ...operands) {
  const path = join(freshFolder(), 'g');
  await k2graph[operation](operands[0], ...operands.slice(1, -1), path, operands.at(-1));
  const graph = await openGraph(path);
  graph.verify();
  return graph;
}

/** Nodes, and a map from edge to weight, by the text of their keys. */
function modelOf(graph) {
  const name = (ends) => JSON.stringify(graph.directed ? ends.map(String) : ends.map(String).sort());
  return {
    nodes: new Set([...graph.nodes()].map(String)),
    edges: new Map(edgeList(graph).map(([a, b, weight]) => [name([a, b]), weight])),
  };
}

const sameKeys = range(41);
const operands = fc.record({
  pairs: fc.oneof(
    edgesAmong(fc.nat(40)),
    edgesAmong(fc.nat(40)),
    edgesAmong(fc.oneof(fc.nat(40), fc.constantFrom('a', 'é', '1x'))),
  ),
  nodes: fc.constantFrom(sameKeys, sameKeys, []),
  weighted: fc.boolean(),
  shape: fc.record({ leafSide: fc.constantFrom(4, 4, 4, 2) }),
});
const graphOf = ({ pairs, ...options }, directed) =>
  graphOnEngine(
    pairs.map((pair, index) => [...pair, index - 3]),
    { ...options, directed },
  );
const RULES = { sum: (a, b) => a + b, min: Math.min, first: (a) => a, last: (_, b) => b };

test.serial('union, intersection and difference match sets of edges', async (t) => {
  const property = fc.asyncProperty(
    operands,
    operands,
    fc.boolean(),
    fc.constantFrom(undefined, undefined, ...Object.keys(RULES)),
    async (one, other, directed, rule) => {
      const graphs = [graphOf(one, directed), graphOf(other, directed)];
      const [a, b] = graphs.map(modelOf);
      const weighted = one.weighted || other.weighted;
      const options = weighted ? { duplicates: rule } : {};
      const combined = (edge, otherwise, usual) => {
        const weights = [a, b]
          .filter(({ edges }) => edges.has(edge))
          .flatMap(({ edges }) => edges.get(edge) ?? otherwise);
        return [edge, weighted ? weights.reduce((x, y) => RULES[rule ?? usual](x, y)) : undefined];
      };
      assert.deepEqual(modelOf(await result('union', ...graphs, options)), {
        nodes: new Set([...a.nodes, ...b.nodes]),
        edges: new Map([...a.edges.keys(), ...b.edges.keys()].map((edge) => combined(edge, 1, 'sum'))),
      });
      assert.deepEqual(modelOf(await result('intersect', ...graphs, options)), {
        nodes: new Set([...a.nodes].filter((node) => b.nodes.has(node))),
        edges: new Map(
          [...a.edges.keys()].filter((edge) => b.edges.has(edge)).map((edge) => combined(edge, [], 'min')),
        ),
      });
      assert.deepEqual(modelOf(await result('difference', ...graphs, {})), {
        nodes: a.nodes,
        edges: new Map([...a.edges].filter(([edge]) => !b.edges.has(edge))),
      });
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 70));
});

test.serial('a transpose and a subgraph hold the edges that they should', async (t) => {
  const side = fc.option(
    fc.subarray(sameKeys).map((keys) => ({ keys })),
    { nil: undefined },
  );
  const property = fc.asyncProperty(operands, fc.boolean(), side, side, async (given, directed, from, to) => {
    const graph = graphOf(given, directed);
    const like = (edges, nodes) =>
      modelOf(graphFromEdges(edges, { directed, weighted: given.weighted, nodes }));
    assert.deepEqual(
      modelOf(await result('transpose', graph, {})),
      like(
        edgeList(graph).map(([a, b, weight]) => [b, a, weight]),
        graph.nodes(),
      ),
    );
    const named =
      from || to
        ? [from, to].flatMap((selection) => (selection ? [...graph.nodes(selection)] : []))
        : graph.nodes();
    assert.deepEqual(
      modelOf(await result('subgraph', graph, { from, to }, {})),
      like(edgeList(graph, { from, to }), named),
    );
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 50));
});

test.serial('reordered and bipartite graphs are matched by key too', async (t) => {
  const reordered = (await build('z a\na m\n', { order: 'input' })).graph;
  t.deepEqual(edgeList(await result('union', reordered, graphFromEdges([['m', 'b']]), {})), [
    ['a', 'm'],
    ['m', 'b'],
    ['z', 'a'],
  ]);
  const [tall, wide] = [
    (await build('% bip\n% 1 9 2\n9 2\n')).graph,
    (await build('% bip\n% 2 2 7\n2 7\n1 2\n')).graph,
  ];
  const joined = await result('union', tall, wide, {});
  t.deepEqual(
    [edgeList(joined), joined.inNeighbors(2)],
    [
      [
        [1, 2],
        [2, 7],
        [9, 2],
      ],
      [1, 9],
    ],
  );
  t.deepEqual((await result('transpose', joined, {})).outNeighbors(2), [1, 9]);
});

test.serial('graphs that cannot be combined are refused', async (t) => {
  const graphs = [graphFromEdges([[1, 2]]), graphFromEdges([[1, 2]], { directed: false })];
  await t.throwsAsync(result('union', ...graphs, {}), {
    instanceOf: k2graph.UsageError,
    message: /is directed and .* is undirected/,
  });
});

test.serial('integer keys stay integers unless text keys join them', async (t) => {
  const [integers, text] = [
    [
      [10, 2],
      [2, 3],
    ],
    [
      ['a', 10],
      [10, 2],
    ],
  ].map((edges) => graphOnEngine(edges));
  t.deepEqual(edgeList(await result('difference', integers, text, {})), [[2, 3]]);
  t.deepEqual([...(await result('intersect', text, integers, {})).nodes()], [2, 10]);
  t.regex(
    (await k2graph.union(integers, text, join(freshFolder(), 'g'))).notices[0],
    /all keys are now text/,
  );
});

test.serial(
  'an order is kept where the nodes stay, can be asked for, and is not lost in silence',
  async (t) => {
    const edges = range(60).map((index) => [(index * 7) % 60, (index * 11 + 1) % 60]);
    const { graph } = await build(tsv(edges), { order: 'bfs' });
    const extra = graphFromEdges([[0, 99]]);
    t.deepEqual([...(await result('difference', graph, extra, {})).nodes()], [...graph.nodes()]);
    t.regex((await k2graph.union(graph, extra, join(freshFolder(), 'g'))).notices[0], /in key order/);
    const { bytes } = await build(tsv([...edges, [0, 99]]), { order: 'bfs' });
    t.true(bytes.equals((await result('union', graph, extra, { order: 'bfs' })).bytes()));
  },
);

test.serial('diff counts what the sets of nodes and edges say', async (t) => {
  const property = fc.asyncProperty(operands, operands, fc.boolean(), async (one, other, directed) => {
    const graphs = [
      graphOf(one, directed),
      graphOf({ ...other, pairs: [...one.pairs.filter((_, at) => at % 3 !== 1), ...other.pairs] }, directed),
    ];
    const [a, b] = graphs.map(modelOf);
    const changes = (before, after) => ({
      added: [...after.keys()].filter((item) => !before.has(item)).length,
      removed: [...before.keys()].filter((item) => !after.has(item)).length,
      kept: [...before.keys()].filter((item) => after.has(item)).length,
    });
    const reweighted = [...a.edges].filter(
      ([edge, weight]) => one.weighted && other.weighted && (b.edges.get(edge) ?? weight) !== weight,
    ).length;
    assert.deepEqual(k2graph.diff(...graphs), {
      nodes: changes(a.nodes, b.nodes),
      edges: { ...changes(a.edges, b.edges), reweighted },
    });
  });
  await t.notThrowsAsync(checkOnBothEngines(property, 80));
});

test.serial('graphs that share no key get a notice', async (t) => {
  const noticesOf = async (edges) =>
    (
      await k2graph.intersect(graphFromEdges([['a', 'b']]), graphFromEdges(edges), join(freshFolder(), 'g'))
    ).notices.join();
  t.regex(await noticesOf([['A', 'B']]), /share no key/);
  t.is(await noticesOf([['A', 'b']]), '');
});

test.serial('the intersection of a graph with itself is that graph', async (t) => {
  const graph = graphFromEdges([['a', 'b', 3]], { weighted: true });
  t.deepEqual(edgeList(await result('intersect', graph, graph, {})), [['a', 'b', 3]]);
});

const RING = range(12).map((at) => [(at * 5) % 12, (at * 5 + 5) % 12]);
const mapped = (input, options) =>
  result('buildGraph', input, { order: 'bfs', mapping: fileWith(''), ...options });
const UNMATCHABLE = { instanceOf: k2graph.UsageError, message: /cannot be matched/ };

test.serial('an index whose keys come from a mapping matches none with other keys', async (t) => {
  const graph = await mapped(fileWith(tsv(RING)));
  const others = [graphFromEdges(RING), await mapped(fileWith(tsv(RING.map(([a, b]) => [a + 1, b + 1]))))];
  // Its own mapping lists the keys 0 to 11 in order, and so does that of any such index.
  const [again, otherAgain] = [
    await mapped(fileWith(graph.bytes())),
    await mapped(fileWith(others[1].bytes())),
  ];
  for (const pair of [...others.map((other) => [graph, other]), [others[0], graph], [again, otherAgain]]) {
    t.throws(() => k2graph.diff(...pair), UNMATCHABLE);
    t.throws(() => k2graph.diffBlocks(...pair, { by: 'host' }), UNMATCHABLE);
    for (const operation of ['union', 'intersect', 'difference'])
      await t.throwsAsync(result(operation, ...pair, {}), UNMATCHABLE);
  }
  t.is(k2graph.diff(graph, await mapped(fileWith(tsv(RING.toReversed())))).edges.kept, RING.length);
});

test.serial('the mark of a mapping lasts as long as the keys do', async (t) => {
  for (const layout of ['mixed', 'packed']) {
    const mapping = fileWith('');
    const graph = await mapped(fileWith(tsv(RING)), { layout, mapping });
    const path = fileWith(graph.bytes());
    const names = fileWith(
      `id,name\n${range(13)
        .map((id) => `${id},n${id}\n`)
        .join('')}`,
    );
    t.is(graph.info().mapping, checksumOf(readFileSync(mapping)));
    for (const made of [
      await result('buildGraph', path, { layout: 'tree' }),
      await result('buildGraph', path, { layout: 'packed', order: 'bisection' }),
      await result('buildGraph', path, { nodes: names }),
      await result('annotate', graph, names, {}),
      await result('transpose', graph, {}),
      await result('subgraph', graph, { from: { keys: [3, 4] } }, {}),
      await result('union', graph, graph, {}),
    ]) {
      t.true(k2graph.diff(graph, made).nodes.kept >= 2);
      t.throws(() => k2graph.diff(made, graphFromEdges(RING)), UNMATCHABLE);
    }
    t.is((await result('buildGraph', path, { nodes: names, keysFrom: 'name' })).info().mapping, undefined);
  }
});
