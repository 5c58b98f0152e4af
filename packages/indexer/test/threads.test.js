import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { buildGraph, InputError, OutputError, UsageError } from '@k2graph/library';
import { fileWith, freshFolder, range, tsv } from '@k2graph/testing';
import test from 'ava';

const PAIRS = range(30_000).map((index) => [(index * 7919) % 5003, (index * index) % 4999]);

for (const [kind, pairs] of [
  ['integer', PAIRS],
  ['text', PAIRS.map((pair) => pair.map((id) => `page/${id}`))],
]) {
  test.serial(
    `threads, memory, streams and line order do not change a byte of a graph with ${kind} keys`,
    async (t) => {
      const folder = freshFolder();
      const roomy = await buildGraph(fileWith(tsv(pairs)), join(folder, 'a'), { threads: 1 });
      const tight = await buildGraph(Readable.from([tsv(pairs.toReversed())]), join(folder, 'b'), {
        threads: 3,
        memory: '256K',
      });
      t.is(roomy.spilledBytes, 0);
      t.true(tight.spilledBytes > 2 * pairs.length);
      t.true(readFileSync(join(folder, 'a')).equals(readFileSync(join(folder, 'b'))));
      t.deepEqual(readdirSync(folder), ['a', 'b']);
    },
  );
}

test.serial('progress goes through the stages, each to its end', async (t) => {
  const last = new Map();
  await buildGraph(fileWith(tsv(PAIRS)), join(freshFolder(), 'a'), {
    onProgress: (progress) => last.set(progress.stage, progress),
  });
  t.deepEqual([...last.keys()], ['read', 'keys', 'id-counts', 'sort', 'split', 'pages', 'sections', 'write']);
  t.true([...last.values()].every(({ done, total }) => done === total));
});

/** Checks that a failed build left the old output as it was, and nothing else. */
async function failsCleanly(t, input, options, expectation) {
  const output = fileWith('old', 'graph.k2g');
  const tempDir = freshFolder();
  await t.throwsAsync(buildGraph(input, output, { memory: '256K', tempDir, ...options }), expectation);
  t.deepEqual(
    [readFileSync(output, 'utf8'), readdirSync(dirname(output)), readdirSync(tempDir)],
    ['old', ['graph.k2g'], []],
  );
}

test.serial('an abort at any stage rejects with its reason and leaves nothing', async (t) => {
  for (const stage of ['read', 'split', 'pages', 'write']) {
    const controller = new AbortController();
    const onProgress = (progress) => progress.stage === stage && controller.abort(new Error(stage));
    await failsCleanly(
      t,
      fileWith(tsv(PAIRS)),
      { signal: controller.signal, onProgress },
      { message: stage },
    );
  }
});

test.serial('an abort ends a build whose input has stalled', async (t) => {
  const controller = new AbortController();
  setTimeout(() => controller.abort(new Error('enough')), 50);
  await failsCleanly(t, new PassThrough(), { signal: controller.signal }, { message: 'enough' });
});

test.serial("a worker's error keeps its class and place", async (t) => {
  await failsCleanly(
    t,
    fileWith(`${tsv(PAIRS)}oops\n`),
    {},
    { instanceOf: InputError, message: /line 30001/ },
  );
});

test.serial('an error in onProgress fails the build', async (t) => {
  const onProgress = () => JSON.parse('');
  await failsCleanly(t, fileWith('1 2\n'), { onProgress }, { instanceOf: SyntaxError });
});

test('bad options and paths are refused before any work', async (t) => {
  const input = fileWith('1 2\n');
  const output = join(freshFolder(), 'a');
  for (const options of [
    { threads: 0 },
    { memory: 'lots' },
    { undirected: true },
    { topK: 3 },
    { upperK: 4 },
    { countLevels: -1 },
  ]) {
    await t.throwsAsync(buildGraph(input, output, options), { instanceOf: UsageError });
  }
  await t.throwsAsync(buildGraph(input, input), { instanceOf: UsageError, message: /also an input/ });
  await t.throwsAsync(buildGraph(`${input}x`, output), { instanceOf: InputError, message: /no such file/ });
  await t.throwsAsync(buildGraph(input, join(output, 'b')), {
    instanceOf: OutputError,
    message: /no such file or folder/,
  });
  await t.throwsAsync(buildGraph(input, freshFolder()), {
    instanceOf: OutputError,
    message: /not an ordinary file/,
  });
});
