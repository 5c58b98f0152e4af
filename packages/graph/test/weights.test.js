import assert from 'node:assert/strict';
import { join } from 'node:path';
import { countBlocks, exportGraph, openGraph, OverflowError, saveBlocks, UsageError } from '@k2graph/library';
import {
  build,
  buildFiles,
  checkOnBothEngines,
  compareKeys,
  edgeList,
  failureOf,
  freshFolder,
  integerEdges,
  isSumOf,
  naiveGraph,
  textEdges,
  tinyBudgets,
  tsv,
  weightPools,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

const weightedEdges = fc
  .tuple(fc.oneof(integerEdges, textEdges), weightPools)
  .map(([pairs, pool]) => pairs.map((pair, index) => [...pair, pool[(index * index) % pool.length]]))
  .filter((lines) => lines.length > 0);
const RULES = {
  min: (all) => Math.min(...all),
  max: (all) => Math.max(...all),
  first: (all) => all[0],
  last: (all) => all.at(-1),
};
const listOf = (lines) => `source\ttarget\tweight\n${tsv(lines)}`;

function sumOrExact(sum) {
  try {
    return sum();
  } catch (error) {
    if (error instanceof OverflowError) return error.exact;
    throw error;
  }
}

test.serial('weighted queries match filter-and-sort, whatever the budget', async (t) => {
  const settings = fc.record({
    directed: fc.boolean(),
    treaps: fc.boolean(),
    countLevels: fc.constantFrom(0, 8),
    duplicates: fc.constantFrom(...Object.keys(RULES)),
  });
  const picks = fc.array(fc.nat(), { minLength: 3, maxLength: 3 });
  const property = fc.asyncProperty(
    weightedEdges,
    settings,
    tinyBudgets,
    picks,
    async (lines, options, budget, picked) => {
      const { graph } = await build(listOf(lines), { ...options, weighted: true }, budget);
      const model = naiveGraph(
        lines.map((line) => line.slice(0, 2)),
        options.directed,
      );
      const joins = (a, b) => (line) =>
        (line[0] === a && line[1] === b) || (!options.directed && line[0] === b && line[1] === a);
      const weigh = ([a, b]) => [
        a,
        b,
        RULES[options.duplicates](lines.filter(joins(a, b)).map((line) => line[2])),
      ];
      assert.deepEqual(edgeList(graph), model.edges.map(weigh));

      const [a, b] = picked.map((pick) => model.nodes[pick % graph.order]);
      const selection = { from: { range: [undefined, a] }, to: { range: [b] } };
      const selected = model
        .selected(
          (key) => compareKeys(key, a) < 0,
          (key) => compareKeys(b, key) <= 0,
        )
        .map(weigh);
      assert.ok(
        isSumOf(
          sumOrExact(() => graph.sumWeights(selection)),
          selected.map((edge) => edge[2]),
        ),
      );
      for (const lightest of [false, true]) {
        const ranked = selected.toSorted((x, y) => (lightest ? x[2] - y[2] : y[2] - x[2]));
        assert.deepEqual(
          [...graph.topEdges({ ...selection, k: 7, lightest })].map(Object.values),
          ranked.slice(0, 7),
        );
      }
      const bound = lines[picked[2] % lines.length][2];
      assert.deepEqual(
        edgeList(graph, { ...selection, minWeight: bound }),
        selected.filter((edge) => edge[2] >= bound),
      );
      assert.deepEqual(
        edgeList(graph, { ...selection, maxWeight: bound }),
        selected.filter((edge) => edge[2] <= bound),
      );
      assert.equal(graph.edgeWeight(a, b), model.outNeighbors(a).includes(b) ? weigh([a, b])[2] : undefined);
      assert.ok(
        isSumOf(
          sumOrExact(() => graph.outDegree(a, { weighted: true })),
          model.outNeighbors(a).map((other) => weigh([a, other])[2]),
        ),
      );
      assert.ok(
        isSumOf(
          sumOrExact(() => graph.inDegree(a, { weighted: true })),
          model.inNeighbors(a).map((other) => weigh([other, a])[2]),
        ),
      );
    },
  );
  await t.notThrowsAsync(checkOnBothEngines(property, 120));
});

test.serial(
  'summed weights give the same bytes in any order and budget, and through every export',
  async (t) => {
    const summable = weightedEdges.filter((lines) => lines.every((line) => Math.abs(line[2]) < 2 ** 45));
    const property = fc.asyncProperty(
      summable,
      fc.boolean(),
      tinyBudgets,
      fc.constantFrom('tsv', 'csv', 'json', 'mtx'),
      async (lines, directed, budget, format) => {
        const options = { weighted: true, directed };
        const original = await build(listOf(lines), options);
        assert.ok((await build(listOf(lines.toReversed()), options, budget)).bytes.equals(original.bytes));
        const { files } = await exportGraph(original.graph, join(freshFolder(), `g.${format}`));
        assert.ok(
          (await buildFiles(files[0], { weighted: true, labels: files.slice(1) })).bytes.equals(
            original.bytes,
          ),
        );
      },
    );
    await t.notThrowsAsync(checkOnBothEngines(property, 60));
  },
);

const WEIGHTS = {
  'a usual name': ['to,Count,year,from\n2,5,1999,1\n', 5],
  'the only column left': ['from,to,flow\n1,2,-0.25\n', -0.25],
  'a named column': ['from,to,a,b\n1,2,3,4\n', 4, { weightColumn: 'b' }],
  'the third of several': ['1 2 8589934593 1289241911.7\n', 8_589_934_593],
  'a decimal comma': ['1;2;1,250\n', 1.25],
  "NetworkX's dictionary": ["1 2 {'a': 9, 'weight': np.float64(2.5e-7)}\n", 2.5e-7],
  'repeats, with no column': ['1 2\n1 2\n1 2\n', 3],
  'KONECT, with the column left out': ['% asym positive\n1 2 4\n1 2\n', 5],
  'a skew matrix': ['%%MatrixMarket matrix coordinate real skew-symmetric\n2 2 1\n2 1 1.5D+1\n', -15],
  'graphology, where a missing one is 1': [
    '{"nodes":[{"key":1},{"key":2}],"edges":[{"source":1,"target":2,"attributes":{"weight":0}},{"source":1,"target":2}]}',
    1,
  ],
  'a mixed graph': ['Source,Target,Type,Weight\n2,1,Undirected,6\n2,3,Directed,1\n', 6],
};
for (const [name, [content, weight, options]] of Object.entries(WEIGHTS)) {
  test(`the weight comes from ${name}`, async (t) => {
    t.is((await build(content, { weighted: true, ...options })).graph.edgeWeight(1, 2), weight);
  });
}

test('a weight that is no finite number is a bad line', async (t) => {
  for (const weight of ['', 'NaN', 'inf', '1e999', '0x10', '"1,234"', 'about 3']) {
    t.regex(
      (await failureOf(build(`1,2,3\n2,3,4\n3,4,${weight}\n`, { weighted: true }))).message,
      /line 3: the weight/,
    );
  }
  t.regex(
    (await failureOf(build('[[1,2,3],[1,3,null]]', { weighted: true }))).message,
    /not a finite number/,
  );
  t.regex(
    (await failureOf(build('from,to,a,b\n1,2,3,4\n', { weighted: true }))).message,
    /2 columns could hold the weights/,
  );
});

test('repeats can be forbidden, with or without weights', async (t) => {
  for (const weighted of [false, true]) {
    t.regex(
      (await failureOf(build('a b\nb c\na b\n', { weighted, duplicates: 'error' }))).message,
      /from "a" to "b" is given more than once/,
    );
  }
});

test('a graph without weights says so', async (t) => {
  const { graph } = await build('1 2 3\n');
  for (const call of [
    () => graph.sumWeights(),
    () => [...graph.topEdges()],
    () => [...graph.edges({ minWeight: 1 })],
  ]) {
    t.throws(call, { instanceOf: UsageError, message: /rebuild it with `weighted: true`/ });
  }
});

test('blocks have sums, and contract to a weighted index', async (t) => {
  const lines = [
    ['a.org/1', 'b.org/1', 0.1],
    ['a.org/2', 'b.org/1', 0.2],
    ['b.org/1', 'a.org/1', 5],
    ['c.org/', 'c.org/', 0],
  ];
  const matrix = countBlocks((await build(listOf(lines), { weighted: true })).graph, {
    by: 'host',
    sort: 'weight',
  });
  t.deepEqual([...matrix].map(Object.values), [
    ['b.org', 'a.org', 1, 5],
    ['a.org', 'b.org', 2, 0.3],
    ['c.org', 'c.org', 1, 0],
  ]);
  const output = join(freshFolder(), 'hosts.k2g');
  await saveBlocks(countBlocks((await build(listOf(lines))).graph, { by: 'host' }), output);
  t.deepEqual(edgeList(await openGraph(output)), [
    ['a.org', 'b.org', 2],
    ['b.org', 'a.org', 1],
    ['c.org', 'c.org', 1],
  ]);
});

test('a block whose sum overflows says so', async (t) => {
  const { graph } = await build(`1 1 ${2 ** 53 - 1}\n1 2 2\n`, { weighted: true });
  t.throws(() => countBlocks(graph, { by: { grid: 1 } }), { instanceOf: OverflowError });
});

test('repeats with short decimals add up as written', async (t) => {
  const { graph } = await build('1 2 0.1\n1 2 0.2\n1 2 4\n', { weighted: true });
  t.is(graph.edgeWeight(1, 2), 4.3);
  t.true(graph.info().weights.exactSums);
  t.is((await build('1 2 0.1\n1 2 0.2\n', { weighted: true })).graph.edgeWeight(1, 2), 0.3);
});
