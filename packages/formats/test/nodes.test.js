import { nodeRows } from '@k2graph/library';
import { fileWith, freshFolder } from '@k2graph/testing';
import test from 'ava';
import { outcomeOf } from './reading.js';

const contentOf = (graph) =>
  Object.fromEntries([...graph.nodes()].map((key) => [key, graph.getNodeAttributes(key)]));
const typesOf = ({ attributes }) => Object.fromEntries(attributes.map(({ name, type }) => [name, type]));
const leftOf = ({ leftBehind = [] }) => leftBehind.map(({ of, name }) => `${of} ${name}`);

const DOCUMENTS = {
  'node-link JSON': [
    '{"graph":{"year":1},"nodes":[{"id":"a","n":1,"tags":["x"],"pos":{"x":1}},{"id":"b","n":2.5,"ok":true,"z":null}],"links":[{"source":"a","target":"b"}]}',
    { a: { n: 1, tags: '["x"]' }, b: { n: 2.5, ok: true } },
    ['nodes pos', 'graph year'],
  ],
  'graphology JSON': [
    '{"nodes":[{"key":"a","attributes":{"key":"k","id":"7","undirected":false}}],"edges":[]}',
    { a: { key: 'k', id: '7', undirected: false } },
  ],
  'JSON that links by place': [
    '{"links":[{"source":1,"target":0}],"nodes":[{"name":"z","g":1},{"name":"y","g":2}]}',
    { 0: { name: 'z', g: 1 }, 1: { name: 'y', g: 2 } },
  ],
  'JSON with ids that links by place': [
    '{"nodes":[{"id":"z","g":1},{"id":"y","g":2}],"links":[{"source":1,"target":0}]}',
    { z: { g: 1 }, y: { g: 2 } },
  ],
  GraphML: [
    `<graphml><key id="c" for="node" attr.name="colour" attr.type="string"><default>red</default></key>
     <key id="z" for="node" attr.name="zip" attr.type="string"/><key id="s" for="all" attr.name="size" attr.type="double"/>
     <key id="g" for="node" yfiles.type="nodegraphics"/><key id="n" for="graph" attr.name="name"/>
     <graph><data key="n">G</data><node id="a"><data key="z">12</data><data key="s"> 3 </data></node>
     <node id="b"><data key="c">blue</data><data key="s">NaN</data><data key="g"><y:Shape><y:NodeLabel>Bee</y:NodeLabel></y:Shape></data></node></graph></graphml>`,
    { a: { colour: 'red', zip: '12', size: 3 }, b: { colour: 'blue', label: 'Bee' } },
    ['graph name', 'nodes nodegraphics'],
  ],
  GEXF: [
    `<gexf><graph><attributes class="node"><attribute id="0" title="big" type="boolean"><default>false</default></attribute></attributes>
     <attributes class="edge"><attribute id="0" title="kind" type="string"/></attributes>
     <nodes><node id="a" label="A"><attvalues><attvalue for="0" value="true"/></attvalues><viz:color r="1"/></node><node id="b" label="b"/></nodes></graph></gexf>`,
    { a: { label: 'A', big: true }, b: { label: 'b', big: false } },
    ['nodes color'],
  ],
  GML: [
    'graph [ name "g" node [ id 1 label "A &amp; B" value 0 graphics [ x 1 ] ] node [ id 2 value 1 list 1 list 2 ] ]',
    { 1: { label: 'A & B', value: 0 }, 2: { value: 1 } },
    ['graph name', 'nodes graphics', 'nodes list'],
  ],
  Pajek: [
    '*Vertices 3\n1 "Zoé # 1" 0.5 1 ic Red\n2 bare\n*Edges\n1 2\n*Partition camp\n*Vertices 3\n7\n7\n8\n',
    { 1: { label: 'Zoé # 1', x: 0.5, y: 1, camp: 7 }, 2: { label: 'bare', camp: 7 }, 3: { camp: 8 } },
    ['nodes drawing'],
  ],
};

