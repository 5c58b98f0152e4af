/** Edges in lists, partitions, archives, workbooks and iterables. */
import { join } from 'node:path';
import { crc32, gzipSync } from 'node:zlib';
import { buildGraph, graphFromEdges, openGraph } from '@k2graph/library';
import { fileWith, freshFolder, range } from '@k2graph/testing';
import test from 'ava';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { Header } from 'tar';
import { outcomeOf } from './reading.js';

const said = async (...given) => (await outcomeOf(...given)).said;
async function edgesOf(...given) {
  const outcome = await outcomeOf(...given);
  return outcome.edges?.join(', ') ?? outcome.said;
}

/** Its entries are stored, whatever `method` they claim. */
function zipOf(files, method = 0) {
  const [parts, directory] = [[], []];
  let offset = 0;
  for (const [name, bytes] of Object.entries(files).map((file) => file.map((part) => Buffer.from(part)))) {
    const [local, central] = [Buffer.alloc(30), Buffer.alloc(46)];
    local.write('PK\x03\x04\x14');
    local.writeUInt16LE(method, 8);
    [crc32(bytes), bytes.length, bytes.length, name.length].forEach((value, at) =>
      local.writeUInt32LE(value, 14 + 4 * at),
    );
    central.write('PK\x01\x02\x14');
    local.copy(central, 6, 4);
    central.writeUInt32LE(offset, 42);
    parts.push(local, name, bytes);
    directory.push(central, name);
    offset += 30 + name.length + bytes.length;
  }
  const end = Buffer.alloc(22);
  end.write('PK\x05\x06');
  for (const at of [8, 10]) end.writeUInt16LE(directory.length / 2, at);
  end.writeUInt32LE(Buffer.concat(directory).length, 12);
  end.writeUInt32LE(offset, 16);
  return Buffer.concat([...parts, ...directory, end]);
}

const tarOf = (files) =>
  Buffer.concat([
    ...Object.entries(files).flatMap(([path, content]) => {
      const [bytes, block] = [Buffer.from(content), Buffer.alloc(512)];
      new Header({ path, size: bytes.length, type: 'File' }).encode(block);
      return [block, bytes, Buffer.alloc(-bytes.length & 511)];
    }),
    Buffer.alloc(1024),
  ]);

function workbookOf(sheets) {
  const [names, schemas] = [Object.keys(sheets), 'http://schemas.openxmlformats.org'];
  const relations = `${schemas}/officeDocument/2006/relationships`;
  const cell = (value, place) =>
    typeof value === 'string'
      ? `<c r="${place}" t="inlineStr"><is><t>${value}</t></is></c>`
      : value instanceof Date
        ? `<c r="${place}" s="1"><v>${value / 864e5 + 25569}</v></c>`
        : `<c r="${place}"><v>${value}</v></c>`;
  const row = (cells, at) =>
    `<row r="${at + 1}">${cells.map((value, column) => cell(value, 'ABCD'[column] + (at + 1))).join('')}</row>`;
  return zipOf({
    '[Content_Types].xml': '<Types/>',
    'xl/workbook.xml': `<workbook xmlns:r="${relations}"><sheets>${names.map((name, at) => `<sheet name="${name}" sheetId="${at + 1}" r:id="r${at}"/>`).join('')}</sheets></workbook>`,
    'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
    'xl/_rels/workbook.xml.rels': `<Relationships><Relationship Id="s" Type="${relations}/styles" Target="styles.xml"/>${names.map((_, at) => `<Relationship Id="r${at}" Type="${relations}/worksheet" Target="worksheets/s${at}.xml"/>`).join('')}</Relationships>`,
    ...Object.fromEntries(
      names.map((name, at) => [
        `xl/worksheets/s${at}.xml`,
        `<worksheet><sheetData>${sheets[name].map(row).join('')}</sheetData></worksheet>`,
      ]),
    ),
  });
}

