/** The formats that list their nodes, or that other graph tools write. */
import { withFlags } from '@k2graph/base';
import { exportGraph, graphFromEdges } from '@k2graph/library';
import { range } from '@k2graph/testing';
import test from 'ava';
import { outcomeOf } from './reading.js';

const graphml = (body, edgedefault = 'directed') =>
  `<?xml version="1.0"?>\n<!-- a > b -->\n<graphml xmlns="http://graphml.graphdrawing.org/xmlns">\n<key id="d0" for="edge" attr.name="weight"><default>4</default></key><key id="d1" for="edge" attr.name="source"/>\n<graph edgedefault="${edgedefault}">${body}</graph></graphml>`;
const NODES = '<node id="a&amp;"/><node id="b"/><node id="c"/>';
const gexf = (edges, type = '') =>
  `<gexf version="1.3"><graph ${type}><attributes class="edge"><attribute id="0" title="year"><default>1999</default></attribute></attributes><nodes><node id="a"><nodes><node id="b"/></nodes></node><node id="c"/></nodes><edges>${edges}</edges></graph></gexf>`;

/** A file's name and content; then its format, whether it is directed, its nodes, and its edges with their weights. */
const GRAPHS = [
  [
    'g',
    graphml(
      `${NODES}<edge source="b" target="a&amp;"><data key="d0"> 2.5 </data><data key="d1">web</data></edge><edge source="b" target="b"/>`,
    ),
    'graphml',
    true,
    'a& b c',
    'b a& 2.5, b b 4',
  ],
  ['g', graphml(`<edge source="c" target="b"/>${NODES}`, 'undirected'), 'graphml', false, 'a& b c', 'b c 4'],
  [
    'g',
    graphml(
      `${NODES}<edge source="c" target="b"/><edge source="b" target="a&amp;" directed="true"/>`,
      'undirected',
    ),
    'graphml',
    true,
    'a& b c',
    'b a& 4, b c 4, c b 4',
  ],
  [
    'g',
    graphml(
      '<node id="n"><graph edgedefault="directed"><node id="n::1"/><edge source="n::1" target="n"/></graph></node>',
    ),
    'graphml',
    true,
    'n n::1',
    'n::1 n 4',
  ],
  [
    'g',
    Buffer.from(graphml('<node id="é"/>').replace('"1.0"', '"1.0" encoding="ISO-8859-1"'), 'latin1'),
    'graphml',
    true,
    'é',
    '',
  ],
  ['g', gexf('<edge source="b" target="a" weight="3"/>'), 'gexf', false, 'a b c', 'a b 3'],
  [
    'g',
    gexf(
      '<edge source="b" target="a"/><edge source="b" target="c" type="mutual"/>',
      'defaultedgetype="directed"',
    ),
    'gexf',
    true,
    'a b c',
    'b a 1, b c 1, c b 1',
  ],
  [
    'g',
    'Creator "x ] y"\ngraph [ directed 1\n# note\nnode [ id 5 label "a\nb" graphics [ id 9 ] ] node [id 7] node [ id 8 ]\nedge [ source 7 target 5 value 2.5E1 ] ]',
    'gml',
    true,
    '5 7 8',
    '7 5 25',
  ],
  [
    'g',
    'graph\n[\n node [ id "&#233;&amp;" ] node [ id "z" ] edge [ source "z" target "&#xe9;&amp;" ]\n]\n',
    'gml',
    false,
    'z é&',
    'z é& 1',
  ],
  [
    'g',
    '% c\n*Vertices 4\n1 "a b" 0.1 0.2\n2 "*c"\n*Edges\n2 1 3 c Blue\n3 2 c Red\n',
    'pajek',
    false,
    '1 2 3 4',
    '1 2 3, 2 3 1',
  ],
  [
    'g',
    '*network x\n*vertices 3\n*Arcs :1 "likes"\n2 1\n*Edgeslist\n3 1 2\n*Partition p\n*Vertices 3\n1\n2\n1\n',
    'pajek',
    true,
    '1 2 3',
    '1 3 1, 2 1 1, 2 3 1, 3 1 1, 3 2 1',
  ],
  ['g', '*Vertices 2\n*Matrix\n0 2\n0 0\n', 'pajek', true, '1 2', '1 2 2'],
  ['g', '*Vertices 3 1\n*Matrix\n0 5\n', 'pajek', false, '1 2 3', '1 3 5'],
  ['g', '% c\n4 2\n2\n1 3\n% d\n2\n\n', 'metis', false, '1 2 3 4', '1 2 1, 2 3 1'],
  ['g.graph', '3 2 011 2\n9 9 2 5\n9 9 1 5 3 6\n9 9 2 6\n', 'metis', false, '1 2 3', '1 2 5, 2 3 6'],
  ['g', 'c road\np sp 3 2\nc more\na 1 2 3\na 2 1 4\n', 'dimacs', true, '1 2 3', '1 2 3, 2 1 4'],
  ['g', 'p edge 3 1\nn 1 7\ne 2 1\n', 'dimacs', false, '1 2 3', '1 2 1'],
  ['g', 'p min 2 1\nn 1 4\na 1 2 0 9 5\n', 'dimacs', true, '1 2', '1 2 5'],
  ['g', 'p tw 3 1\n3 1\n', 'dimacs', false, '1 2 3', '1 3 1'],
  ['g.sif', 'a pp b c\nd\n', 'sif', true, 'a b c d', 'a b 1, a c 1'],
  ['g.sif', 'a a\tbinds to\tb\n', 'sif', true, 'a a b', 'a a b 1'],
  ['g.adjlist', 'a;b;"c;d"\nb;a;\n', 'adjacency', true, 'a b c;d', 'a b 1, a c;d 1, b a 1'],
  ['g', '1: [2, 3]\n2: []\n4: [1]\n', 'adjacency', true, '1 2 3 4', '1 2 1, 1 3 1, 4 1 1'],
  ['g', ',0,1,2\n0,0,1,0\n1,1,0,1\n2,0,0,0\n', 'matrix', true, '0 1 2', '0 1 1, 1 0 1, 1 2 1'],
  ['g', '"a" "b" "c"\n"a" 0 2.5 NA\n"b" 0 0 0\n"c" 1 0 0\n', 'matrix', true, 'a b c', 'a b 2.5, c a 1'],
  ['g', 'name;b;a\na;0,5;\nb;;2\n', 'matrix', true, 'a b', 'a b 0.5, b a 2'],
];
for (const [at, [name, content, ...expected]] of GRAPHS.entries()) {
  test(`${expected[0]} ${at} is read, with the nodes that it declares`, async (t) => {
    const { graph, report, edges, said } = await outcomeOf({ [name]: content }, [name, '--weighted']);
    t.deepEqual(
      [report?.inputs[0].format, graph?.directed, [...(graph?.nodes() ?? [])].join(' '), edges?.join(', ')],
      expected,
      said,
    );
  });
}

