/** Whatever goes wrong, the old index or the whole new one is there, the exit code is right, and nothing hangs. */
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import test from 'ava';
import { answer, CLI, fileWith, freshFolder, indexOf, k2graph, ROOT, run, start, until } from '../helpers.js';

const listOf = (factor) =>
  fileWith(Array.from({ length: 60_000 }, (_, node) => `${node} ${(node * factor) % 60_000}\n`).join(''));
const [FIRST, SECOND] = [listOf(7), listOf(7919)];
const [first, second] = await Promise.all(
  [FIRST, SECOND].map(async (input) => readFileSync(await indexOf([input]))),
);

const withMounts = spawnSync('unshare', ['-rm', 'true']).status === 0 ? test : test.skip;

for (const [flags, cause] of [
  ['size=64k', 'the disk is full'],
  ['ro', 'the file system is read-only'],
]) {
  withMounts(`a build fails cleanly when ${cause}`, async (t) => {
    const script = `mount -t tmpfs none "$0" && cd "$0" && echo old > g.k2g && mount -o remount,${flags} "$0" && "$@"; echo $? *; cat g.k2g`;
    for (const memory of ['64K', '1G']) {
      const { stdout, stderr } = await run('unshare', [
        '-rm',
        'sh',
        '-c',
        script,
        freshFolder(),
        process.execPath,
        CLI,
        'build',
        SECOND,
        '-o',
        'g.k2g',
        '--memory',
        memory,
      ]);
      t.is(stdout, '1 g.k2g\nold\n');
      t.regex(stderr, new RegExp(`^error: cannot write .*: ${cause}\n$`));
    }
  });
}

test.serial('after kill -9 at any point, the old index or the new one is there', async (t) => {
  const output = fileWith(first, 'g.k2g');
  const outcomes = new Set();
  // The points go on until a build outruns its killer.
  for (let delay = 0, code; code !== 0; delay = Math.ceil(1.35 * delay) + 10) {
    writeFileSync(output, first);
    const before = readdirSync(dirname(output)).length;
    const { child, ended } = start(process.execPath, [CLI, 'build', SECOND, '-o', output, '--memory', '1M']);
    await until(() => readdirSync(dirname(output)).length > before || child.exitCode !== null);
    await Promise.race([sleep(delay), ended]);
    child.kill('SIGKILL');
    ({ code } = await ended);
    t.true([0, 'SIGKILL'].includes(code));
    outcomes.add([first, second].findIndex((bytes) => bytes.equals(readFileSync(output))));
  }
  t.deepEqual([...outcomes], [0, 1]);
});

test('two builds to one path leave one whole index', async (t) => {
  const output = join(freshFolder(), 'g.k2g');
  await Promise.all([FIRST, SECOND].map((input) => answer('build', input, '-o', output, '--memory', '1M')));
  t.true([first, second].some((bytes) => bytes.equals(readFileSync(output))));
  t.deepEqual(readdirSync(dirname(output)), ['g.k2g']);
});

const LIBRARY_USER = `
import { buildGraph, createQueryPool, K2GraphError, openGraph, pagerank } from 'k2graph';
const [input, output] = process.argv.slice(1);
const workers = [];
process.on('worker', (worker) => workers.push(worker));
const outcomes = [];
for (const fatal of ['read', 'sort', 'sections']) {
  const onProgress = ({ stage }) => stage === fatal && setImmediate(() => workers.splice(0).forEach((worker) => worker.terminate()));
  await buildGraph(input, output, { memory: '256K', threads: 2, onProgress }).catch((error) => outcomes.push(error instanceof K2GraphError));
}
const graph = await openGraph(output);
await pagerank(graph, { threads: 2 });
const pool = await createQueryPool(graph);
await pool.query({ query: 'count' });
await Promise.all(workers.splice(0).map((worker) => worker.terminate()));
console.log(...outcomes, await pool.query({ query: 'count' }));
`;

test('a worker that dies fails its build, and the library neither prints, exits nor holds the process open', async (t) => {
  const output = fileWith(first, 'g.k2g');
  const ended = await run(process.execPath, ['--input-type=module', '-e', LIBRARY_USER, SECOND, output], {
    cwd: join(ROOT, 'test'),
  });
  t.like(ended, { code: 0, stdout: 'true true true 60000\n', stderr: '' });
  t.true(first.equals(readFileSync(output)));
  t.deepEqual(readdirSync(dirname(output)), ['g.k2g']);
});

test('when no worker can start, the queries that wait for one fail, and later ones run', async (t) => {
  const script = `
import { createQueryPool, openGraph } from 'k2graph';
const workers = [];
process.on('worker', (worker) => workers.push(worker));
const pool = await createQueryPool(await openGraph(process.argv[1]), { threads: 1 });
await pool.query({ query: 'count' });
const kill = (worker) => worker.terminate();
process.on('worker', kill);
workers.forEach(kill);
const outcomes = await Promise.allSettled([1, 2, 3, 4].map(() => pool.query({ query: 'count' })));
process.off('worker', kill);
console.log(outcomes.at(-1).reason.message, await pool.query({ query: 'count' }));
`;
  const ended = await run(process.execPath, ['--input-type=module', '-e', script, fileWith(first, 'g.k2g')], {
    cwd: join(ROOT, 'test'),
  });
  t.like(ended, { code: 0, stderr: '' });
  t.regex(ended.stdout, /^a worker thread failed: .* 60000\n$/);
});

test.serial('a small file cannot ask for endless work or memory', async (t) => {
  const matrix = '%%MatrixMarket matrix coordinate pattern general\n';
  const cases = [
    [[fileWith(`${matrix}9 9 999999999999999\n1 2\n`)], /declares 999,999,999,999,999/],
    [[fileWith(`${matrix}99999999999 99999999999 1\n1 2\n`)], /the limit is/],
    [[fileWith('4000000000\n1\n', 'g.graph-txt')], /declares 4,000,000,000/],
    [[fileWith('0 1\n'), '--labels', fileWith('0\ta\n1\tb\n2147483647\tc\n')], /too sparse/],
    [[fileWith(Buffer.concat(Array(5000).fill(gzipSync(Buffer.alloc(1 << 20, 'a')))))], /line 1: .*long/],
    [[fileWith(`{"edges":${'['.repeat(1e6)}`, 'g.json')], /nested/],
    [[fileWith(`{"source":${'['.repeat(1e6)}\n`, 'g.jsonl')], /line 1|nested/],
  ];
  for (const [args, message] of cases) {
    const { code, stderr } = await k2graph(['build', ...args, '-o', join(freshFolder(), 'g')]);
    t.is(code, 1);
    t.regex(stderr, message);
  }
  const wide = await indexOf([fileWith(`${matrix}4000000000 4000000000 1\n3999999999 2\n`)]);
  t.is(await answer('degree', wide, '3999999999'), '1\n');
});
