import assert from 'node:assert/strict';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { exportGraph, UsageError } from '@k2graph/library';
import {
  build,
  buildFiles,
  checkOnBothEngines,
  edgeList,
  edgesAmong,
  freshFolder,
  integerEdges,
  range,
  tinyBudgets,
  tsv,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

const keysFrom = (...parts) =>
  fc.array(fc.constantFrom(...parts), { minLength: 1, maxLength: 4 }).map((picked) => picked.join(''));
const LINE_SAFE = [
  'a',
  'é',
  '😀',
  ',',
  ';',
  '"',
  "'",
  ' ',
  '#',
  '%',
  '=',
  '-',
  '@',
  '{',
  '}',
  '\\',
  '\xa0',
  'from',
];
const anyText = edgesAmong(keysFrom(...LINE_SAFE, '\t', '\n', '\r\n', '\r', '\0'), 40);
const labelText = edgesAmong(keysFrom(...LINE_SAFE), 40);

const fromPairs = async (pairs, options) =>
  build(
    JSON.stringify({
      options: { type: options.directed ? 'directed' : 'undirected' },
      edges: pairs.map(([source, target]) => ({ source, target })),
    }),
  );

/** The bytes of a file as a stream that breaks anywhere. */
async function* inPieces(bytes, size) {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}

for (const [extension, text] of Object.entries({
  tsv: anyText,
  csv: anyText,
  json: anyText,
  mtx: labelText,
  'graph-txt': labelText,
  graph: labelText,
})) {
  test.serial(`a graph comes back from .${extension} as the same index`, async (t) => {
    const property = fc.asyncProperty(
      fc.oneof(integerEdges, text, text),
      fc.boolean(),
      fc.boolean(),
      tinyBudgets,
      async (pairs, directed, gzip, budget) => {
        fc.pre(pairs.length > 0);
        const original = await fromPairs(pairs, { directed });
        const { files } = await exportGraph(
          original.graph,
          join(freshFolder(), `g.${extension}${gzip ? '.gz' : ''}`),
        );
        const options = {
          labels: files.filter((file) => file.includes('.labels')),
          ...(extension.startsWith('graph') && {
            directed,
            format: extension === 'graph' ? 'bvgraph' : extension,
          }),
        };
        const input =
          extension === 'graph' ? files[0] : inPieces(readFileSync(files[0]), 1 + (budget.runEdges % 9));
        const copy = await buildFiles(input, options, { ...budget, storeBytes: 1e9 });
        assert.deepEqual(edgeList(copy.graph), edgeList(original.graph));
        assert.ok(copy.bytes.equals(original.bytes));
      },
    );
    await t.notThrowsAsync(checkOnBothEngines(property, 60));
  });
}

test.serial('a long list of awkward keys survives chunks that fall anywhere', async (t) => {
  const pairs = range(9000).map((index) => [`é"\r\n😀${index}`, `a,${index % 50}\r`]);
  const original = await fromPairs(pairs, { directed: true });
  for (const format of ['csv', 'json']) {
    const { files } = await exportGraph(original.graph, join(freshFolder(), 'g'), { format });
    const utf16 = Buffer.from(`\ufeff${readFileSync(files[0])}`, 'utf16le');
    t.true(
      (await buildFiles(inPieces(utf16, 333), {}, { chunkBytes: 101, storeBytes: 1e9 })).bytes.equals(
        original.bytes,
      ),
    );
  }
});

async function exported(graph, options) {
  const chunks = [];
  const { notices } = await exportGraph(graph, (bytes) => void chunks.push(bytes), options);
  return {
    text: (options.gzip ? gunzipSync(Buffer.concat(chunks)) : Buffer.concat(chunks)).toString(),
    notices,
  };
}

test('isolated nodes survive where the format can hold them, and are reported where not', async (t) => {
  const original = await build('5\n1\n\n\n\n\n');
  for (const extension of ['json', 'mtx', 'graph-txt', 'graph']) {
    const { files } = await exportGraph(original.graph, join(freshFolder(), `g.${extension}`));
    t.true(
      (await buildFiles(files[0], { labels: files.filter((file) => file.endsWith('.labels')) })).bytes.equals(
        original.bytes,
      ),
      extension,
    );
  }
  t.deepEqual(await exported(original.graph, { gzip: true }), {
    text: '0\t1\n',
    notices: ['tsv cannot hold the 3 nodes without edges; the other formats can'],
  });
});

test('a selection exports its own nodes and edges', async (t) => {
  const { graph } = await build(
    tsv([
      [1, 2],
      [2, 5],
      [5, 9],
      [9, 2],
      [5, 5],
    ]),
    { directed: false },
  );
  const selection = { from: { keys: [2] }, to: { range: [5, 10] } };
  t.is((await exported(graph, { ...selection, format: 'graph-txt' })).text, '3\n1 2 \n0 \n0 \n');
  t.is(
    (await exported(graph, { ...selection, format: 'mtx' })).text,
    '%%MatrixMarket matrix coordinate pattern symmetric\n3 3 2\n2 1\n3 1\n',
  );
  t.is(
    (await exported(graph, { ...selection, format: 'csv' })).text,
    'source,target,type\n2,5,Undirected\n2,9,Undirected\n',
  );
});

test('a rectangular matrix goes out as it came in', async (t) => {
  const text = '%%MatrixMarket matrix coordinate pattern general\n2 3 2\n1 3\n2 1\n';
  const { graph } = await build(text);
  t.deepEqual(await exported(graph, { format: 'mtx' }), { text, notices: [] });
  t.is((await exported(graph, {})).text, 'source\ttarget\nrow:1\tcolumn:3\nrow:2\tcolumn:1\n');
});

test('in CSV a formula stays text, unless asked for raw', async (t) => {
  const { graph } = await build('=1+1\t@cmd\n-3\t+x\n');
  t.is((await exported(graph, { format: 'csv' })).text, `"source",target\n-3,"'+x"\n"'=1+1","'@cmd"\n`);
  t.is((await exported(graph, { format: 'csv', raw: true })).text, 'source,target\n-3,+x\n=1+1,@cmd\n');
  t.deepEqual(edgeList((await build("source,target\n'=a,=a\n")).graph), [["'=a", '=a']]);
});

test('an export that fails leaves no file', async (t) => {
  const folder = freshFolder();
  await t.throwsAsync(exportGraph((await build('a,"b\nc"\n')).graph, join(folder, 'g.graph')), {
    instanceOf: UsageError,
    message: /list of labels/,
  });
  t.deepEqual(readdirSync(folder), []);
});

test('an edge that looks like the header reads back', async (t) => {
  const { graph } = await build('{"from": "source", "to": "target"}\n');
  for (const name of ['g.csv', 'g.tsv']) {
    const { files } = await exportGraph(graph, join(freshFolder(), name));
    t.deepEqual(edgeList((await buildFiles(files)).graph), [['source', 'target']]);
  }
  await t.throwsAsync(exportGraph(graph, join(freshFolder(), 'g.gml')), { message: /`format` takes/ });
});
