/** A staged build on a real Slurm. */
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import test from 'ava';
import { edgeText, labelText, WebModel } from '@k2graph/corpora';
import {
  answer,
  CLI,
  fileWith,
  freshFolder,
  indexOf,
  outputOf,
  requiring,
  rowsOf,
  until,
} from '../helpers.js';
import { follow } from '../manual.js';
import { hasSlurm, startCluster } from './slurm-helpers.js';

const withSlurm = requiring(test, 'slurm', hasSlurm);

/** Keeps task 1 from publishing its result, so that it cannot finish before it is killed. */
const STALL = `if (process.env.SLURM_ARRAY_TASK_ID === '1')
  require('node:fs').renameSync = () => Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);`;

withSlurm('a task is killed midway, and submitting again gives the bytes of a threaded build', async (t) => {
  const [folder, onCluster] = [freshFolder(), await startCluster(t)];
  const model = new WebModel({ pages: 30_000 });
  const parts = [0, 1].map((part) =>
    fileWith(Buffer.concat([...edgeText(model, { shuffled: true, part: `${part}/2` })])),
  );
  const flags = ['--labels', fileWith([...labelText(model)].join(''))];
  const [workDir, output] = [join(folder, "it's work"), join(folder, 'out.k2g')];
  await answer('plan', ...parts, '-o', output, '--work-dir', workDir, '--tasks', '2', ...flags);

  const submit = (...flags) =>
    onCluster(process.execPath, [CLI, 'submit', workDir, '--wait', ...flags, '--', '--partition=batch']);
  const first = submit('--stage', `keys:--export=ALL,NODE_OPTIONS=--require=${fileWith(STALL, 'stall.cjs')}`);
  const attempts = join(workDir, 'attempts');
  await until(() => existsSync(attempts) && readdirSync(attempts).some((name) => name.startsWith('keys.1.')));
  const job = readFileSync(join(workDir, 'jobs'), 'utf8').split('\n')[1];
  await outputOf(onCluster('scancel', ['--batch', '--signal=KILL', `${job}_1`]));
  const stopped = await first;
  t.deepEqual([stopped.code, existsSync(output)], [1, false]);
  t.regex(stopped.stderr, /the build stopped.*\n\w+\tkeys 1\t/);
  t.regex(await answer('status', workDir), /^read\t2\/2\nkeys\t1\/2\n/);

  const readAt = statSync(join(workDir, 'logs/read.0.log')).mtimeMs;
  const [[stage, , tasks]] = rowsOf(await outputOf(submit()));
  t.deepEqual([stage, tasks, statSync(join(workDir, 'logs/read.0.log')).mtimeMs], ['keys', '1', readAt]);
  t.true(readFileSync(output).equals(readFileSync(await indexOf([...parts, ...flags]))));
  t.regex(await answer('status', workDir), /^complete\t/m);
});

requiring(
  test,
  'slurm',
  hasSlurm,
)('docs/clusters.md', async (t) => follow(t, 'docs/clusters.md', await startCluster(t)));
