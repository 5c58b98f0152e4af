/** Edge lists as people save them. */
import { withFlags } from '@k2graph/base';
import { Readable } from 'node:stream';
import { build, buildFiles, edgeList, failureOf, fileWith, freshFolder, range, tsv } from '@k2graph/testing';
import test from 'ava';

const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const INTEGERS = {
  'a byte-order mark': '\ufeff1,2\n2,30\n30,1\n',
  'UTF-16': Buffer.from('\ufeffsource\ttarget\r\n1\t2\r\n2\t30\r\n30\t1\r\n', 'utf16le'),
  'big-endian UTF-16': utf16be('\ufeff1 2\n2 30\n30 1\n'),
  'mixed line ends and no last one': '1,2\r2,30\r\n30,1',
  'blank lines and empty rows': '\n1,2\n  \n,\n2,30\n30,1\n,,\n\n',
  'a title above the header': 'Links of 2026\n\nSource,Target\n1,2\n2,30\n30,1\n',
  'export details above the header': 'Exported by,someone\nDate,today\n\nfrom,to\n1,2\n2,30\n30,1\n',
  'a title and no header': 'My links\n1\t2\n2\t30\n30\t1\n',
  'a sentence above its header, and spaces': 'Links from May to June\nsource target\n1 2\n2 30\n30 1\n',
  'an unusual header': 'kid,mum\n1,2\n2,30\n30,1\n',
  'its columns in another order': 'Weight,DST,Src\n7,2,1\n7,30,2\n7,1,30\n',
  'a header in a comment': '# to from\n2 1\n30 2\n1 30\n',
  'node1 and node2': 'id,node1,node2\n5,1,2\n6,2,30\n7,30,1\n',
  'semicolons and decimal commas': '1;2;0,5\n2,0;30;1,25\n30;1;3\n',
  "Excel's separator line": 'sep=|\n1|2\n2|30\n30|1\n',
  'padded and quoted fields': '"1" , "2"\n 2 ,30 \n"30",1\n',
  'a trailing separator': 'source,target,\n1,2,\n2,30,\n30,1,\n',
  "NetworkX's dictionaries": "1 2 {'weight': 2, 'a b': 'c, d'}\n2 30 {}\n30 1 {'x': [1, 2]}\n",
  "NetworkX's dictionaries and commas": "1,2,{'weight': 2, 'a': 1}\n2,30,{}\n30,1,{}\n",
  'a remark on one line': '1 2\n2 30 late\n30 1\n',
  "pandas' index": ',source,target\n0,1,2\n1,2,30\n2,30,1\n',
  "pandas' index and default names": ',0,1\n0,1,2\n1,2,30\n2,30,1\n',
  "pandas' index read back": 'Unnamed: 0,x,y\n0,1,2\n1,2,30\n2,30,1\n',
  "R's write.csv": '"","V1","V2"\n"1",1,2\n"2",2,3e+01\n"3",30,1\n',
  "R's write.table": '"from" "to"\n"1" 1 2\n"2" 2 30\n"3" 30 1\n',
  'ids written as decimals': '1.0,2.0\n2.00,30\n3.000000000000000000e+01,1\n',
};
const TEXT = {
  'no-break spaces': 'Zoë\u00a0,\u3000Al Gore\nAl Gore,\u202f€ à\u00a0 \n',
  "a spreadsheet's own separators at the end": 'Zoë,"Al Gore";;\nAl Gore,€ à;;\n',
  'quotes everywhere': '"Zoë","Al Gore"\r\n"Al Gore", "€ à" \r\n',
  padding: 'origin ; destination\n Zoë ; Al Gore\nAl Gore ;€ à\n',
  'spaces and quotes': 'Zoë  "Al Gore"\n"Al Gore" "€ à"\n',
  'an unusual header over weights': 'who,whom,how often\nZoë,Al Gore,3\nAl Gore,€ à,4\n',
  'a title': 'Who knows whom\nZoë\tAl Gore\nAl Gore\t€ à\n',
};
for (const [kind, clean, forms] of [
  ['integers', '1\t2\n2\t30\n30\t1\n', INTEGERS],
  ['text', 'Zoë\tAl Gore\nAl Gore\t€ à\n', TEXT],
]) {
  for (const [name, content] of Object.entries(forms)) {
    test(`a list of ${kind} with ${name} gives the clean file's index`, async (t) => {
      const expected = await build(clean);
      for (const chunkBytes of [1, 7, 4096]) {
        const { graph, bytes } = await build(content, {}, { chunkBytes });
        t.deepEqual(edgeList(graph), edgeList(expected.graph));
        t.true(bytes.equals(expected.bytes));
      }
    });
  }
}

test('the report states what was decided', async (t) => {
  const { report } = await build(Buffer.from('Links\n\nid;To;From;weight\n1;\xe9;b;2,5\n', 'latin1'), {
    encoding: 'latin1',
  });
  t.like(report.inputs[0], {
    format: 'edges',
    encoding: 'windows-1252',
    separator: 'semicolon',
    headerLine: 3,
    columns: { source: '3 "From"', target: '2 "To"', ignored: ['1 "id"', '4 "weight"'] },
  });
  t.regex(report.notices.join('\n'), /passed over as a title: "Links"\n.*ignored the weights in column 4/);
});

