import { Heap } from '@k2graph/storage';
import { openGraph } from '@k2graph/graph/node';
import { buildFiles, fileWith, tsv } from '@k2graph/testing';
import test from 'ava';
import { QueryService } from '../dist/server/query-service.js';

test('a query that is stopped gives its memory back', async (t) => {
  const edges = Array.from({ length: 100_000 }, (_, at) => [at, (at * 7919) % 100_003]);
  const graph = await openGraph((await buildFiles(fileWith(tsv(edges)))).bytes);
  const service = new QueryService(graph, 60, 1);
  t.teardown(() => service.close());
  const sizes = [];
  for (let round = 0; round < 4; round++) {
    service.seconds = 60;
    t.is(await service.answer({ query: 'count', from: { range: [10, 5010] } }, () => false), 5000);
    sizes.push(Heap.of(graph.index.source.memory).memory.grow(0));
    service.seconds = 0.001;
    await t.throwsAsync(
      service.answer({ query: 'density', size: 1024 }, () => false),
      { message: /took more than/ },
    );
  }
  t.deepEqual(sizes, Array(4).fill(sizes[0]));
});