for (const [format, [content, expected, left = []]] of Object.entries(DOCUMENTS)) {
  test.serial(`the nodes of ${format} keep their attributes, and the report names the rest`, async (t) => {
    const { graph, report } = await outcomeOf({ input: content });
    t.deepEqual([contentOf(graph), leftOf(report)], [expected, left]);
    const bare = await outcomeOf({ input: content }, undefined, { attributes: false });
    t.is(bare.graph.info().attributes, undefined);
    t.deepEqual(
      leftOf(bare.report).sort(),
      [...left, ...report.attributes.map(({ name }) => `nodes ${name}`)].sort(),
    );
  });
}

test.serial('an attribute of the edges is named, however late it comes', async (t) => {
  const edges = Array.from({ length: 2100 }, (_, at) => ({
    source: at,
    target: 0,
    ...(at === 2099 && { colour: 'red' }),
  }));
  const { report } = await outcomeOf({ input: JSON.stringify({ edges }) });
  t.deepEqual(report.inputs[0].columns.ignored, ['"colour"']);
});

const withTable = (table, edges = 'ann\tbob\nbob\tcy\n', options = {}, name = 'nodes') =>
  outcomeOf({ edges }, undefined, { header: false, nodes: fileWith(table, name), ...options });

const AGES = { ann: { age: 30 }, bob: { age: 41 }, cy: {} };
const TABLES = {
  'a header': 'name,age\nann,30\nbob,41\n',
  'the keys last': 'age;who\n30;ann\n41;bob\n',
  'no header': ['ann 30\nbob 41\n', 'age.txt'],
  'a header in a comment': '# people\n# who age\nann 30\nbob 41\n',
  'a marked header': '#age\t#who\n30\tann\n41\tbob\n',
  'a title': 'Staff of 2020\n\nname,age\nann,30\nbob,41\ncy,NA\n',
  'joined parts': 'name,age\nann,30\nname,age\nbob,41\nann,30\n',
  'the row names of R': '"age"\n"ann" 30\n"bob" 41\n',
  'those of R without quotes': 'age\tsex\nann\t30\t\nbob\t41\t\n',
  'rows without a key, and a total': 'name,age\nann,30\n,5\nNA,6\nbob,41\nTotal,82\n',
  'a padded title': 'Staff,\n,\nname,age\nann,30\nbob,41\n',
  'UTF-16': Buffer.from('\ufeffname\tage\r\nann\t30\r\nbob\t41\r\n', 'utf16le'),
  'JSON Lines': '{"age":30,"id":"ann"}\n{"id":"bob","age":41}\n',
  'a JSON array': '[{"key":"ann","age":30},\n{"key":"bob","age":41}]',
};
for (const [what, given] of Object.entries(TABLES)) {
  test.serial(`a table of nodes may have ${what}`, async (t) => {
    const [table, name] = Array.isArray(given) ? given : [given];
    const { graph, said } = await withTable(table, undefined, {}, name);
    t.deepEqual(graph ? contentOf(graph) : said, AGES);
  });
}

test.serial('a column has the narrowest type that loses nothing', async (t) => {
  const { graph, report } = await withTable(
    'id;zip;big;share;land;ok;mixed\nann;007;9007199254740993;0,5;NA;TRUE;1\nbob;12;1;NA;FR;false;true\n',
  );
  t.deepEqual(typesOf(report), {
    zip: 'text',
    big: 'text',
    share: 'number',
    land: 'text',
    ok: 'boolean',
    mixed: 'text',
  });
  t.deepEqual(graph.getNodeAttributes('ann'), {
    zip: '007',
    big: '9007199254740993',
    share: 0.5,
    land: 'NA',
    ok: true,
    mixed: '1',
  });
});