test('a list of targets gives an edge for each, however it is written', async (t) => {
  for (const [name, list] of Object.entries({
    Python: "['b', 'c d']",
    JSON: '[""b"",""c d""]',
    NumPy: "['b' 'c d']",
    DuckDB: '[b, c d, NULL]',
    PostgreSQL: '{b,""c d""}',
  })) {
    const { edges, graph } = await outcomeOf({
      g: `page,title,outlinks\na,One,"${list}"\nb,Two,\nz,Three,[]\n`,
    });
    t.deepEqual([edges, graph?.order], [['a b', 'a c d'], 4], name);
  }
  t.is(
    await edgesOf({ g: '{"id":1,"links":[2,9007199254740993],"w":3}\n{"id":2,"links":[1],"w":4}\n' }, [
      'g',
      '--weighted',
    ]),
    '1 2 3, 1 9007199254740993 3, 2 1 4',
  );
  t.is(await edgesOf({ g: 'from,to\n"[0, 0]","[0, 1]"\n' }), '[0, 0] [0, 1]');
  t.is(await edgesOf({ g: 'paper,cited_by\na,"[1, 2]"\nb,3\n' }), '1 a, 2 a, 3 b');
  t.regex(
    await said({ g: '{"url":"a","links":[{"href":"b"}]}\n'.repeat(2) }),
    /expected a list of keys|cannot tell/,
  );
  t.is(await edgesOf({ g: 'from,to\na,[deleted]\n' }), 'a [deleted]');
  t.regex(
    await said({ g: `from,to\n${'a,"[1, 2]"\n'.repeat(30_000)}a,"[{}]"\n${'a,"[1, 2]"\n'.repeat(3000)}` }),
    /line 30002: expected a list of keys in column 2/,
  );
});

test('a Parquet column of lists is one of targets', async (t) => {
  const text = (name) => ({ name, type: 'BYTE_ARRAY', converted_type: 'UTF8', repetition_type: 'OPTIONAL' });
  const columns = {
    url: ['/a', '/b', '/c'],
    title: ['One', 'Two', 'Three'],
    outlinks: [['/b', '/"c"'], null, ['/a']],
  };
  const file = parquetWriteBuffer({
    columnData: Object.entries(columns).map(([name, data]) => ({ name, data })),
    schema: [
      { name: 'root', num_children: 3 },
      text('url'),
      text('title'),
      { name: 'outlinks', converted_type: 'LIST', repetition_type: 'OPTIONAL', num_children: 1 },
      { name: 'list', repetition_type: 'REPEATED', num_children: 1 },
      text('element'),
    ],
  });
  t.is(await edgesOf({ g: Buffer.from(file) }), '/a /"c", /a /b, /c /a');
});

test('a folder column=value gives its column', async (t) => {
  const parquet = (columns) =>
    Buffer.from(
      parquetWriteBuffer({ columnData: Object.entries(columns).map(([name, data]) => ({ name, data })) }),
    );
  const writers = {
    csv: (columns) => `${Object.keys(columns)}\n${Object.values(columns)}\n`,
    jsonl: (columns) =>
      `${JSON.stringify(Object.fromEntries(Object.entries(columns).map(([name, [value]]) => [name, value])))}\n`,
    parquet,
  };
  for (const [format, write] of Object.entries(writers)) {
    t.is(
      await edgesOf(
        { 'g/source=a%2Fb/0': write({ target: ['c'] }), 'g/source=d/0': write({ target: ['e'] }) },
        ['g'],
      ),
      'a/b c, d e',
      format,
    );
    const days = Object.fromEntries(
      [9, 10, 11].map((day) => [`g/day=${day}/0`, write({ from: [day], to: [1] })]),
    );
    t.is(await edgesOf(days, ['g', '--where', 'day>=10']), '10 1, 11 1', format);
    t.is(await edgesOf(days, ['g', '--where', 'day=9', '--weight-column', 'day']), '9 1 9', format);
  }
});

test('an archive of parts with one shape is read as a folder is', async (t) => {
  const parts = {
    'g/day=1/part-0.csv': 'from,to\n1,2',
    'g/_SUCCESS': '',
    'g/day=2/part-0.csv.gz': gzipSync('from,to\n2,3\n'),
    'g/day=2/part-1.csv': '',
  };
  for (const pack of [zipOf, tarOf, (files) => gzipSync(tarOf(files))]) {
    t.is(await edgesOf({ g: pack(parts) }), '1 2, 2 3');
    t.is(await edgesOf({ g: pack(parts) }, ['g', '--where', 'day=2']), '2 3');
    t.regex(
      await said({ g: pack({ a: '1 2\n', b: '1 2\n3\n4 5\n' }) }),
      /g, in "b", line 2: expected at least 2/,
    );
    t.regex(
      await said({ g: pack({ a: 'from,to\n1,2\n', b: 'user,item,n\n1,2,3\n' }) }),
      /both "a" and "b", which differ in shape/,
    );
  }
  t.regex(await said({ g: zipOf({ a: '1 2\n' }, 12) }), /its "a" is compressed by another method/);
});

