/** An index that is read a page at a time must answer as a loaded one does, which other tests hold to naive models. */
import { readFileSync, renameSync, truncateSync } from 'node:fs';
import { Graph, openStore } from '@k2graph/graph';
import {
  buildGraph,
  countBlocks,
  createQueryPool,
  density,
  IndexError,
  openGraph,
  openRemoteGraph,
  pagerank,
  union,
  UsageError,
} from '@k2graph/library';
import { MemorySource } from '@k2graph/storage';
import { edgeList, fileWith, range, seededRandom, smallCrawl, urlOf } from '@k2graph/testing';
import test from 'ava';
import { readIndex } from '../dist/sections/read-index.js';

const KINDS = {
  urls: {},
  undirected: { directed: false },
  'integers, in a tree': { keyOf: (page) => 3 * page + (page % 2), layout: 'tree' },
  reordered: { order: 'bfs' },
  packed: { layout: 'packed', pages: 300 },
};

async function reordered(order) {
  const output = fileWith('');
  await buildGraph(fileWith(smallCrawl()), output, { order, threads: 1 });
  return readFileSync(output);
}

/** Pairs of a method and its arguments. */
function questionsFor(graph, seed, rounds) {
  const random = seededRandom(seed);
  const position = () => Math.floor(random() * graph.order);
  const key = () => graph.keyAt(position());
  const { keys, sortedKeys } = graph.info();
  const some = () => {
    const start = position();
    if (keys === 'text' && sortedKeys && random() < 0.4) return { host: new URL(key()).host };
    return random() < 0.2
      ? { keys: [key(), key()] }
      : { positions: [start, start + Math.ceil(graph.order * random() ** 4)] };
  };
  const window = () => ({ from: some(), to: random() < 0.3 ? undefined : some() });
  return range(rounds).flatMap(() => {
    const source = key();
    const target = graph.outNeighbors(source)[0] ?? source;
    return [
      ['inDegree', key(), { weighted: true }],
      ...['outNeighbors', 'inNeighbors', 'outDegree', 'inDegree', 'neighbors'].map((name) => [name, key()]),
      ...['hasEdge', 'edgeWeight'].map((name) => [name, source, target]),
      ...['countEdges', 'sumWeights', 'edges'].map((name) => [name, window()]),
      ['inNeighborsOf', [key(), key(), key()]],
      ['nodes', some()],
      ['edges', { ...window(), minWeight: 990 }],
      ['topEdges', { ...window(), k: 40, lightest: random() < 0.5 }],
      ['density', { ...window(), size: 16 }],
      ['countBlocks', { ...window(), by: keys === 'text' && sortedKeys ? 'domain' : { grid: 5 } }],
    ];
  });
}

const plain = (answer) => (typeof answer === 'object' && Symbol.iterator in answer ? [...answer] : answer);
const ask = (graph, [name, ...args]) =>
  plain(graph[name] ? graph[name](...args) : { density, countBlocks }[name](graph, ...args));

for (const [kind, { order, ...options }] of Object.entries(KINDS)) {
  test(`${kind}: the least cache, several heaps and a Blob answer as the loaded index does`, async (t) => {
    const bytes = order ? await reordered(order) : smallCrawl(options);
    const loaded = await openGraph(bytes, { wasm: false });
    const questions = questionsFor(loaded, 5, 6);
    const expected = questions.map((question) => ask(loaded, question));

    const slabs = MemorySource.forKernels(bytes.length, 40_000);
    for (const [into, offset] of slabs.parts()) into.set(bytes.subarray(offset, offset + into.length));
    const path = fileWith(bytes);
    for (const graph of [
      await openGraph(path, { cache: '64K' }),
      await openGraph(bytes, { cache: '64K' }),
      await openGraph(bytes),
      new Graph(readIndex(slabs, 'slabs', true)),
    ]) {
      t.true(graph.info().kernels);
      t.deepEqual(
        questions.map((question) => ask(graph, question)),
        expected,
      );
      t.true(Buffer.from(graph.bytes()).equals(bytes));
      graph.close();
    }
    const cached = await openGraph(path, { cache: '64K', wasm: false });
    t.notThrows(() => cached.verify());

    const remote = await openRemoteGraph(new Blob([bytes]), { cache: '64K' });
    const askRemote = ([name, ...args]) => remote[name](...args).then(plain);
    t.deepEqual(await Promise.all(questions.map(askRemote)), expected);
    for (const [at, question] of questions.entries()) t.deepEqual(await askRemote(question), expected[at]);
  });
}