test.serial('numbers that match integer keys by chance are not taken for them', async (t) => {
  const edges = '0 1\n1 2\n2 3\n';
  const { graph } = await withTable(',rank,node\n0,1,3\n1,2,2\n2,3,0\n', edges);
  t.deepEqual(
    [...nodeRows(graph, { columns: ['rank'] })].map(({ rank }) => rank),
    [3, null, 2, 1],
  );
  t.regex(
    (await withTable('id,age\n70,1\n71,2\n', edges)).said,
    /line 2: no key in its column "id", such as "70"/,
  );
  for (const table of [
    'id,parent_id\n1,2\n100,3\n101,0\n',
    'account,followers\n1,2\n50,3\n60,0\n',
    'Unnamed: 0,member,n\n0,1,2\n1,9,2\n',
  ])
    t.is(Object.values((await withTable(table, edges)).graph.getNodeAttributes(1)).at(-1), 2, table);
  t.regex((await withTable('account,followers\n50,3\n60,0\n', edges)).said, /no key in its column "account"/);
  t.regex((await withTable('3 0\n2 1\n', edges)).said, /pass --key-column 1 .* or --key-column 2/);
  t.is((await withTable('3 0\n2 1\n', edges, { keyColumn: 2 })).graph.getNodeAttribute(0, 'nodes'), 3);
});

test.serial('with labels, a table may name the nodes or give their ids', async (t) => {
  for (const table of ['id,age\n2,30\n0,41\n', 'name,age\nann,30\nbob,41\n']) {
    const { graph } = await withTable(table, '2 0\n0 1\n', { labels: fileWith('bob\ncy\nann\n') });
    t.deepEqual(contentOf(graph), AGES);
  }
});

test.serial('a bad row is named, and can be skipped', async (t) => {
  const faults = {
    'name,age\nann,30\nbob,41\nann,31\n': /line 4: its node has the "age" "30" already, and here "31"/,
    'name,age\nann,30\nbob,41\ncy,1,2\n': /line 4: found 3 fields where the first row has 2/,
  };
  for (const [table, message] of Object.entries(faults)) {
    t.regex((await withTable(table)).said, message);
    t.deepEqual(contentOf((await withTable(table, undefined, { skipBadLines: true })).graph), AGES);
  }
});

test.serial('the parts in a folder are one table', async (t) => {
  const folder = freshFolder();
  ['who,age\nann,30\n', 'bob,41\n'].forEach((part, at) => fileWith(part, `part-${at}.csv`, folder));
  t.deepEqual(contentOf((await withTable('', undefined, { nodes: folder })).graph), AGES);
});

/** The values that a column of a table gives to the nodes 0, 1, 2 and so on. */
async function valuesOf(cells, separator = ',', options = {}, encoding = 'utf8') {
  const rows = cells.map((cell, key) => `${key}${separator}"${cell}"\n`);
  const table = Buffer.from(`id${separator}v\n${rows.join('')}`, encoding);
  const { graph } = await withTable(table, '0 1\n', options);
  return cells.map((_, key) => graph.getNodeAttribute(key, 'v'));
}

test.serial('a mark for a missing value is missing, except in a column of text', async (t) => {
  const marks = [
    ...['NA', 'n/a', 'N.A.', '#N/A', 'Null', '(null)', 'none', 'NAN', '-inf', '\\N', '<NA>', 'Unknown'],
    ...['-', '--', '—', '?', '.', ' ', '#DIV/0!', '#value!', '#NAME?', '#¡REF!', '#NV', '####', 'Err:502'],
  ];
  const none = marks.map(() => undefined);
  t.deepEqual(await valuesOf(['9', '40', ...marks]), [9, 40, ...none]);
  t.deepEqual(await valuesOf(['1,5', ...marks], ';'), [1.5, ...none]);
  t.deepEqual(await valuesOf(['TRUE', ...marks]), [true, ...none]);
  t.deepEqual(await valuesOf(['FR', ...marks]), ['FR', ...marks]);
  t.deepEqual(await valuesOf(['1', '#tag']), ['1', '#tag']);
  const records = '{"id":"ann","age":30}\n{"id":"bob","age":41}\n{"id":"cy","age":"n/a"}\n';
  t.deepEqual(contentOf((await withTable(records)).graph), AGES);
  t.deepEqual((await withTable('who,missing\nann,yes\n')).graph.getNodeAttributes('ann'), { missing: 'yes' });
});