test('a Graphalytics graph is its nodes, its edges and its direction, by any of their names', async (t) => {
  const files = {
    'g.v': '1\n2\n9\n',
    'g.e': '2 1 0.5\n',
    'g.properties': 'graph.g.directed = false\n',
    'g-BFS': '1 0\n2 1\n',
  };
  for (const inputs of [['g.e'], ['g.v', 'g.e'], ['.']]) {
    const { graph, edges, said } = await outcomeOf(files, [...inputs, '--weighted']);
    t.deepEqual([graph?.order, graph?.directed, edges], [3, false, ['1 2 0.5']], said);
  }
});

test('a document that is wrong or cut short is refused, with its line', async (t) => {
  const entity =
    '<!DOCTYPE graphml [<!ENTITY x SYSTEM "file:///no/such/file">]>\n<graphml><graph><node id="&x;"/></graph></graphml>';
  for (const [content, message, name = 'g'] of [
    [entity, /line 2: not valid XML \(undefined entity\)/],
    [graphml(NODES).slice(0, -9), /XML ends early/],
    [graphml('<hyperedge/>'), /line 5: it has a hyperedge/],
    [graphml('</graph><graph>'), /second graph/],
    [graphml(`${NODES}<edge source="b" target="x"/>`), /lists 3 nodes but has 4/],
    [gexf('<edge source="b"/>'), /the target is empty/],
    ['graph [ node [ id 1 ]\n edge [ source 1', /line 2: the GML ends early/],
    ['graph [ node [ label "x" ] ]', /a node has no id/],
    ['*Vertices 2\n*Arcs\n1 3\n', /line 3: the ids must be integers from 1 to 2/],
    ['*Vertices 2\n*Matrix\n0 1\n', /declares 4 cells but holds 2/],
    ['3 2\n2\n1 3\n', /lower ends.*--format edges/, 'g.metis'],
    ['p sp 2 2\na 1 2 3\n', /declares 2 edges but holds 1/],
    ['p cnf 2 1\n1 -2 0\n', /no graph/],
    ['a pp\n', /line 1: expected a node, a relation and some targets/, 'g.sif'],
  ])
    t.regex(withFlags((await outcomeOf({ [name]: content })).error?.wording ?? 'built'), message);
});

