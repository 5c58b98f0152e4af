import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { InputError } from '@k2graph/library';
import {
  buildFiles,
  bytesOf,
  checkProperty,
  codesFor,
  edgeList,
  failureOf,
  fileWith,
  range,
  tinyBudgets,
  writeBvgraph,
} from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';
import { BitReader } from '../dist/bvgraph/bit-reader.js';

const EXAMPLE = [
  [1, 2, 3, 4, 5, 9],
  [0, 1, 2, 4, 5, 9],
  [],
  [0, 1, 2, 4, 5, 9],
  [0, 4, 6, 7, 8, 9],
  [],
  [],
  [],
  [],
  [2],
];
const arcsOf = (lists) => lists.flatMap((list, node) => list.map((target) => [node, target]));

test('a graph encoded by hand decodes, by its base name or any of its files', async (t) => {
  const base = writeBvgraph(EXAMPLE);
  writeFileSync(`${base}.graph`, Buffer.from('3d34a675bea733d16833d698', 'hex'));
  writeFileSync(`${base}.offsets`, Buffer.from('860288506d248680', 'hex'));
  for (const extension of ['', '.graph', '.properties', '.offsets']) {
    t.deepEqual(edgeList((await buildFiles(base + extension)).graph), arcsOf(EXAMPLE));
  }
});

test('any window, depth, code and bit order decodes, with or without offsets', async (t) => {
  const lists = fc
    .nat(40)
    .chain((nodes) => fc.array(fc.subarray(range(nodes)), { minLength: nodes, maxLength: nodes }));
  const code = fc.constantFrom(...Object.keys(codesFor(false, 3)));
  const fields = ['OUTDEGREES', 'REFERENCES', 'BLOCK_COUNT', 'BLOCKS', 'INTERVALS', 'RESIDUALS', 'OFFSETS'];
  const settings = fc.record({
    windowSize: fc.constantFrom(0, 1, 2, 7, 16),
    maxDepth: fc.constantFrom(0, 1, 3, 2 ** 31 - 1),
    minInterval: fc.constantFrom(0, 2, 3, 4),
    zetaK: fc.integer({ min: 1, max: 7 }),
    flags: fc.record(Object.fromEntries(fields.map((field) => [field, code])), { requiredKeys: [] }),
    endianness: fc.constantFrom(undefined, 'big', 'little'),
    offsets: fc.boolean(),
  });
  const property = fc.asyncProperty(lists, settings, tinyBudgets, async (graphLists, chosen, budget) => {
    const { graph } = await buildFiles(writeBvgraph(graphLists, chosen), {}, { ...budget, storeBytes: 1e9 });
    assert.equal(graph.order, graphLists.length);
    assert.equal(edgeList(graph).join(' '), arcsOf(graphLists).join(' '));
  });
  await t.notThrowsAsync(checkProperty(property, 120));
});

test('codes carry values past 2^32', (t) => {
  const values = [2 ** 25, 2 ** 31, 2 ** 33 + 12_345, 2 ** 47 - 2];
  for (const littleEndian of [false, true]) {
    for (const [name, k] of [['GAMMA'], ['DELTA'], ['ZETA', 3], ['PI4', 4], ['OMEGA'], ['NIBBLE']]) {
      const bits = values.map(codesFor(littleEndian, 3)[name]).join('');
      const reader = new BitReader(fileWith(bytesOf(bits, littleEndian)), littleEndian);
      t.deepEqual(
        values.map(() => reader.read({ family: name.replace(/\d/, ''), k })),
        values,
        name,
      );
      reader.close();
    }
  }
});

test('properties may use any of the Java syntax, and the big class', async (t) => {
  const base = writeBvgraph(EXAMPLE);
  const lines = [
    '! note',
    'nodes : 10',
    ' arcs 2\\',
    '  5',
    'graphclass=class it.unimi.dsi.big.webgraph.BVGraph',
    'maxrefcount=18446744073709551615',
  ];
  writeFileSync(`${base}.properties`, lines.join('\r\n'));
  t.is((await buildFiles(base)).graph.size, 25);
});

const DISAGREEMENTS = [
  [{ arcs: 26 }, /g\.graph: it holds 25 arcs, but its properties declare 26/],
  [{ arcs: 18 }, /g\.graph: .*past the declared 18/],
  [{ nodes: 9 }, /g\.graph: the list of node 0 .*successor 9, but there are 9 nodes/],
  [{ nodes: 40 }, /g\.(graph|offsets): .*(cut short|declare 40 nodes)/],
  [{ nodes: 4e9 }, /too short for the 4,000,000,000 nodes/],
  [{ nodes: 'many' }, /g\.properties, line 3: "nodes" must be a whole number/],
  [{ windowsize: 1 }, /refers \d lists back/],
  [{ compressionflags: 'RESIDUALS_SKEWED_GOLOMB' }, /line 9: the compression flag .* is not known/],
  [{ graphclass: 'it.unimi.dsi.webgraph.EFGraph' }, /EFGraph.*convert it with/],
  [{ version: 2 }, /"version"/],
];
for (const [changes, message] of DISAGREEMENTS) {
  test(`the property ${Object.entries(changes)[0].join('=')} is refused`, async (t) => {
    for (const offsets of [true, false]) {
      const error = await failureOf(buildFiles(writeBvgraph(EXAMPLE, { offsets }, changes)));
      t.true(error instanceof InputError);
      t.regex(error.message, message);
    }
  });
}

test('a cut graph, a longer graph and stale offsets are refused', async (t) => {
  const cut = writeBvgraph(EXAMPLE, { offsets: false });
  writeFileSync(`${cut}.graph`, readFileSync(`${cut}.graph`).subarray(0, -2));
  t.regex((await failureOf(buildFiles(cut))).message, /cut short/);
  t.regex(
    (await failureOf(buildFiles(writeBvgraph([[0], [], []], {}, { nodes: 2 })))).message,
    /goes on after the 2 nodes/,
  );
  const stale = writeBvgraph(EXAMPLE);
  copyFileSync(`${writeBvgraph(EXAMPLE, { minInterval: 0 })}.offsets`, `${stale}.offsets`);
  t.regex((await failureOf(buildFiles(stale))).message, /\.offsets file/);
});
