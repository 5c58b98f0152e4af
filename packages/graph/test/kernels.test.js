import { createQueryPool, graphFromEdges, openGraph, pagerank } from '@k2graph/library';
import { Heap } from '@k2graph/storage';
import { checkOnBothEngines, clusteredCells, fileWith, graphOnEngine, range } from '@k2graph/testing';
import test from 'ava';
import fc from 'fast-check';

test.serial('properties that are checked on both engines reach the kernels and the TypeScript', async (t) => {
  const reached = new Set();
  const property = fc.property(fc.integer({ min: 9, max: 99 }), (nodes) => {
    reached.add(graphOnEngine(range(nodes).map((node) => [node, 0])).info().kernels);
  });
  await checkOnBothEngines(property, 3);
  t.deepEqual([...reached], [true, false]);
});

test.serial(
  'a file opens with kernels or without, hundreds of times, and gives the same answers',
  async (t) => {
    const path = fileWith(graphFromEdges(clusteredCells(), { directed: false }).bytes());
    const [fast, plain] = [await openGraph(path), await openGraph(path, { wasm: false })];
    t.deepEqual([fast.info().kernels, plain.info().kernels], [true, false]);
    const [ours, theirs] = [
      await pagerank(fast, { threads: 2, tolerance: 0.01 }),
      await pagerank(plain, { tolerance: 0.01 }),
    ];
    t.true(ours.values.every((score, node) => score === theirs.values[node]));
    t.deepEqual(
      fast.outNeighborsOf([900, 3, 900]),
      [900, 3, 900].map((key) => plain.outNeighbors(key)),
    );

    t.deepEqual(fast.inNeighborsOf([900, 3]), [plain.inNeighbors(900), plain.inNeighbors(3)]);

    const sizeAfterPool = async () => {
      const pool = await createQueryPool(fast, { threads: 1 });
      t.deepEqual(await pool.query({ query: 'neighbors', key: 900, in: true }), plain.inNeighbors(900));
      t.deepEqual(await pool.query({ query: 'neighbors', key: 900 }), plain.outNeighbors(900));
      await pool.close();
      return Heap.of(fast.index.source.memory).memory.grow(0);
    };
    t.is(await sizeAfterPool(), await sizeAfterPool());

    const many = [];
    while (many.length < 200) many.push(await openGraph(path));
    t.false(many.at(-1).info().kernels);
    t.true(many.every((graph) => graph.outNeighbors(900).join() === plain.outNeighbors(900).join()));
  },
);