test('--where keeps rows in every format that has columns', async (t) => {
  const rows = [
    ['a', 'b', 2001],
    ['b', 'c', 1999],
    ['c', 'a', 2002],
  ];
  const objects = rows.map(([source, target, year]) => ({ source, target, year }));
  const elements = rows.map(
    ([a, b, year]) =>
      `<edge source="${a}" target="${b}">${year > 2000 ? `<attvalues><attvalue for="0" value="${year}"/></attvalues>` : ''}</edge>`,
  );
  for (const content of [
    `from,to,year\n${rows.join('\n')}`,
    JSON.stringify(objects),
    objects.map((object) => JSON.stringify(object)).join('\n'),
    gexf(elements.join(''), 'defaultedgetype="directed"'),
  ]) {
    const kept = async (...where) => (await outcomeOf({ g: content }, ['g'], { where })).edges;
    t.deepEqual(
      [await kept('year=1999'), await kept('Year!=1999'), await kept('year=1999', 'year=2002', 'year!=2002')],
      [['b c'], ['a b', 'c a'], ['b c']],
    );
    t.regex(
      (await outcomeOf({ g: content }, ['g'], { where: 'year=01' })).said,
      /left out all 3 rows: none meets "year=01", and the first has "2001"/,
    );
    t.regex((await outcomeOf({ g: content }, ['g'], { where: 'day=1' })).said, /has no column "day"/);
  }
  t.deepEqual(
    (await outcomeOf({ g: '% asym signed\n% 2 2 2\n1 2 -1\n2 1 1\n' }, ['g'], { where: '3=1' })).edges,
    ['2 1'],
  );
  t.deepEqual((await outcomeOf({ 'g.sif': 'a pp b\na pd c\n' }, ['g.sif'], { where: 'relation=pd' })).edges, [
    'a c',
  ]);
  t.regex((await outcomeOf({ g: '*Vertices 1\n' }, ['g'], { where: '1=1' })).said, /no columns for --where/);
  t.regex((await outcomeOf({ g: '1 2\n' }, ['g'], { where: 'year' })).said, /takes A=V/);
});