test('a first row that could be a header is never taken for an edge in silence', async (t) => {
  const { graph, report } = await build('boss,worker\nann,bob\nbob,cy\n');
  t.is(graph.size, 3);
  t.regex(report.notices[0], /line 1: read as an edge from "boss" to "worker"; pass --header/);
  t.is((await build('page\tlink\nhttp://a/\thttp://b/\n')).graph.size, 1);
});

const OVERRIDES = [
  ['boss,worker\na,b\n', { header: true }, [['a', 'b']]],
  ['from,to\n', { header: false }, [['from', 'to']]],
  ['a,b;c\n', { separator: ';' }, [['a,b', 'c']]],
  ['a b,c d\n', { separator: 'space', sourceColumn: 3, targetColumn: 1 }, [['d', 'a']]],
  ['x,y,z\na,b,c\n', { sourceColumn: 'Z', targetColumn: 'x' }, [['c', 'a']]],
  ['2 1\n5 6\n', { skipLines: 1 }, [[5, 6]]],
  ['"a"\tb\n', { quotes: false }, [['"a"', 'b']]],
  [Buffer.from([0xe4, 0xe0, 9, 0x62]), { encoding: 'windows-1251' }, [['да', 'b']]],
  [
    '1 2 3\n',
    { format: 'adjacency' },
    [
      [1, 2],
      [1, 3],
    ],
  ],
];
test('flags override each decision', async (t) => {
  for (const [content, options, edges] of OVERRIDES)
    t.deepEqual(edgeList((await build(content, options)).graph), edges);
});

const REFUSALS = [
  ['a,b;c\nd,e;f\n', /what separates[^]*--separator semicolon[^]*--separator comma/],
  ['a,b\nb,c\nfrom,to\nc,d\n', /line 3: this looks like a header.*--no-header/],
  ['source,target\nid,id\n1,2\n3,4\n', /line 2: .*second header row/],
  ['target,weight\n1,2\n', /cannot tell which columns hold[^]*--source-column/],
  ['source,target,weight\na,b,1,5\nb,c,2,5\nc,d,3,25\n', /line 2: found 4 fields/, { weighted: true }],
  ['a b\nb c\nc d\n', /line 1: expected at least 2 fields/, { format: 'csv' }],

  ['(0, 0) (0, 1) {}\n', /tuples/],
  ["a 1\nb {'weight': 2.5}\n", /multiline/, { format: 'adjacency' }],
  ['a,b\nb,"c\nc,d\n', /line 2: a quote is not closed/],
  ['a,b\nb,a\n,c\n', /line 3: the source is empty/],
  ['a b\na c\nNew York c\n', /line 3: found 3 fields/],
  ['Source,Target,Type\n1,2,Directed\n2,3,Sideways\n', /line 3: the type is neither/],
  [`a,b\nb,${'x'.repeat(2 ** 20 + 1)}\n`, /line 2: a key is longer than the limit/],
];
test('an ambiguous or bad table is refused, with the cause and any flag', async (t) => {
  for (const [content, message, options] of REFUSALS)
    t.regex(withFlags((await failureOf(build(content, options))).wording), message);
});

test('the ends are found among many columns', async (t) => {
  for (const [header, row] of [
    ['src_ip,src_port,dst_ip,dst_port', 'a,80,b,90'],
    ['hash,block_number,from_address,to_address,value', 'x,7,a,b,3'],
    ['trip_id,start_time,end_time,from_station_id,to_station_id', '1,9:00,9:30,a,b'],
    [
      'ride,start_station_name,start_station_id,end_station_name,end_station_id,km',
      'r,x,a,y,b,2\nr,x,a,y,b,2',
    ],
    ['step,amount,nameOrig,nameDest', '1,5,a,b'],
    ['SOURCE_SUBREDDIT,TARGET_SUBREDDIT,POST_ID', 'a,b,p'],
    ['subject,predicate,object', 'a,knows,b'],
    ['   source  target', '0 a b\n1 a b\n2 a b'],
    ['[["to", "from"],', '["b", "a"]]'],
  ])
    t.deepEqual(edgeList((await build(`${header}\n${row}\n`)).graph), [['a', 'b']], header);
});

test('a reading that is open to doubt gets a notice', async (t) => {
  for (const [content, size, notice, options] of [
    ['from,to\n1,2\n\ufefffrom,to\n2,3\nfrom,to\n', 2, /passed over 2 repeats of the header/],
    ['from,to\n5,2,3\n6,2,3\n7,2,3\n', 3, /header has 2 names and its rows 3 fields/],
    ['from;to;weight\na;b;1.234\n', 1, /"1.234" as a decimal point/, { weighted: true }],
    ['{"from":1,"to":2,"km":2}\n{"from":2,"to":3}\n', 2, /no "km" in 1 edge/, { weighted: true }],
    ['0 1\n1 2\n2 3\n', 3, /^$/, { format: 'csv' }],
  ]) {
    const { graph, report } = await build(content, options);
    t.is(graph.size, size, content);
    t.regex(report.notices.join(), notice);
  }
});

