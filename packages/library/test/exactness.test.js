/** No sum is rounded, and no key or order changed, in silence. */
import { join } from 'node:path';
import { buildFiles, edgeList, fileWith, freshFolder, tsv } from '@k2graph/testing';
import test from 'ava';
import { Random } from '@k2graph/base';
import {
  buildGraph,
  contract,
  density,
  exportGraph,
  graphFromEdges,
  intersect,
  openGraph,
  OverflowError,
  subgraph,
  union,
} from '../dist/index.js';

const MOST = 2 ** 53 - 1;
const pathFor = (name) => join(freshFolder(), name);

for (const keys of [
  ['1.0', '1', '2'],
  ['1,0', '1e+05', '100000'],
])
  test.serial(`the text keys ${keys.join(' ')} come back from every export`, async (t) => {
    for (const directed of [true, false]) {
      const graph = graphFromEdges(
        [
          [keys[0], keys[1], 2],
          [keys[1], keys[2], 3],
          [keys[2], keys[0], 4],
        ],
        { directed },
      );
      for (const format of ['tsv', 'csv', 'json', 'parquet', 'graphml', 'gexf']) {
        const path = pathFor(`graph.${format}`);
        await exportGraph(graph, path);
        const { bytes } = await buildFiles(path, { weighted: true });
        t.deepEqual(new Uint8Array(bytes), graph.bytes().slice(), format);
        if (format.endsWith('sv'))
          t.is((await buildFiles(path, { sourceColumn: 'source', targetColumn: 'target' })).graph.order, 3);
      }
    }
  });

test.serial('ids that are integers in another spelling get a notice, unless they stay text', async (t) => {
  const noticesOf = async (text) => (await buildFiles(fileWith(text))).report.notices.join();
  t.regex(await noticesOf('1\t2\n1.0\t1\n'), /read ids such as "1.0" as integers/);
  for (const text of ['1\t2\n', `1\t${2 ** 40}\n`, '"source",target\n1.0,1\n', 'from,to\n1.0,x\n'])
    t.notRegex(await noticesOf(text), /as integers/);
});

test('repeats add up exactly or are refused, in any order', (t) => {
  const sumOf = (weights) => graphFromEdges(weights.map((weight) => [0, 1, weight])).edgeWeight(0, 1);
  for (const weights of [
    [2 ** 53, 1],
    [1, 2 ** 53],
    [2 ** 63, 1],
    [1e308, 1e308],
    [MOST, 2],
  ])
    t.throws(() => sumOf(weights), { message: /too large to hold exactly/ });
  t.deepEqual(
    [
      [2 ** 53, 1, 1],
      [1, 2 ** 60, -(2 ** 60)],
      [6.02e23, 1.5e22],
      [MOST, 2, -MOST],
    ].map(sumOf),
    [2 ** 53 + 2, 1, 6.02e23 + 1.5e22, 2],
  );
});

test.serial('a whole number that no weight can hold gets a notice', async (t) => {
  const noticesOf = async (weight) =>
    (await buildFiles(fileWith(`a b ${weight}\n`), { weighted: true, header: false })).report.notices.join();
  for (const ending of ['', '.0'])
    t.regex(await noticesOf(`9007199254740993${ending}`), /line 1: rounded 1 weight/);
  t.deepEqual([await noticesOf(2n ** 55n), await noticesOf(2 ** 55)], ['', '']);
  const odd = 2n ** 53n + 1n;
  for (const [format, text] of Object.entries({
    matrix: `,a,b\na,0,${odd}\nb,0,0\n`,
    pajek: `*Vertices 2\n*Arcs\n1 2 ${odd}\n`,
    metis: `2 1 1\n2 ${odd}\n1 ${odd}\n`,
    mtx: `%%MatrixMarket matrix coordinate integer general\n2 2 1\n1 2 ${odd}\n`,
    dimacs: `p sp 2 1\na 1 2 ${odd}\n`,
    jsonl: `{"source":1,"target":2,"weight":${odd}}\n`,
    json: `[[1,2,${odd}]]`,
    gml: `graph [ node [ id 1 ] edge [ source 1 target 1 weight ${odd} ] ]`,
    gexf: `<gexf><graph><nodes><node id="a"/></nodes><edges><edge source="a" target="a" weight="${odd}"/></edges></graph></gexf>`,
  })) {
    const { report } = await buildFiles(fileWith(text), { weighted: true, format });
    t.regex(report.notices.join(), /line \d: rounded 1 weight/, format);
  }
});

