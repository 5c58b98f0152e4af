/** What the readers keep of each row's time and attributes, up to the segments. */
import { withFlags } from '@k2graph/base';
import { instantOfBound, timeValue } from '@k2graph/formats';
import { ChunkBuffers } from '@k2graph/formats/node';
import { BuildKernels } from '@k2graph/k2';
import { Scratch } from '@k2graph/storage';
import { checkProperty, fileWith, freshFolder, range } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { LoadedCells } from '../dist/attributes/rows.js';
import { planBudget } from '../dist/budget.js';
import { settleAttributes } from '../dist/input/edge-attributes.js';
import { parse } from '../dist/input/parse.js';
import { parseSource } from '../dist/input/read-edges.js';
import { segmentSettings } from '../dist/input/segments.js';
import { readInstants, settleTimes } from '../dist/input/times.js';
import { indexOptionsOf } from '../dist/options.js';
import { partSides } from '../dist/steps/part-sides.js';
import { Store, storeSettings } from '../dist/store/store.js';

const folder = freshFolder();
let files = 0;

/** Each row's time and attributes, or the message of the error. Jobs and segments are small, and run on this thread. */
async function read(content, given = { time: true }) {
  const budget = { ...planBudget({ threads: 1 }, false), chunkBytes: 4096, segmentEdges: 7 };
  const context = {
    store: new Store(storeSettings(folder, Infinity)),
    buildKernels: new BuildKernels(new Scratch()),
    advance: () => undefined,
  };
  const runner = {
    ...{ budget, store: context.store, meter: context, signal: new AbortController().signal },
    ...{ buffers: new ChunkBuffers(budget.chunkBytes), parse: (job) => parse(job, context) },
  };
  try {
    const options = indexOptionsOf(given);
    const source = Array.isArray(content) ? content : fileWith(content, `g${files++}`, folder);
    const inputs = await parseSource(source, options, runner);
    const [{ reading, notices }, settled] = [settleTimes(inputs, options), settleAttributes(inputs)];
    let segments = inputs[0].segments.filter(({ role }) => role === 'edges');
    if (given.bipartite)
      segments = partSides({ segments, settings: segmentSettings(runner, options) }, context);
    const rows = segments.flatMap(({ edges, times, attributes = [] }) => {
      const [whole, nanos] = [new Float64Array(edges), new Uint32Array(edges)];
      if (times) readInstants(times, reading, whole, nanos);
      const cellAt = (name, edge) =>
        Buffer.from(new LoadedCells(new Map(attributes).get(name)).textAt(edge)).toString();
      return range(edges).map((edge) =>
        [
          ...(times ? [timeValue(reading.kind, whole[edge], nanos[edge])] : []),
          ...settled.attributes.map(({ name }) => cellAt(name, edge)),
        ].join('|'),
      );
    });
    const types = settled.attributes.map(({ name, type }) => `${name}:${type}`).join(' ');
    const said = withFlags([...inputs[0].notices, ...notices, ...settled.notices].join('\n'));
    return { rows, types, said, columns: inputs[0].report.columns };
  } catch (error) {
    if (!['InputError', 'UsageError'].includes(error.name)) throw error;
    return { said: withFlags(error.wording ?? error.message) };
  }
}

const logOf = (times) => `source\ttarget\twhen\n${times.map((time) => `1\t2\t${time}\n`).join('')}`;
async function timesOf(times, options) {
  const { rows, said } = await read(logOf(times), { time: true, ...options });
  return rows?.join(' ') ?? said;
}

