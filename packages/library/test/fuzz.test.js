import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import test from 'ava';

const FUZZER = fileURLToPath(new URL('fuzz/fuzz.js', import.meta.url));

for (const [target, cases] of [
  ['index', 1000],
  ['readers', 400],
]) {
  test.serial(`${target}: mutated files get an answer or a typed error`, async (t) => {
    const [stdout, stderr] = await new Promise((done) =>
      execFile(process.execPath, [FUZZER, target, String(cases)], (_, ...output) => done(output)),
    );
    t.is(stderr, '');
    const { answered, refused } = JSON.parse(stdout);
    t.true(answered > cases / 10 && refused > cases / 10, stdout);
  });
}