test('a line past the limit is refused', async (t) => {
  t.regex(
    (await failureOf(build(Buffer.alloc(2 ** 26 + 9, '1 2\n').fill('x', 8)))).message,
    /line 3: the line is longer than the limit/,
  );
});

test('a quote that opens no field of a tab-separated file is text', async (t) => {
  t.deepEqual(edgeList((await build('"Weird Al" Y\t12" vinyl\n"open\tb\n')).graph), [
    ['"Weird Al" Y', '12" vinyl'],
    ['"open', 'b'],
  ]);
});

test('line numbers count the breaks inside quoted fields', async (t) => {
  t.is((await failureOf(build('a,"b\r\nc"\n"b\nc",a\nlonely\n'))).line, 5);
});

test('bad lines can be skipped and counted', async (t) => {
  const content = tsv(range(500).map((node) => (node % 100 === 99 ? [node] : [node, 0])));
  const { report } = await build(content, { skipBadLines: true }, { chunkBytes: 700 });
  t.like(report, { badLines: 5, edges: 495 });
  t.regex(report.notices[0], /skipped 5 bad lines; the first is line 100/);
});

test('12.0 stays as written among text keys, and a rounded id is not taken for a number', async (t) => {
  t.deepEqual([...(await build('12\t12.0\n12\tx\n')).graph.nodes()], ['12', '12.0', 'x']);
  t.deepEqual([...(await build('1;1.000\n')).graph.nodes()], ['1', '1.000']);
  t.deepEqual([...(await build('1,1.23457E+11\n')).graph.nodes()], ['1', '1.23457E+11']);
});

test("Gephi's Type column sets the direction, edge by edge", async (t) => {
  const all = await build('Source,Target,Type\n2,1,Undirected\n');
  t.deepEqual([all.graph.directed, edgeList(all.graph)], [false, [[1, 2]]]);
  const mixed = await build('Source,Target,Type\n2,1,Undirected\n2,3,Directed\n3,3,Undirected\n');
  t.deepEqual(
    [mixed.graph.directed, edgeList(mixed.graph), mixed.report.repeats],
    [
      true,
      [
        [1, 2],
        [2, 1],
        [2, 3],
        [3, 3],
      ],
      0,
    ],
  );
});

test('a folder of parts is one graph, without the files that lie beside them', async (t) => {
  const folder = freshFolder();
  const files = {
    'part-10.csv': 'from,to\n3,4\n',
    'part-2.tsv': '1\t2\n',
    'part-3': '',
    _SUCCESS: '',
    '.part-2.crc': '\0\0\0\0',
    'README.txt': 'a b',
  };
  for (const [name, content] of Object.entries(files)) fileWith(content, name, folder);
  const { graph, report } = await buildFiles([folder, fileWith('4 5\n', 'more')]);
  t.deepEqual(edgeList(graph), [
    [1, 2],
    [3, 4],
    [4, 5],
  ]);
  t.deepEqual(
    report.inputs.map(({ name }) => /[\w.-]+$/.exec(name)[0]),
    ['part-2.tsv', 'part-3', 'part-10.csv', 'more'],
  );
});

test('parts that would be read with their ends swapped are refused', async (t) => {
  t.regex(
    (await failureOf(buildFiles([fileWith('to,from\n1,2\n'), fileWith('3,4\n')]))).message,
    /no header.*another order/,
  );
});

test('a file that workers read in spans gives what the same bytes give as a stream', async (t) => {
  const pairs = (count, end) =>
    range(count)
      .map((line) => `${100_000 + line},${(7 * line) % 999}${end}`)
      .join('');
  const latecomers = ['', `"a\n${'1,2\n'.repeat(900)}",3\n`, `${'k'.repeat(9000)},4\n`, 'alone\n'];
  const outcomeOf = (input, chunkBytes) =>
    buildFiles(input, {}, { chunkBytes }).then(
      ({ bytes, report }) => ({ bytes: bytes.toString('base64'), lines: report.lines }),
      ({ line, problem }) => ({ line, problem }),
    );
  for (const [index, late] of latecomers.entries()) {
    for (const end of ['\n', '\r\n', '\r']) {
      const text = `${index % 2 ? '\ufeff' : ''}from,to${end}${pairs(13_000, end)}${late}${pairs(900, end)}8,9`;
      const chunkBytes = 2000 + index + end.length;
      const outcome = await outcomeOf(fileWith(text), chunkBytes);
      t.deepEqual(outcome, await outcomeOf(Readable.from([text]), chunkBytes));
      t.is(outcome.line ?? outcome.lines, late === 'alone\n' ? 13_002 : 13_901 + late.split('\n').length);
    }
  }
});
