import * as k2graph from '@k2graph/library';
import { range } from '@k2graph/testing';
import test from 'ava';
import { analyse, Analysis } from '../dist/analysis.js';
import { bytesFor } from '../dist/harmonic/counters.js';
import { dropSpareBuffers } from '../dist/threads/array-pool.js';
import { useAllCores } from '../dist/node.js';
import { withMemory } from './model.js';

const MEBI = 2 ** 20;
/** A prime, so that only the arrays for the nodes have a multiple of it. */
const ORDER = 30_011;
const graph = k2graph.graphFromEdges(range(ORDER).map((node) => [node, node >> 1, 1]));

function pretendFree(t, bytes) {
  const { availableMemory } = process;
  process.availableMemory = () => bytes;
  t.teardown(() => (process.availableMemory = availableMemory));
}

/** What an analysis gets whose arrays take so many mebibytes: shared, and on each thread. */
function shareOut(options, shared, ofThread = 0) {
  const [nodeBytes, threadBytes] = [shared, ofThread].map((size) => (size * MEBI) / ORDER);
  const cost = { name: 'a test', nodeBytes, threadBytes, passes: 1e6 };
  return analyse(graph, options, {}, cost, async ({ listBytes, threads }) => ({ listBytes, threads }));
}

test.serial(
  'the lists get what the index and the arrays leave of a limit, and never less than a floor',
  async (t) => {
    pretendFree(t, 4096 * MEBI);
    const listsOf = async (...given) => Math.round((await shareOut(...given)).listBytes);
    t.is(await listsOf({ memory: '1G' }, 600), 424 * MEBI - graph.bytes().length);
    t.is(await listsOf({ memory: '1G', threads: 2 }, 600, 100), 224 * MEBI - graph.bytes().length);
    t.is(await listsOf({ memory: '1G' }, 2000), 32 * MEBI);
    t.is(await listsOf({ memory: '1M' }, 2000), MEBI);
    t.is(await listsOf({}, 2000), 1024 * MEBI);
    t.is(await listsOf({}, 4000), 96 * MEBI);
  },
);

test.serial('no more threads start than a limit has room for, unless it is passed anyway', async (t) => {
  pretendFree(t, 2 ** 40);
  useAllCores(() => ({ cores: 16, mostThreads: 16 }));
  t.teardown(() => useAllCores());
  const threadsOf = async (memory) => (await shareOut({ memory }, 200, 100)).threads;
  t.deepEqual([await threadsOf(), await threadsOf('1G'), await threadsOf('32M')], [16, 4, 16]);
});

/** The bytes that some work reserves last, and those of the arrays that it makes with an entry for each node. */
async function account(work) {
  const [undo, { reserve }] = [[], Analysis.prototype];
  let [reserved, made] = [0, 0];
  const replace = (owner, name, value) => {
    const before = owner[name];
    undo.push(() => (owner[name] = before));
    owner[name] = value;
  };
  replace(Analysis.prototype, 'reserve', function (bytes, remedy) {
    reserve.call(this, (reserved = bytes), remedy);
  });
  for (const name of ['SharedArrayBuffer', 'Uint32Array', 'Float32Array', 'Float64Array']) {
    const construct = (type, given) => {
      const array = new type(...given);
      if (typeof given[0] === 'number' && given[0] >= ORDER && given[0] % ORDER === 0)
        made += array.byteLength;
      return array;
    };
    replace(globalThis, name, new Proxy(globalThis[name], { construct }));
  }
  dropSpareBuffers();
  await withMemory(0, work).finally(() => undo.forEach((restore) => restore()));
  return { reserved, made };
}

for (const [name, given, nodeBytes] of [
  ['pagerank', [{}], 64],
  ['pagerank', [{ seeds: { keys: [5] } }], 72],
  ['distances', [5, {}], 16],
  ['distances', [5, { weighted: true }], 24],
])
  test.serial(`${name} with ${JSON.stringify(given)} reserves the arrays that it makes`, async (t) => {
    const bytes = nodeBytes * ORDER;
    t.deepEqual(await account(() => k2graph[name](graph, ...given)), { reserved: bytes, made: bytes });
  });

test.serial('harmonic reserves its arrays and its counters', async (t) => {
  const { reserved, made } = await account(() => k2graph.harmonic(graph, { log2m: 5, threads: 1 }));
  t.is(made, 32 * ORDER);
  t.is(Math.floor((reserved - bytesFor({ nodes: ORDER, bytes: 32, lanes: 1 })) / ORDER), 32);
});

test.serial('where even the smallest counters do not fit, the refusal says so', async (t) => {
  pretendFree(t, 60 * ORDER);
  await t.throwsAsync(k2graph.harmonic(graph), {
    message: /no counters are smaller .* `log2m: 4`, so select/,
  });
});
