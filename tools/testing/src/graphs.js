import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { unpack } from '@k2graph/base';
import { storeSettings } from '@k2graph/indexer';
import {
  findSources,
  indexInputs,
  indexOptionsOf,
  planBudget,
  readSources,
  runMessage,
  ThreadRunner,
} from '@k2graph/indexer/node';
import fc from 'fast-check';
import { pageSizesOfCase, openOnEngine } from './engines.js';

const root = mkdtempSync(join(tmpdir(), 'k2graph-test-'));
process.on('exit', () => rmSync(root, { recursive: true, force: true }));
export const freshFolder = () => mkdtempSync(join(root, 'case-'));

export function fileWith(content, name = 'input', folder = freshFolder()) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

/** Budgets so small that a few dozen edges take many chunks, runs and pieces, some of them on disk. */
export const tinyBudgets = fc.record({
  parallelism: fc.integer({ min: 1, max: 5 }),
  storeBytes: fc.constantFrom(600, 1e9, 1e9),
  jobBytes: fc.constantFrom(2000, 1e6),
  chunkBytes: fc.integer({ min: 1, max: 300 }),
  runEdges: fc.integer({ min: 8, max: 100 }),
  segmentEdges: fc.integer({ min: 3, max: 50 }),
});

/** Runs the build's own steps on this thread, since starting workers would take longer than a test does. */
export function inlineRunner(folder, budgetChanges = {}, inOneFile = false) {
  const budget = { ...planBudget({ threads: 1, memory: '4M' }, false), ...budgetChanges };
  const workers = { run: async (message) => unpack(await runMessage(message)) };
  return Object.assign(
    new ThreadRunner(budget, storeSettings(folder, budget.storeBytes, inOneFile), workers),
    {
      pageSizes: pageSizesOfCase(),
    },
  );
}

export async function buildFiles(input, { shape, ...options } = {}, budgetChanges = {}) {
  const folder = freshFolder();
  const path = join(folder, 'index.k2g');
  const runner = inlineRunner(folder, budgetChanges);
  runner.pageSizes = { ...runner.pageSizes, shape };
  const checked = indexOptionsOf({ layout: pageSizesOfCase().layout, ...options });
  const read = await readSources(runner, findSources(input, checked), checked);
  const report = await runner.drive(
    indexInputs(runner, read, checked, { path, mappingPath: options.mapping }),
  );
  const bytes = readFileSync(path);
  const graph = openOnEngine(bytes);
  graph.verify();
  return { graph, report, bytes, path };
}

export const build = (content, options, budgetChanges) =>
  buildFiles(fileWith(content), options, budgetChanges);

export const tsv = (edges) => edges.map((edge) => `${edge.join('\t')}\n`).join('');
export const edgeList = (graph, selection) => [...graph.edges(selection)].map((edge) => Object.values(edge));

export const compareKeys = (a, b) =>
  typeof a === 'number' ? a - b : Buffer.compare(Buffer.from(a), Buffer.from(b));

/** What a graph should hold, worked out with plain arrays. */
export function naiveGraph(pairs, directed = true) {
  const oriented = pairs.map(([a, b]) => (directed || compareKeys(a, b) <= 0 ? [a, b] : [b, a]));
  const edges = [...new Map(oriented.map((edge) => [JSON.stringify(edge), edge])).values()].sort(
    (a, b) => compareKeys(a[0], b[0]) || compareKeys(a[1], b[1]),
  );
  const arcs = directed ? edges : [...edges, ...edges.filter(([a, b]) => a !== b).map(([a, b]) => [b, a])];
  const across = (end) => (key) =>
    arcs
      .filter((arc) => arc[end] === key)
      .map((arc) => arc[1 - end])
      .sort(compareKeys);
  return {
    nodes: [...new Set(edges.flat())].sort(compareKeys),
    edges,
    outNeighbors: across(0),
    inNeighbors: across(1),
    selected: (from, to) => edges.filter(([a, b]) => (from(a) && to(b)) || (!directed && from(b) && to(a))),
  };
}

/** Edges among a pool of keys, with repeats and loops. */
export const edgesAmong = (key, maxLength = 120) =>
  fc.uniqueArray(key, { minLength: 1, maxLength: 40, size: 'max' }).chain((keys) => {
    const end = fc.constantFrom(...keys);
    return fc.array(fc.tuple(end, end), { maxLength, size: 'max' });
  });

export const integerEdges = fc.oneof(
  ...[5, 60, 5000, 2 ** 32, Number.MAX_SAFE_INTEGER].map((max) => edgesAmong(fc.integer({ min: 0, max }))),
);

const awkwardText = fc
  .array(
    fc.constantFrom('a', 'b', 'é', '/', '#', '😀', 'x y', ',', 'toString', '__proto__', '07', '\uffee'),
    { maxLength: 4 },
  )
  .map((parts) => `k${parts.join('')}`);
export const textEdges = edgesAmong(awkwardText).filter((edges) => edges.length > 0);

/** The error that a build fails with. */
export const failureOf = (building) =>
  building.then(
    () => new Error('the build did not fail'),
    (error) => error,
  );