test.serial('weights at the limits give the same bytes on any number of threads', async (t) => {
  const random = new Random(5);
  const weights = [0.5, 1, MOST, -MOST, 0.1, 2 ** 50 + 0.5, 1e-6];
  const scattered = Array.from({ length: 6000 }, (_, at) => [
    at % 80,
    Math.floor(at / 80),
    weights[at < 3 ? at : 1],
  ]);
  const repeated = Array.from({ length: 6000 }, (_, at) => [
    at % 50,
    0,
    at < 50 ? 0.5 : weights[random.below(weights.length)],
  ]);
  for (const edges of [scattered.slice(0, 3), scattered, repeated]) {
    const expected = graphFromEdges(edges.toReversed()).bytes().slice();
    for (const options of [{ threads: 1 }, { threads: 3 }, { threads: 3, memory: '64K' }]) {
      const path = pathFor('graph.k2g');
      await buildGraph(fileWith(tsv(edges)), path, { weighted: true, ...options });
      t.deepEqual((await openGraph(path)).bytes().slice(), expected);
    }
  }
});

test('a pixel has the exact sum of large integers, or says that it cannot', (t) => {
  const random = new Random(8);
  for (let round = 0; round < 60; round++) {
    const weights =
      round === 0
        ? [MOST, 2, -MOST]
        : Array.from({ length: 9 }, () => [MOST, -MOST, 2, -1, 2 ** 60, -(2 ** 60)][random.below(6)]);
    const graph = graphFromEdges(
      weights.map((weight, at) => [at, at + 1, weight]),
      { directed: round % 3 < 2, layout: ['tree', 'mixed'][round % 2] },
    );
    const sum = weights.reduce((total, weight) => total + BigInt(weight), 0n);
    const pixel = (exact) => density(graph, { size: 1, weights: true, exact }).values[0];
    t.is(pixel(false), Number(sum));
    if (BigInt(Number(sum)) === sum) t.is(pixel(), Number(sum));
    else t.is(t.throws(pixel, { instanceOf: OverflowError }).exact, sum);
  }
});

test.serial('an order of its own outlasts any operation that leaves the same nodes', async (t) => {
  const { graph } = await buildFiles(fileWith('z y\ny a\nm z\n'), { order: 'input', header: false });
  const derived = async (operation, second, options) => {
    const path = pathFor('graph.k2g');
    const { notices } = await operation(graph, second, path, options);
    const result = await openGraph(path);
    result.verify();
    return [
      [...result.nodes()].join(''),
      edgeList(result)
        .map((edge) => edge.join(''))
        .join(),
      notices.length,
    ];
  };
  const of = (...edges) => graphFromEdges(edges.map((edge) => [...edge]));
  t.deepEqual(await derived(union, of('az')), ['zyam', 'zy,ya,az,mz', 0]);
  t.deepEqual(await derived(union, of('xz', 'ab')), ['abmxyz', 'ab,mz,xz,ya,zy', 1]);
  t.deepEqual(await derived(intersect, of('zy', 'am', 'qa')), ['zyam', 'zy', 0]);
  t.deepEqual(await derived(subgraph, { selfLoops: false }), ['zyam', 'zy,ya,mz', 0]);
  t.deepEqual(await derived(intersect, of('zy')), ['yz', 'zy', 1]);
  t.deepEqual(await derived(union, of('az'), { order: 'key' }), ['amyz', 'az,mz,ya,zy', 0]);
});

test.serial(
  'a contraction keeps the blocks 1 and 1.0 apart, and takes the filters of a selection',
  async (t) => {
    const [a, b, c] = ['http://a.example/1', 'http://a.example/2', 'http://b.example/'];
    const nodes = [
      [a, '1'],
      [b, '1.0'],
      [c, '2'],
    ].map(([key, version]) => ({ key, attributes: { version } }));
    const graph = graphFromEdges(
      [
        [a, b],
        [b, c],
        [c, c],
      ],
      { nodes },
    );
    const contracted = async (filter) => {
      const path = pathFor('blocks.k2g');
      await contract(graph, path, { by: { attribute: 'version' }, ...filter });
      return edgeList(await openGraph(path)).join(' ');
    };
    t.is(await contracted({ selfLoops: false }), '1,1.0,1 1.0,2,1');
    t.is(await contracted({ external: 'host' }), '1.0,2,1');
  },
);

test('a first label that would lose its byte-order mark is refused', async (t) => {
  const graph = graphFromEdges([['\ufeffa', '\uffe0']]);
  await t.throwsAsync(exportGraph(graph, pathFor('graph.mtx')), {
    message: /cannot stand in a list of labels/,
  });
});
