import { gzipSync } from 'node:zlib';
import { InputError } from '@k2graph/library';
import { build, buildFiles, edgeList, failureOf, fileWith } from '@k2graph/testing';
import test from 'ava';

const BANNER = '%%MatrixMarket matrix coordinate';
const json = JSON.stringify;

/** Content, then the format, directedness, nodes and edges that it has. */
const GRAPHS = {
  'SNAP, undirected': [
    '# Undirected graph: x\n# Nodes: 2 Edges: 1\n9\t4\n4\t9\n',
    'snap',
    false,
    [4, 9],
    [[4, 9]],
  ],
  'SNAP, directed': [
    '# Directed graph (each unordered pair of nodes is saved once)\n9 4\n',
    'snap',
    true,
    [4, 9],
    [[9, 4]],
  ],
  'KONECT, sym': [
    '% sym positive\n% 2 3 3\n2 1 1 99.5 \n3\t1\n',
    'konect',
    false,
    [1, 2, 3],
    [
      [1, 2],
      [1, 3],
    ],
  ],
  'KONECT, bip': [
    '% bip unweighted\n1 1\n2 1\n',
    'konect',
    true,
    ['row:1', 'row:2', 'column:1'],
    [
      [1, 1],
      [2, 1],
    ],
  ],
  'a symmetric matrix': [
    `${BANNER} real symmetric\n%\n3 3 2\n2 1 0\n2 2 1D+3\n`,
    'mtx',
    false,
    [1, 2, 3],
    [
      [1, 2],
      [2, 2],
    ],
  ],
  'a skew matrix': [
    `${BANNER} integer skew-symmetric\n2 2 1\n2 1 5\n`,
    'mtx',
    true,
    [1, 2],
    [
      [1, 2],
      [2, 1],
    ],
  ],
  'a rectangular matrix': [
    `${BANNER} pattern general\n1 2 1\n1 2\n`,
    'mtx',
    true,
    ['row:1', 'column:1', 'column:2'],
    [[1, 2]],
  ],
  'a matrix without a size line': [
    ' %matrixmarket matrix coordinate pattern symmetric \r\n2 1\r\n',
    'mtx',
    false,
    [1, 2],
    [[1, 2]],
  ],
  'a matrix without a banner': [
    '4 4 3\n1 2 5\n2 3 5\n3 1 5\n',
    'mtx',
    true,
    [1, 2, 3, 4],
    [
      [1, 2],
      [2, 3],
      [3, 1],
    ],
  ],
  'graph-txt': [
    '4\n1 2 \n\n0 \n\n',
    'graph-txt',
    true,
    [0, 1, 2, 3],
    [
      [0, 1],
      [0, 2],
      [2, 0],
    ],
  ],
  "Rust's ASCII graph": [
    '0\t1\t2\n1\n2\t0\n3\n',
    'adjacency',
    true,
    [0, 1, 2, 3],
    [
      [0, 1],
      [0, 2],
      [2, 0],
    ],
  ],
  'graphology, with options last': [
    json({
      edges: [{ target: 'a', source: 'b', attributes: { source: 'x' } }],
      nodes: [{ key: 'a' }, { key: 'b' }, { key: 'c' }],
      options: { type: 'undirected' },
    }),
    'graphology',
    false,
    ['a', 'b', 'c'],
    [['a', 'b']],
  ],
  'graphology, mixed': [
    json({
      nodes: [{ key: 1 }, { key: '2' }],
      edges: [
        { source: '1', target: 2, undirected: true },
        { source: 1, target: 1 },
      ],
    }),
    'graphology',
    true,
    [1, 2],
    [
      [1, 1],
      [1, 2],
      [2, 1],
    ],
  ],
  'graphology, without edges': [json({ nodes: [{ key: 'a' }] }), 'graphology', true, ['a'], []],
  'node-link, with 64-bit ids': [
    '{"directed":true,"nodes":[{"id":9007199254740993},{"id":9007199254740992}],"edges":[{"source":9007199254740993,"target":9007199254740992}]}',
    'node-link',
    true,
    ['9007199254740992', '9007199254740993'],
    [['9007199254740993', '9007199254740992']],
  ],
  'node-link, with tuple ids': [
    json({ nodes: [{ id: [0, 'a'] }, { id: [[1], 2] }], links: [{ source: [[1], 2], target: [0, 'a'] }] }),
    'node-link',
    false,
    ['[0,"a"]', '[[1],2]'],
    [['[0,"a"]', '[[1],2]']],
  ],
  'node-link, by place': [
    json({ links: [{ source: 0, target: 1 }], nodes: [{ id: 'z' }, { id: 'a' }], directed: true }),
    'node-link',
    true,
    ['a', 'z'],
    [['z', 'a']],
  ],
  'node-link, without ids': [
    json({ nodes: [{ name: 'z' }, {}, {}], links: [{ source: 1, target: 0 }] }),
    'node-link',
    false,
    [0, 1, 2],
    [[0, 1]],
  ],
  'node-link, by name': [
    json({ nodes: [{ name: 'z' }, { name: 'a' }], links: [{ source: 'z', target: 'a' }] }),
    'node-link',
    false,
    ['a', 'z'],
    [['a', 'z']],
  ],
  'a JSON array': [
    '[[1, 2], [2, 3, {"weight": 1}]]',
    'json',
    true,
    [1, 2, 3],
    [
      [1, 2],
      [2, 3],
    ],
  ],
  'JSON Lines': [
    '{"from":"é\\u00e9","to":12345678901234567890}\r\n\n{"to":"a","from":"b"}',
    'jsonl',
    true,
    ['12345678901234567890', 'a', 'b', 'éé'],
    [
      ['b', 'a'],
      ['éé', '12345678901234567890'],
    ],
  ],
  'JSON Lines of arrays': [
    '[1,2]\n[2,3,0.5]\n',
    'jsonl',
    true,
    [1, 2, 3],
    [
      [1, 2],
      [2, 3],
    ],
  ],
};
for (const [name, [content, ...expected]] of Object.entries(GRAPHS)) {
  test(`${name} is told from its content, plain or gzipped`, async (t) => {
    for (const bytes of [content, gzipSync(content)]) {
      const { graph, report } = await build(bytes, {}, { chunkBytes: 5 });
      t.deepEqual([report.inputs[0].format, graph.directed, [...graph.nodes()], edgeList(graph)], expected);
    }
  });
}

