import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import test from 'ava';

const FUZZER = fileURLToPath(new URL('fuzz/fuzz.js', import.meta.url));
const fuzz = (...args) =>
  new Promise((done) =>
    execFile(process.execPath, [FUZZER, ...args.map(String)], (_, ...output) => done(output)),
  );

for (const [target, cases] of [
  ['index', 1000],
  ['readers', 400],
]) {
  test.serial(`${target}: mutated files get an answer or a typed error`, async (t) => {
    const [stdout, stderr] = await fuzz(target, cases);
    t.is(stderr, '');
    const { answered, refused } = JSON.parse(stdout);
    t.true(answered > cases / 10 && refused > cases / 10, stdout);
  });
}

test.serial('communities end on an index whose rows and columns disagree', async (t) => {
  const [stdout, stderr] = await fuzz('index', 1, 14_411);
  t.deepEqual([stderr, JSON.parse(stdout).faults], ['', 0]);
});

test('records with impossible times, or out of order, are refused', async (t) => {
  for (const seed of [101_791, 112_137]) {
    const [stdout, stderr] = await fuzz('index', 1, seed);
    t.is(JSON.parse(stdout).faults, 0, stderr);
  }
});

test('a page whose weights are coded otherwise than those of the index is refused', async (t) => {
  const [stdout, stderr] = await fuzz('index', 1, 1_089_814);
  t.is(JSON.parse(stdout).faults, 0, stderr);
});
