import assert from 'node:assert/strict';
import { gzipSync } from 'node:zlib';
import { UsageError } from '@k2graph/library';
import {
  build,
  buildFiles,
  checkProperty,
  compareKeys,
  edgeList,
  failureOf,
  fileWith,
  naiveGraph,
  tinyBudgets,
  tsv,
  writeBvgraph,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

const LAYOUTS = {
  names: (name) => name,
  'id-name': (name, id) => `${id}\t${name}`,
  'id-name with a count': (name, id) => `${id}\t${name}\t7`,
  'name-id': (name, id) => `${name}\t${id}`,
};

test('labels of any layout, order and number of parts name the nodes', async (t) => {
  const names = fc.array(fc.stringMatching(/^http:\/\/[ab]{1,2}\/[é #a]{0,2}$/), {
    minLength: 1,
    maxLength: 60,
    size: 'max',
  });
  const pairs = fc.array(fc.tuple(fc.nat(), fc.nat()), { maxLength: 80, size: 'max' });
  const layout = fc.constantFrom(...Object.values(LAYOUTS));
  const order = fc.constantFrom('key', 'input');
  const property = fc.asyncProperty(
    names,
    pairs,
    layout,
    fc.nat(60),
    order,
    tinyBudgets,
    async (labels, picks, line, cut, nodeOrder, budget) => {
      const edges = picks.map((pick) => pick.map((end) => end % labels.length));
      const lines = labels.map((name, id) => `${line(name, id)}\n`);
      const parts = [fileWith(lines.slice(0, cut).join('')), fileWith(gzipSync(lines.slice(cut).join('')))];
      const options = { labels: parts, order: nodeOrder, ignoreCounts: line === LAYOUTS.names };
      const { graph, report } = await build(tsv(edges), options, budget);
      const distinct = [...new Set(labels)];
      assert.deepEqual([...graph.nodes()], nodeOrder === 'key' ? distinct.sort(compareKeys) : distinct);
      assert.deepEqual(
        edgeList(graph).sort(),
        naiveGraph(edges.map((edge) => edge.map((id) => labels[id]))).edges.sort(),
      );
      assert.equal(report.labels.repeats, labels.length - distinct.length);
      assert.equal(
        report.notices.some((notice) => notice.includes('repeated label')),
        report.labels.repeats > 0,
      );
    },
  );
  await t.notThrowsAsync(checkProperty(property));
});

test('sorted labels keep the numbering, and others change it', async (t) => {
  t.false((await build('0 1\n', { labels: fileWith('a\nb\n') })).report.labels.renumbered);
  t.true((await build('0 1\n', { labels: fileWith('b\na\n') })).report.labels.renumbered);
});

test('labels may be saved in any usual way', async (t) => {
  const forms = [
    '\ufeffb\r\né',
    'b\ré\r',
    'b\né\n\n',
    '0 b\n1 é\n',
    '1\té\n0\tb\n',
    Buffer.from('\ufeffb\né\n', 'utf16le'),
  ];
  for (const form of forms)
    t.deepEqual(edgeList((await build('0 1\n', { labels: fileWith(form) })).graph), [['b', 'é']]);
});

test('labels keep bytes that are not UTF-8 apart', async (t) => {
  const { graph } = await build('0 2\n', {
    labels: fileWith(Buffer.from('a\xff\na\xfe\n\xc3\xa9\n', 'latin1')),
    encoding: 'utf-8',
  });
  t.deepEqual([...graph.nodes()], ['a\udcfe', 'a\udcff', 'é']);
});

test('labels that do not fit the graph are refused with both numbers', async (t) => {
  const three = writeBvgraph([[1], [], []]);
  const cases = [
    [three, 'a\nb\n', /found 2 labels for a graph of 3 nodes/],
    [three, 'a\nb\nc\nd\n', /found 4 labels for a graph of 3 nodes/],
    [fileWith('0 4\n'), 'a\nb\n', /found 2 labels, .* needs 5 labels/],
    [fileWith('0 1\n'), '0\ta\n2\tb\n', /node 1, but no label has that id/],
    [fileWith('0 1\n'), '0\ta\n1\tb\n1\tc\n', /the id 1 has two labels/],
    [fileWith('0 1\n'), '0\ta\n1\tb\nc\n', /line 3: expected an id, a tab and a name/],
    [fileWith('0 1\n'), 'a\n\nb\n', /line 2: the line is empty/],
    [fileWith('0 1\n0 x\n'), 'a\nb\n', /line 2: .*"x" is not a plain integer/],
  ];
  for (const [input, labels, message] of cases) {
    t.regex((await failureOf(buildFiles(input, { labels: fileWith(labels) }))).message, message);
  }
});

test('an index in input order says why it cannot select a range of keys', async (t) => {
  const { graph } = await build('0 1\n', { labels: fileWith('b\na\n'), order: 'input' });
  t.is(graph.countEdges({ from: { keys: ['b'] } }), 1);
  for (const from of [{ prefix: 'a' }, { host: 'a' }, { domain: 'a' }, { range: ['a', 'b'] }]) {
    t.throws(() => graph.countEdges({ from }), {
      instanceOf: UsageError,
      message: /rebuild it with `order: 'key'`/,
    });
  }
});

test('a list of names starts at the first id of its format, and says so where that may be wrong', async (t) => {
  const labels = fileWith('alice\nbob\ncarol\n');
  const konect = await build('% asym unweighted\n1 2\n2 3\n', { labels });
  t.deepEqual(edgeList(konect.graph).flat(), ['alice', 'bob', 'bob', 'carol']);
  t.regex((await build('1 2\n', { labels })).report.notices.join(), /names the node 0; no edge has the id 0/);
  t.deepEqual((await build('0 2\n', { labels })).report.notices, []);
  t.regex((await failureOf(build('1 3\n', { labels }))).message, /needs 4 labels; no edge has the id 0/);
});

test('input order is that of first appearance, however lone nodes and hashtags fall among the chunks', async (t) => {
  const cases = [
    ['a b\nlone\nc a\nother\nb lone z\n', { format: 'adjacency' }, 'a b lone c other z'],
    [`${'5 4\n'.repeat(301)}3 4\n#tag 9\n2 x\n`, {}, '5 4 3 #tag 9 2 x'],
  ];
  const property = fc.asyncProperty(
    fc.constantFrom(...cases),
    tinyBudgets,
    async ([text, options, order], budget) => {
      const { graph } = await build(text, { ...options, order: 'input' }, budget);
      assert.equal([...graph.nodes()].join(' '), order);
    },
  );
  await t.notThrowsAsync(checkProperty(property, 20));
});

test('a table of nodes names them too, and a list with a line too many is refused', async (t) => {
  for (const content of [
    '0,a\n1,"b,c"\n',
    '0,a\n1,b,c\n',
    'Id,Label\n1,"b,c"\n0,a\n',
    'size;name;id\n5;a;0\n7;b,c;1\n',
    'id\tname\n0\ta\n1\tb,c\n',
    'url\tid\na\t0\nb,c\t1\n',
  ])
    t.deepEqual(
      edgeList((await build('0 1\n', { labels: fileWith(content) })).graph),
      [['a', 'b,c']],
      content,
    );
  const headed = await build('0 1\n', { labels: fileWith('name\na\nb\n') });
  t.deepEqual(edgeList(headed.graph), [['a', 'b']]);
  t.regex(headed.report.notices.join(), /line 1: read as a header/);
  t.is((await build('0 2\n', { labels: fileWith('name\na\nb\n') })).graph.order, 3);
  const labels = fileWith('x\na\nb\n');
  t.regex(
    (await failureOf(build('0 1\n', { labels }))).message,
    /found 3 labels, but the graph needs 2 labels/,
  );
  t.is((await build('0 1\n', { labels, ignoreCounts: true })).graph.order, 3);
});