test('the two sides of a bipartite graph have ids of their own', async (t) => {
  const { graph } = await build('% bip unweighted\n% 3 2 7\n1 1\n1 7\n2 7\n');
  t.deepEqual(
    [graph.outNeighbors(1), graph.inNeighbors(7), graph.inNeighbors(1), graph.outNeighbors('column:1')],
    [[1, 7], [1, 2], [1], []],
  );
  t.deepEqual(
    [graph.hasEdge(2, 7), graph.hasNode('row:7'), graph.info().bipartite],
    [true, false, { rows: 2, columns: 2 }],
  );
  t.is(graph.countEdges({ from: { range: [2, 9] }, to: { range: [2, 9] } }), 1);
});

test('inputs of different formats make one graph', async (t) => {
  const { graph } = await buildFiles([
    fileWith(`${BANNER} pattern symmetric\n3 3 1\n2 1\n`),
    fileWith('7 1\n'),
  ]);
  t.deepEqual(
    [[...graph.nodes()], edgeList(graph)],
    [
      [1, 2, 3, 7],
      [
        [1, 2],
        [2, 1],
        [7, 1],
      ],
    ],
  );
});

/** `1 2\n` and `2 3\n` as two frames with checksums. */
const ZSTD = Buffer.from('28b52ffd04582100003120320ad4ddb51228b52ffd04582100003220330a24257b4a', 'hex');