const bytes = smallCrawl();
const loaded = await openGraph(bytes);

test('queries nest in the callbacks of others, whose pages they evict', async (t) => {
  const graph = await openGraph(fileWith(bytes), { cache: '64K' });
  const nested = (subject) => {
    const found = [];
    subject.positions.forEachEdge((source, target) => {
      if ((source + target) % 40 === 0)
        found.push([source, target, subject.inNeighbors(subject.keyAt(target)).length]);
    });
    return found;
  };
  t.deepEqual(nested(graph), nested(loaded));
});

test('workers read through caches of their own, from the file that was opened', async (t) => {
  const path = fileWith(bytes);
  const graph = await openGraph(path, { cache: '128K' });
  renameSync(fileWith(smallCrawl({ seed: 2 })), path);
  t.deepEqual(edgeList(graph), edgeList(loaded));
  const options = { threads: 2, tolerance: 1e-4 };
  t.deepEqual((await pagerank(graph, options)).values, (await pagerank(loaded, options)).values);
  const output = fileWith('');
  await union(graph, await openGraph(bytes, { cache: '64K' }), output, { duplicates: 'max' });
  t.deepEqual(edgeList(await openGraph(output)), edgeList(loaded));

  const pool = await createQueryPool(graph, { threads: 1 });
  t.teardown(() => pool.close());
  t.deepEqual(await pool.query({ query: 'neighbors', key: urlOf(7) }), loaded.outNeighbors(urlOf(7)));
  graph.close();
  graph.close();
  t.throws(() => graph.outNeighbors(urlOf(7)), { instanceOf: UsageError, message: /is closed/ });
  await t.throwsAsync(pool.query({ query: 'edges' }), { message: /is closed/ });
});

test('a query that meets a damaged page fails, the others are right, and verify finds every flipped bit', (t) => {
  const questions = questionsFor(loaded, 9, 1);
  const expected = questions.map((question) => ask(loaded, question));
  const outcomes = new Set();
  const random = seededRandom(3);
  for (const at of [
    ...range(12).map((step) => 300 * step),
    ...range(30).map(() => Math.floor(random() * bytes.length)),
  ]) {
    const damaged = Uint8Array.from(bytes).fill(bytes[at] ^ (1 << (at % 8)), at, at + 1);
    const open = () => new Graph(openStore(new MemorySource(damaged), 'it', { cache: '1M', wasm: false }));
    t.throws(() => open().verify(), { instanceOf: IndexError });
    let graph;
    for (const [number, question] of questions.entries()) {
      try {
        t.deepEqual(ask((graph ??= open()), question), expected[number]);
        outcomes.add('right');
      } catch (error) {
        outcomes.add(error.name);
      }
    }
  }
  t.deepEqual([...outcomes].sort(), ['IndexError', 'right']);
});

test('a file that is cut short while it is open fails the queries that need its end', async (t) => {
  const path = fileWith(bytes);
  const graph = await openGraph(path, { cache: '64K' });
  truncateSync(path, bytes.length - 9000);
  t.deepEqual(graph.outNeighbors(urlOf(7)), loaded.outNeighbors(urlOf(7)));
  t.throws(() => [...graph.topEdges({ lightest: true })], {
    instanceOf: IndexError,
    message: /became shorter/,
  });
  await t.throwsAsync(openGraph(path, { cache: 'lots' }), {
    instanceOf: UsageError,
    message: /"cache" must be a size/,
  });
});