test.serial('numbers are read as each country writes them', async (t) => {
  const columns = [
    [1200, -1234567.25, 0.5, 7],
    [1200, 7654321, -3],
  ];
  for (const locale of ['en-US', 'de-DE', 'fr-FR', 'de-CH', 'en-IN'])
    for (const separator of [',', ';', '\t'])
      for (const numbers of columns) {
        const cells = numbers.map((number) => number.toLocaleString(locale));
        t.deepEqual(await valuesOf(cells, separator), numbers, `${locale} ${separator}`);
      }
  t.deepEqual(await valuesOf(['1,5E+03', '2e-2', '+0,5', ' 4 '], ';'), [1500, 0.02, 0.5, 4]);
  t.deepEqual(await valuesOf(['1\u00a0200,5', '3'], ';', { encoding: 'latin1' }, 'latin1'), [1200.5, 3]);
});

test.serial('a mark that may group thousands is read as the table shows, or not at all', async (t) => {
  const { graph } = await withTable('id;share;n;list\nann;1,5;1.200;1.5\nbob;2,25;5;a\n');
  t.deepEqual(graph.getNodeAttributes('ann'), { share: 1.5, n: 1200, list: '1.5' });
  t.deepEqual(await valuesOf(['1,200', '5']), ['1,200', '5']);
  t.deepEqual(await valuesOf(['1,200', '5'], ';'), ['1,200', '5']);
  t.deepEqual(await valuesOf(['1.200', '5'], ';'), ['1.200', '5']);
  t.deepEqual(await valuesOf(['1.200', '5']), [1.2, 5]);
  t.deepEqual(await valuesOf(['1,200', '5'], ',', { decimal: '.' }), [1200, 5]);
  t.deepEqual(await valuesOf(['1,200', '5'], ',', { decimal: ',' }), [1.2, 5]);
});

test.serial('codes stay text, and prices stay numbers', async (t) => {
  const filler = Array.from({ length: 2500 }, (_, at) => `${at + 2}.5`);
  for (const codes of [
    ['1.1', '1.2', '1.10'],
    ['1.10', ...filler, '1.100'],
    ['192.168.100.101', '10.100.100.200'],
    ['+49', '+33'],
    ['3D1', '4D2'],
  ])
    t.deepEqual(await valuesOf(codes), codes);
  for (const prices of [
    ['1.10', '2.50', '1.10'],
    ['1.10', '2.5', '3', '3.0', '3.00'],
  ])
    t.deepEqual(await valuesOf(prices), prices.map(Number));
  const { graph } = await withTable('{"id":"ann","v":1.10}\n{"id":"bob","v":1.1}\n');
  t.is(graph.getNodeAttribute('ann', 'v'), 1.1);
});

test.serial('a table corrects the attributes of a document', async (t) => {
  const input = '{"nodes":[{"id":"ann","age":29},{"id":"bob","age":41},{"id":"cy"}],"links":[]}';
  const { graph } = await outcomeOf({ input }, undefined, { nodes: fileWith('id,age\nann,30\n') });
  t.deepEqual(contentOf(graph), AGES);
});

test.serial('a member that is an object is no column of an edge, and no key of a node', async (t) => {
  const input =
    '{"nodes":[{"id":{"x":1},"name":"a"},{"id":{},"name":"b"}],"links":[{"source":0,"target":1,"weight":{},"value":3}]}';
  const { edges, report } = await outcomeOf({ input }, undefined, { weighted: true });
  t.deepEqual([edges, leftOf(report)], [['0 1 3'], ['nodes id', 'edges weight']]);
});