test('zstd is read, frame after frame, and its damage is found', async (t) => {
  t.deepEqual(edgeList((await build(ZSTD)).graph), [
    [1, 2],
    [2, 3],
  ]);
  t.regex((await failureOf(build(ZSTD.subarray(0, -2)))).message, /zstd data ends early/);
  t.regex(
    (await failureOf(build(Buffer.from(ZSTD.toString('latin1').replace('1 2', '1 7'), 'latin1')))).message,
    /zstd data (is damaged|ends early)/,
  );
});

const REFUSALS = [
  ['# Nodes: 3 Edges: 3\n1 2\n', /declares 3 edges but holds 1 edge/],
  ['% asym unweighted\n% 1 3 3\n1 2\n2 3\n', /declares 1 edge but holds 2 edges/],
  ['% asym dynamic\n1 2 -1\n', /additions and removals/],
  ['% bip unweighted\n% 1 2 2\n3 1\n', /line 3: the ids must be integers from 1 to 2/],
  [`${BANNER} real general\n2 2 2\n1 1 1\n`, /declares 2 edges but holds 1 edge/],
  [`${BANNER} real general\n2 2 1\n0 1 1\n`, /line 3: the ids must be integers from 1 to 2/],
  ['%%MatrixMarket matrix array real general\n1 1\n5\n', /only a "matrix coordinate" file/],
  ['{"nodes": [{"id": 1}],\n"links": [\n{"source": 1}]}', /line 3: cannot tell its source and target/],
  ['{"nodes": [{"id": 1}], "links": [{"source": 1, "target": 2}]}', /lists 1 node but has 2/],
  ['{"nodes": [{"id": 1}, {"id": "1"}], "links": []}', /some share an id/],
  ['{"nodes": [{}], "links": [{"source": 0, "target": 3}]}', /the node 3, but it declares 1 node/],
  ['{"nodes": [{"id": 1}], "adjacency": [[]]}', /no array "edges" or "links"/],
  ['{"nodes": [],\n"edges": [,]}', /line 2: not valid JSON/],
  ['{"nodes": [], "edges": [', /ends early/],
  [`{"a": ${'['.repeat(100_000)}`, /nested deeper than the limit/],
  ['[1,2]\n[3\n', /line 2: expected a JSON object or array: "\[3"/],

  ['digraph G {\n a -> b\n}', /Graphviz/],

  ['<!DOCTYPE html>\n<html>', /web page/],

  [Buffer.from([1, 2, 3, 4, 200, 0, 0, 7]), /binary file of an unknown kind/],
];
test("a terminal's colour codes do not hide a banner", async (t) => {
  await t.throwsAsync(buildFiles(fileWith(`\x1b[1m${BANNER} integer general\x1b[0m\n3 3 1\n1 2 5\n`)), {
    message: /colour codes/,
  });
});

test('a file that is short, wrong or foreign is refused with the reason', async (t) => {
  for (const [content, message] of REFUSALS) {
    const error = await failureOf(build(content));
    t.regex(error.message, message);
    t.true(error instanceof InputError);
  }
});

test('a name is a hint for a file whose content could be either', async (t) => {
  t.regex(
    (await failureOf(buildFiles(fileWith('3\n1 2\n', 'g.graph-txt')))).message,
    /declares 3 lists but holds 1 list/,
  );
  t.is((await buildFiles(fileWith('5 9 1\n1 9\n', 'g.mtx'))).graph.order, 14);
  t.is((await buildFiles(fileWith('1 2\n', 'g.json'))).graph.size, 1);
});

test('a declared count can be waived', async (t) => {
  t.is((await build('# Nodes: 3 Edges: 3\n1 2\n', { ignoreCounts: true })).graph.size, 1);
});

test('a first line that is taken for a size line gets a notice', async (t) => {
  const { report } = await build('3 3 3\n1 2 5\n2 3 1\n1 3 2\n', { weighted: true });
  t.regex(report.notices.join(), /line 1: read as the size line.*--format edges/);
});
