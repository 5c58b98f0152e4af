import { gzipSync } from 'node:zlib';
import { InputError } from '@k2graph/library';
import { build, edgeList, failureOf, range, tsv } from '@k2graph/testing';
import test from 'ava';

const edgesIn = async (content, options, budget) => edgeList((await build(content, options, budget)).graph);

const SAME_GRAPH = {
  tabs: '1\t2\n2\t30\n',
  spaces: '  1   2 \n2 30\n',
  commas: '1,2\n2, 30\n',
  'mixed separators': '1\t2\n2 30\n1,2\n',
  comments: '# a\n%b c\n1 2 # why\n#2 3\n\n2 30\n% end',
  gzip: gzipSync('1 2\n2 30\n'),
  'gzip members and padding': Buffer.concat([gzipSync('1 2\n2 '), gzipSync('30\n'), Buffer.alloc(9)]),
};
for (const [name, content] of Object.entries(SAME_GRAPH)) {
  test(`an integer list with ${name} is read`, async (t) => {
    t.deepEqual(await edgesIn(content), [
      [1, 2],
      [2, 30],
    ]);
  });
}

test('an empty input gives an empty graph and a notice', async (t) => {
  const { graph, report } = await build('# nothing\n');
  t.deepEqual(
    [graph.order, graph.size, graph.countEdges(), report.notices],
    [0, 0, 0, ['the input has no edges']],
  );
});

const LONG_LIST = tsv(range(3000).map((node) => [node, node + 1]));

test('the first bad line is reported by number and text, wherever the chunks fall', async (t) => {
  for (const chunkBytes of [70, 1000, 1 << 20]) {
    const error = await failureOf(build(`# c\n${LONG_LIST}17\n${LONG_LIST}18\n`, {}, { chunkBytes }));
    t.true(error instanceof InputError);
    t.is(error.line, 3002);
    t.regex(error.message, /input, line 3002: expected at least 2 fields, found 1: "17"$/);
  }
});

test('two lines run together are refused', async (t) => {
  t.regex((await failureOf(build(`${LONG_LIST}1\t23\t4\n`))).message, /line 3001: found 3 fields/);
});

test('damaged gzip data is refused', async (t) => {
  const whole = gzipSync(LONG_LIST);
  const flipped = Buffer.from(whole);
  flipped[flipped.length - 6] ^= 1;
  const cases = [
    [whole.subarray(0, -200), /input, line \d+: the gzip data ends early/],
    [whole.subarray(0, -4), /ends early/],
    [flipped, /gzip data is damaged/],
    [Buffer.concat([whole, Buffer.from('1 2\n')]), /gzip data is damaged/],
    [Buffer.concat([whole, Buffer.alloc(3), whole]), /other bytes follow/],
  ];
  for (const [content, message] of cases) t.regex((await failureOf(build(content))).message, message);
});

test('one id that is not a plain integer makes all keys text, with a notice', async (t) => {
  for (const id of ['007', '-3', '9007199254740993', '1.5', 'x']) {
    const { graph, report } = await build(`${LONG_LIST}5\t${id}\n`, {}, { chunkBytes: 5000 });
    t.deepEqual(graph.outNeighbors('5').sort(), ['6', id].sort());
    t.is(graph.order, 3002);
    t.true(report.notices[0].includes(`line 3001: "${id}" is not a plain integer`));
  }
});

test('a comment mark opens a key only in a list of text', async (t) => {
  t.deepEqual(await edgesIn('# note\n#tag\ta\n%C3\tb\na\thttp://x/#top\n#word\n'), [
    ['#tag', 'a'],
    ['%C3', 'b'],
    ['a', 'http://x/#top'],
  ]);
  t.deepEqual(await edgesIn('#a,#b\n#b,#c\n'), [
    ['#a', '#b'],
    ['#b', '#c'],
  ]);
  t.deepEqual(await edgesIn('#a\tb\nc\td\n', { comments: '#' }), [['c', 'd']]);
  t.deepEqual(await edgesIn('# a\tb\n', { comments: '' }), [['# a', 'b']]);
  const late = await build(`#a\tb\n${LONG_LIST}c\td\n`, {}, { chunkBytes: 5000 });
  t.true(late.graph.hasEdge('#a', 'b'));
});

test('stray bytes past the sample are kept, with a notice', async (t) => {
  const { graph, report } = await build(
    Buffer.from(`# Z\xfcrich\n${'a\tb\n'.repeat(40_000)}\xff\t\xfe\n`, 'latin1'),
  );
  t.deepEqual(graph.outNeighbors('\udcff'), ['\udcfe']);
  t.regex(report.notices.join(), /has bytes that are not UTF-8/);
});

test('in a text that is said to be UTF-8, stray bytes neither stop the build nor merge keys', async (t) => {
  const { graph } = await build(
    Buffer.from('u/\xff\tu/\xfe\nu/\xc3\xa9\tu/\xe9\nu/\xef\xbf\xbd\tu/\xed\xb3\xbf\n', 'latin1'),
    { encoding: 'utf-8' },
  );
  t.is(graph.order, 6);
  t.deepEqual(graph.outNeighbors('u/\udcff'), ['u/\udcfe']);
  t.deepEqual(graph.outNeighbors('u/é'), ['u/\udce9']);
  t.deepEqual(
    [...graph.nodes()].map((key) => graph.positionOf(key)),
    range(6),
  );
});