test('a time is read however it is spelt', async (t) => {
  const spellings = {
    '2004-04-15T14:56:01Z': [
      ...['2004-04-15 14:56:01', '2004-04-15 16:56:01+02', '2004-04-15T07:56:01-0700', '20040415T145601Z'],
      ...[
        '2004-04-15 14:56:01 UTC',
        '2004-04-15 16:56:01 +0200 CEST',
        '2004/4/15 14:56:01',
        '4/15/04 2:56:01 PM',
      ],
      ...['15.04.2004, 14:56:01', 'Thu, 15 Apr 2004 10:56:01 EDT', 'Thu Apr 15 14:56:01 +0000 2004'],
      ...['[15/Apr/2004:07:56:01 -0700]', 'Thu Apr 15 2004 16:56:01 GMT+0200 (Central European Summer Time)'],
      ...[
        'April 15th, 2004 at 2:56:01\u202fp.m.',
        '15-APR-04 14:56:01',
        '2004-04-15T16:56:01+02:00[Europe/Paris]',
      ],
      ...['2004-W16-4T14:56:01', '2004-106T14:56:01', '20040415145601', '1082040961', '1082040961.0'],
      ...['1082040961000', '1082040961000000', '1082040961000000000', '1.082040961e9'],
    ],
    '2004-04-01T00:00:00Z': [
      '2004-04',
      'Apr 2004',
      '200404',
      '20040401',
      '2004-Q2',
      '2004-03-31T24:00',
      '04/2004',
    ],
    '1585-01-01T00:00:00Z': ['1585', '1585-01-01', '1/1/1585 12:00 AM', '-12149395200'],
    '2010-11-08T18:45:11.728360Z': ['1289241911.72836', '1289241911728.36', '2010-11-08T18:45:11,72836'],
  };
  for (const [time, all] of Object.entries(spellings)) {
    for (const text of all) {
      const { whole, nanos } = instantOfBound(text, 'date', 'since');
      t.is(timeValue('date', whole, nanos), time, text);
      t.is(await timesOf([text]), time, text);
    }
  }
  for (const bad of [
    '2004-02-30',
    '2004-04-15 25:00',
    '13/13/2004',
    '04-04-15',
    'soon',
    '1.08E+09',
    '2004-04-15 1:00 XYZ',
  ])
    t.regex(
      await timesOf(['2004-04-15', bad]),
      /line 3: the time .* is no date or number \(--time-format/,
      bad,
    );
  t.regex(await timesOf(['2004-04-15', '']), /line 3: the time is empty/);
  t.throws(() => instantOfBound('1/2/2004', 'date', 'since'), {
    message: /^since must be written with its year first/,
  });
  t.throws(() => instantOfBound(new Date(0), 'number', 'until'), { message: /^until must be a number/ });
});

test('what is printed reads back, and agrees with Date', (t) => {
  const instants = fc.tuple(
    fc.integer({ min: -62167219200, max: 253402300799 }),
    fc.nat(999_999_999),
    fc.nat(9),
  );
  const property = fc.property(instants, ([whole, digits, zeros]) => {
    const nanos = digits - (digits % 10 ** zeros);
    const text = timeValue('date', whole, nanos);
    t.is(Date.parse(text), 1000 * whole + Math.floor(nanos / 1e6));
    t.deepEqual(instantOfBound(text, 'date', 'since'), { whole, nanos });
    const small = { whole: (whole % 1000) + 0, nanos };
    t.deepEqual(instantOfBound(timeValue('number', small.whole, nanos), 'number', 'since'), small);
  });
  checkProperty(property);
});

test('the whole column decides what a time leaves open', async (t) => {
  const doubtful = Array(3000).fill('1/2/2004');
  t.regex(await timesOf([...doubtful, '13/2/2004']), /^2004-02-01T/);
  t.regex(await timesOf([...doubtful, '2/13/2004']), /^2004-01-02T/);
  t.regex(
    await timesOf(['3/3/2004', '1/2/2004']),
    /line 3: .* its day or its month first.*--time-format day-first/,
  );
  t.regex(
    await timesOf(['13/2/2004', ...doubtful, '2/13/2004']),
    /line 2: .* but "2\/13\/2004" \(.*line 3003\)/,
  );
  t.is(await timesOf(['1/2/2004'], { timeFormat: 'day-first' }), '2004-02-01T00:00:00Z');
  t.regex(await timesOf(['2/13/2004'], { timeFormat: 'day-first' }), /does not fit --time-format day-first/);
  t.is(await timesOf(['7h05 04-02-01'], { timeFormat: '%Hh%M %y-%m-%d' }), '2004-02-01T07:05:00Z');
  t.regex(await timesOf([], { timeFormat: '%Y-%M-%d' }), /has a day but no month/);

  t.is(await timesOf([3, 2004, -0.5]), '3 2004 -0.5');
  t.is(await timesOf([2004], { timeFormat: 'number' }), '2004');
  t.is(await timesOf([43547.848020833], { timeFormat: 'excel' }), '2019-03-23T20:21:09Z');
  t.regex(
    await timesOf([43547.85, 43550]),
    /line 2: .* a spreadsheet's day .* excel or --time-format number/,
  );
  t.is(await timesOf([43547, 43550], { timeFormat: 'number' }), '43547 43550');
  t.is(await timesOf([31220, 43550]), '31220 43550');
  t.is(await timesOf([-1500], { timeFormat: 'milliseconds' }), '1969-12-31T23:59:58.500Z');
  t.regex(
    await timesOf([0, ...Array(3).fill('1082040961000000001')]),
    /^1970-01-01T00:00:00Z .*01.000000001Z$/,
  );
  t.regex(
    await timesOf([1082040961, 1082040961, 1082040961000]),
    /line 4: .* not seem to be in Unix seconds/,
  );
  t.regex(await timesOf([...Array(20).fill(20040415), 20040431]), /line 22: .* --time-format '%Y%m%d'/);
  t.regex(await timesOf(['2004-04-15', 7]), /line 3: the time "7" is a plain number/);
});

test('a zone holds for the times that name none', async (t) => {
  const times = [
    '2019-03-31 01:59:59',
    '2019-03-31 03:00',
    '2019-10-27 02:30',
    '2019-10-27 03:00',
    '2019-06-01T00:00Z',
  ];
  t.is(
    await timesOf([...times, '1900'], { timeZone: 'Europe/Paris' }),
    '2019-03-31T00:59:59Z 2019-03-31T01:00:00Z 2019-10-27T00:30:00Z 2019-10-27T02:00:00Z 2019-06-01T00:00:00Z 1899-12-31T23:50:39Z',
  );
  t.is(await timesOf([20040415], { timeZone: '+05:30' }), '2004-04-14T18:30:00Z');
  t.regex(await timesOf([], { timeZone: 'Mars' }), /--time-zone must be a name/);
});

test('the column of the times is found, or asked for', async (t) => {
  const found = async (text, more) => {
    const { columns, said } = await read(text, { time: true, ...more });
    return columns ? [columns.source, columns.weight, columns.time].join() : said;
  };
  t.is(await found('1 2 5 1082040961\n', { weighted: true }), '1,3,4');
  t.is(await found('1 2 7\n2 3 9\n', { weighted: true }), '1,,3');
  t.is(await found('7 1 2\n9 2 3\n', { timeColumn: 1 }), '2,,1');
  t.is(await found('a b 2004-04-15 2:56 PM\n'), '1,,3 with 4 with 5');
  t.is(await found('a b 2004-04-15 14:56 -1\n', { weighted: true }), '1,5,3 with 4');
  t.deepEqual((await read('a b Thu Apr 15 14:56:01 2004\n')).rows, ['2004-04-15T14:56:01Z']);
  t.deepEqual((await read('date,time,from,to\n13.6.2019,10:12,a,b\n')).rows, ['2019-06-13T10:12:00Z']);
  t.is(await found('from,to,travel_time,date\na,b,35,2004-04-15\n'), '1 "from",,4 "date"');
  t.regex(
    await found('from,to,sent,read\na,b,2004-04-15,2004-04-16\n'),
    /2 columns could hold.*--time-column/,
  );
  t.regex(await found('from,to,year,month\na,b,2004,4\n'), /2 columns could hold/);
  t.regex(await found('from,to,age\na,b,35\n'), /none of its other columns \(3 "age"\)/);
  t.regex(await found('1 2\n'), /no column for times/);
  t.regex(await found('*Vertices 2\n*Arcs\n1 2\n'), /format pajek, which has no times/);
  t.true((await read('1 2 1082040961\n', {})).columns.ignoresTimes);
});

test('lines of integers give the same times as any others', async (t) => {
  const times = range(900).map((row) => 1082040961 + 7 * row);
  const lines = times.map(
    (time, row) => `${row} ${row === 500 ? 'x' : row % 9} ${time}${row % 50 ? '\n' : '.0\r\n'}`,
  );
  const expected = times.map((time) => timeValue('date', time, 0));
  for (const bipartite of [false, true])
    t.deepEqual((await read(lines.join(''), { time: true, bipartite })).rows, expected);
});

test('every format gives the same records', async (t) => {
  const rows = [
    { source: 1, target: 2, time: '2004-04-15T00:00:00Z', rel: 'a b', n: 3 },
    { source: 2, target: 1, time: '2004-04-16T00:00:00Z', n: 0.5 },
  ];
  const each = (write) =>
    rows.map(({ rel, ...row }) => write(row, (text) => (rel ? text(rel) : ''))).join('');
  const inputs = {
    csv: `source,target,time,rel,n\n${each((r, rel) => `${r.source},${r.target},${r.time},${rel(String)},${r.n}\n`)}`,
    jsonl: rows.map((row) => `${JSON.stringify(row)}\n`).join(''),
    json: JSON.stringify({
      edges: rows.map(({ source, target, ...attributes }) => ({ key: 'geid_1', source, target, attributes })),
    }),
    networkx: each(
      (r, rel) =>
        `${r.source} ${r.target} {'time': '${r.time}', ${rel((v) => `'rel': '${v}', `)}'n': ${r.n}}\n`,
    ),
    gml: `graph [ ${each((r, rel) => `edge [ source ${r.source} target ${r.target} time "${r.time}" ${rel((v) => `rel "${v}"`)} n ${r.n} ] `)}]`,
    graphml: `<graphml><key id="n" attr.type="double"/><graph>${each((r, rel) => `<edge source="${r.source}" target="${r.target}"><data key="time">${r.time}</data>${rel((v) => `<data key="rel">${v}</data>`)}<data key="n">${r.n}</data></edge>`)}</graph></graphml>`,
    gexf: `<gexf><graph><attributes class="edge"><attribute id="n" type="float"/></attributes><edges>${each((r, rel) => `<edge source="${r.source}" target="${r.target}" start="${r.time}"><attvalues>${rel((v) => `<attvalue for="rel" value="${v}"/>`)}<attvalue for="n" value="${r.n}"/></attvalues></edge>`)}</edges></graph></gexf>`,
    supplied: rows.map(({ source, target, time, ...attributes }) => ({
      source,
      target,
      time: new Date(time),
      attributes,
    })),
  };
  for (const [format, input] of Object.entries(inputs)) {
    const all = await read(input, { time: true, edgeAttributes: 'all', bipartite: format === 'csv' });
    t.deepEqual(all.rows ?? all.said, ['2004-04-15T00:00:00Z|a b|3', '2004-04-16T00:00:00Z||0.5'], format);
    t.is(all.types, 'rel:text n:number', format);
    t.deepEqual((await read(input, { edgeAttributes: ['n'] })).rows, ['3', '0.5'], format);
    t.regex((await read(input, { edgeAttributes: 'n,colour' })).said, /"colour"/, format);
  }
  const spells =
    '<gexf><graph><edge source="a" target="b"><spells><spell start="1" end="2"/><spell start="5"/></spells></edge></graph></gexf>';
  t.deepEqual((await read(spells, { time: true, edgeAttributes: 'all' })).rows, ['1|2', '5|']);
  t.deepEqual(
    (await read('% asym positive\n1 2 4 1082040961\n', { time: true, edgeAttributes: 'all' })).rows,
    ['2004-04-15T14:56:01Z|4'],
  );
});

test('attributes are typed and named by their whole columns', async (t) => {
  const all = { edgeAttributes: 'all' };
  const table = await read(
    'from;to;source;code;price;n;mixed;ok\na;b;x;1,1;1,5;NA;1;true\nb;a;y;1,10;2;4;z;FALSE\n',
    { ...all, sourceColumn: 1, targetColumn: 2 },
  );
  t.is(table.types, 'source_2:text code:text price:number n:integer mixed:text ok:boolean');
  t.regex(table.said, /"code" has both "1,1" and "1,10"[^]*"mixed" has numbers/);
  t.is((await read('1 2 7 x\n', all)).types, 'column3:integer column4:text');
  const late = `${'{"source":1,"target":2}\n'.repeat(2100)}{"source":1,"target":2,"rel":"7"}\n`;
  for (const edgeAttributes of ['all', 'rel']) t.is((await read(late, { edgeAttributes })).types, 'rel:text');
});