test('--bipartite keeps the two ends apart, whatever their keys', async (t) => {
  const parted = async (content) => (await outcomeOf({ g: content }, ['g'], { bipartite: true })).graph;
  for (const big of [7, 2 ** 31 + 5, 2 ** 40]) {
    const graph = await parted(`0 0\n0 ${big}\n${big} 0\n`);
    t.deepEqual(
      [graph.info().bipartite, graph.outNeighbors(0), graph.inNeighbors(0), graph.outNeighbors('column:0')],
      [{ rows: 2, columns: 2 }, [0, big], [0, big], []],
    );
  }
  t.deepEqual([...(await parted('ann,ann\nann,7\n')).nodes()], ['column:7', 'column:ann', 'row:ann']);
  t.deepEqual(
    (await parted('%%MatrixMarket matrix coordinate pattern general\n2 2 1\n1 1\n')).info().bipartite,
    { rows: 2, columns: 2 },
  );
  t.regex((await outcomeOf({ g: graphml(NODES) }, ['g'], { bipartite: true })).said, /listed as one set/);
});

test('--no-self-loops leaves loops out, also those that labels make, and keeps their nodes', async (t) => {
  const { graph, report, edges } = await outcomeOf(
    { g: '0 0 5\n0 1 6\n1 2 7\n3 3 8\n', names: 'a\nb\nb\nc\n' },
    ['g', '--weighted', '--labels', 'names', '--merge-labels', '--no-self-loops'],
  );
  t.deepEqual([edges, graph.order, report.selfLoops, report.repeats], [['a b 6'], 3, 3, 0]);
});

test('JSON Lines give the same edges on the quick path and through the parser', async (t) => {
  const keys = ['a', 'é', 'q"', 'x\\y', '{,}', 7, 1.5];
  const objects = range(200).map((at) => ({
    note: [null, { source: 'no' }, 'a"b', true][at % 4],
    target: keys[at % 7],
    weight: at / 4,
    source: keys[(at >> 2) % 7],
  }));
  const outcomes = [
    JSON.stringify(objects),
    ...[0, 1].map((indent) =>
      objects.map((object) => JSON.stringify(object, null, indent).replaceAll('\n', '')).join('\r\n'),
    ),
  ];
  const [whole, ...lines] = await Promise.all(
    outcomes.map(async (g) => (await outcomeOf({ g }, ['g', '--weighted'])).edges),
  );
  t.is(whole.length, 28);
  t.deepEqual(lines, [whole, whole]);
});

test('an attribute called type does not change the direction of a record', async (t) => {
  const edge = '{"source":"b","target":"a","type":"mutual"}';
  for (const g of [edge, `[${edge}]`, `{"directed":true,"nodes":[{"id":"a"},{"id":"b"}],"links":[${edge}]}`])
    t.deepEqual((await outcomeOf({ g })).edges, ['b a'], g);
});

test('a weight that only a late edge has is read under any of its names', async (t) => {
  const edges = range(2500).map(
    (at) => `<edge source="b" target="c">${at === 2499 ? '<data key="Weight">7</data>' : ''}</edge>`,
  );
  const g = `<graphml><graph>${NODES}${edges.join('')}</graph></graphml>`;
  t.deepEqual((await outcomeOf({ g }, ['g', '--weighted'])).edges, ['b c 2506']);
});

test('the sections of Pajek and the lines of DIMACS are checked against each other', async (t) => {
  t.regex(
    (await outcomeOf({ g: '*Vertices 2\n*Matrix\n0 1\n0\n*Arcs\n1 2\n' })).error?.message,
    /declares 4 cells/,
  );
  t.deepEqual(
    (await outcomeOf({ g: '*Partition x\n*Vertices 1\n1\n*Network n\n*Vertices 2\n*Arcs\n2 1\n' })).edges,
    ['2 1'],
  );
  t.regex((await outcomeOf({ g: 'p edge 3 2\ne 1 2\na 2 3\n' })).error?.message, /line 3: it has both arcs/);
});

test('a Parquet page whose header lacks members is refused', async (t) => {
  const chunks = [];
  await exportGraph(graphFromEdges([['a', 'b']]), (bytes) => chunks.push(bytes), { format: 'parquet' });
  const bytes = Buffer.concat(chunks);
  // The header of the first page's data now ends after one member.
  bytes[bytes.indexOf(0x5c) + 3] = 0;
  t.regex((await outcomeOf({ g: bytes })).said, /header is incomplete/);
});