test('a workbook is read by its sheets', async (t) => {
  const links = [['Links of May'], ['From', 'To', 'Weight'], ['a, b', 9007199254740993n, 0.1]];
  const people = [
    ['id', 'name'],
    ['a, b', 'Ann'],
  ];
  t.is(
    await edgesOf({ g: workbookOf({ Sheet1: links, Sheet2: [] }) }, ['g', '--weighted']),
    'a, b 9007199254740993 0.1',
  );
  const named = ['g', '--nodes', 'g', '--keys-from', 'name'];
  t.is(await edgesOf({ g: workbookOf({ Vertices: people, Edges: links }) }, named), 'Ann 9007199254740993');
  const g = workbookOf({ Who: people, What: links });
  t.regex(await said({ g }), /the sheets "Who", "What"; name that of the edges with --sheet/);
  t.is(await edgesOf({ g }, [...named, '--sheet', 'what', '--sheet', '1']), 'Ann 9007199254740993');
  const apart = { e: workbookOf({ What: links }), n: workbookOf({ Who: people, Else: links }) };
  await t.throwsAsync(buildGraph(fileWith(apart.e, 'e'), join(freshFolder(), 'g.k2g'), { sheet: 'Who' }), {
    message: /no workbook has the `sheet: 'Who'`; the sheets are "What"/,
  });
  t.is(
    await edgesOf(apart, ['e', '--nodes', 'n', '--keys-from', 'name', '--sheet', 'Who']),
    'Ann 9007199254740993',
  );
  t.regex(await said({ g: workbookOf({}) }), /the workbook cannot be read \(it has no sheets/);
});

const timesIn = ({ graph, said: problem }) =>
  graph ? Array.from(graph.records(), ({ time }) => time) : problem;

test("a workbook's dates keep their seconds", async (t) => {
  const times = range(20).map((second) => new Date(Date.UTC(2019, 2, 23, 20, 21, second)));
  const g = workbookOf({ Log: [['from', 'to', 'sent'], ...times.map((time) => ['a', 'b', time])] });
  t.deepEqual(
    timesIn(await outcomeOf({ g }, ['g'], { time: true })),
    times.map((time) => time.toJSON().replace('.000', '')),
  );
});

test("a workbook's clock joins its date", async (t) => {
  const cells = [new Date(Date.UTC(2019, 2, 23)), new Date(Date.UTC(1899, 11, 30, 10, 30))];
  const g = workbookOf({
    Log: [
      ['from', 'to', 'date', 'time'],
      ['a', 'b', ...cells],
    ],
  });
  t.deepEqual(timesIn(await outcomeOf({ g }, ['g'], { time: true })), ['2019-03-23T10:30:00Z']);
});

test("Parquet's times are exact in every unit, with or without attributes", async (t) => {
  const fileOf = (data, element) =>
    Buffer.from(
      parquetWriteBuffer({
        columnData: [
          { name: 'source', data: [1, 1] },
          { name: 'target', data: [2, 2] },
          { name: 'seen', data },
          { name: 'n', data: [7, 8] },
        ],
        schema: [
          { name: 'root', num_children: 4 },
          ...['source', 'target', 'seen', 'n'].map((name) => ({
            name,
            type: 'INT32',
            repetition_type: 'REQUIRED',
            ...(name === 'seen' && element),
          })),
        ],
      }),
    );
  const stamps = (unit, isAdjustedToUTC) => ({
    type: 'INT64',
    logical_type: { type: 'TIMESTAMP', unit, isAdjustedToUTC },
  });
  const cases = [
    [
      [1499999999999999999n, 1500000000999999999n],
      stamps('NANOS', true),
      '2017-07-14T02:39:59.999999999Z 2017-07-14T02:40:00.999999999Z',
    ],
    [
      [-12149395200000001n, -12149395199999995n],
      stamps('MICROS', false),
      '1584-12-31T22:59:59.999999Z 1584-12-31T23:00:00.000005Z',
    ],
    [
      [1500000000000000001n, 1500000001000000000n],
      { type: 'INT64' },
      '2017-07-14T02:40:00.000000001Z 2017-07-14T02:40:01Z',
    ],
    [[0, 1], { converted_type: 'DATE' }, '1969-12-31T23:00:00Z 1970-01-01T23:00:00Z'],
  ];
  for (const [data, element, expected] of cases)
    for (const edgeAttributes of [undefined, 'all']) {
      const outcome = await outcomeOf({ g: fileOf(data, element) }, ['g'], {
        timeZone: '+01:00',
        edgeAttributes,
      });
      t.deepEqual(timesIn(outcome), expected.split(' '));
      t.deepEqual(outcome.report.inputs[0].columns.attributes, edgeAttributes && ['4 "n"']);
    }
});

test('a relation of SIF that cannot be compared is a bad line', async (t) => {
  const files = { 'g.sif': 'a 3 b\nb pp c\n' };
  t.regex(await said(files, ['g.sif', '--where', 'relation>2']), /line 2: its "relation" is no number/);
});

test('a separator may have several characters', async (t) => {
  t.is(await edgesOf({ g: 'a:b<>"c<>d"<>\nc<b<>a:b\n' }, ['g', '--separator', '<>']), 'a:b c<>d, c<b a:b');
  t.is(await edgesOf({ g: 'a b → c\n' }, ['g', '--separator', ' → ']), 'a b c');
  t.is(await edgesOf({ g: 'std::a std::b\nstd::b fe80::1\n' }), 'std::a std::b, std::b fe80::1');
  t.is(
    await edgesOf({ g: '1::2\n', names: '1::Toy Story (1995)::A|B\n2::Heat: One::A\n' }, [
      'g',
      '--labels',
      'names',
    ]),
    'Toy Story (1995) Heat: One',
  );
});

test('a condition compares numbers by value, and other text by its bytes', async (t) => {
  const g = 'from;to;n;day\na;b;9;2020-01-09\nb;c;10,5;2020-02-01\nc;d;;\nd;e;NA;2021-01-01\n';
  for (const [conditions, edges] of [
    [['n>9'], 'b c'],
    [['n<=9'], 'a b'],
    [['n>=9', 'n<10.5'], 'a b'],
    [['day<2020-02'], 'a b'],
    [['day>=2020-02', 'n!=NA'], 'b c'],
  ])
    t.is(await edgesOf({ g }, ['g', ...conditions.flatMap((condition) => ['--where', condition])]), edges);
  t.regex(await said({ g }, ['g', '--where', 'day>2020']), /line 2: its "day" is no number/);
});

test("GML's named entities are read", async (t) => {
  const g =
    'graph [ node [ id 1 label "M&uuml;ller &amp; S&#248;n &x" ] node [ id 2 label "b" ] edge [ source 1 target 2 directed 1 ] ]';
  t.is(await edgesOf({ g }, ['g', '--keys-from', 'label']), 'Müller & Søn &x b');
});

test('two ids with one label are one node only in a list of addresses', async (t) => {
  const args = ['g', '--labels', 'names'];
  for (const names of [
    'Ann Lee\nBo\nAnn Lee\n',
    '0\tAnn Lee\n1\tBo\n2\tAnn Lee\n',
    'id,url\n0,Ann Lee\n1,Bo\n2,Ann Lee\n',
  ]) {
    t.regex(
      await said({ g: '0 1\n1 2\n', names }, args),
      /the ids 0 and 2 have the same label.*--merge-labels/,
    );
    t.is(await edgesOf({ g: '0 1\n1 2\n', names }, [...args, '--merge-labels']), 'Ann Lee Bo, Bo Ann Lee');
  }
  t.is(
    await edgesOf({ g: '0 1\n1 2\n', names: '0\torg.a\n1\torg.b\n2\torg.a\n' }, args),
    'org.a org.b, org.b org.a',
  );
});

test('a host is spelt as URL spells it', (t) => {
  const hosts = ['example.com', 'ｅｘａｍｐｌｅ.com', 'ex%61mple.com', 'EXAMPLE。com', 'example%2Ecom'];
  // With many pages a host, the index has a table of hosts.
  for (const pages of [1, 9]) {
    const graph = graphFromEdges(
      hosts.flatMap((host) => range(pages).map((page) => [`http://${host}/${page}`, 'http://b.org/'])),
    );
    graph.verify();
    for (const host of hosts) t.is(graph.countEdges({ from: { host } }), hosts.length * pages, host);
  }
});

test('buildGraph takes edges one by one, and gives what graphFromEdges gives', async (t) => {
  const edges = range(70_000).map((at) => [at % 700 ? at : '1.0', (at * 7) % 1000, at % 5]);
  async function* slowly() {
    for (const [source, target, weight] of edges) yield { source, target, weight };
  }
  const path = join(freshFolder(), 'g.k2g');
  for (const input of [edges, new Set(edges), slowly()]) {
    await buildGraph(input, path, { weighted: true, threads: 1 });
    t.true(Buffer.from((await openGraph(path)).bytes()).equals(graphFromEdges(edges).bytes()));
  }
  t.regex((await buildGraph([[1, 2, 3]], path)).notices.join(), /ignored the weights/);
  await t.throwsAsync(buildGraph([[1, 2], 'x'], path), { message: /edge 2 is neither/ });
  await t.throwsAsync(buildGraph([[1, 2]], path, { where: '1=1' }), { message: /`where` is for files/ });
});
