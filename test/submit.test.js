/** `submit` against commands that act as Slurm's manual says. Nothing but those is on the PATH. */
import { chmodSync, existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import test from 'ava';
import { buildStatus, runTask } from 'k2graph';
import { answer, fileWith, freshFolder, k2graph, rowsOf, until } from './helpers.js';

const SBATCH = `case " $* " in *" --quiet "*) exit;; esac
n=0; [ -f next ] && read n < next; echo $((n + 1)) > next
while read -r line; do echo "$line"; done > "script.$n"
echo "$((100 + n))$CLUSTER"`;

/** Each body is a shell script that runs in a folder of the mock's own. */
async function planOnMock(tasks, bodies, env = {}) {
  const [folder, workDir] = [freshFolder(), freshFolder()];
  const all = { sbatch: SBATCH, squeue: '', scancel: '', scontrol: 'echo "MaxArraySize = 1001"', ...bodies };
  for (const [name, body] of Object.entries(all))
    chmodSync(fileWith(`#!/bin/sh\ncd "$PATH"\necho "$*" >> ${name}.calls\n${body}\n`, name, folder), 0o755);
  await answer(
    'plan',
    fileWith('1 2\n'),
    '-o',
    join(folder, 'g.k2g'),
    '--work-dir',
    workDir,
    '--tasks',
    String(tasks),
  );
  const read = (name) => readFileSync(join(folder, name), 'utf8');
  return {
    read,
    workDir,
    callsOf: (name) => read(`${name}.calls`).trimEnd().split('\n'),
    submit: (...args) => k2graph(['submit', workDir, ...args], { env: { PATH: folder, ...env } }),
  };
}

test('a stage with more tasks than an array may have becomes several, and the next waits for all', async (t) => {
  const { submit, callsOf, read } = await planOnMock(1200, {});
  const rows = rowsOf((await submit('--', '--quiet')).stdout);
  const second = rows.findIndex(([, , tasks]) => tasks === '200');
  const [[stage, firstJob, firstTasks], [, secondJob]] = rows.slice(second - 1);
  const calls = callsOf('sbatch');
  t.is(firstTasks, '1000');
  t.regex(calls[second], new RegExp(`--output=logs/${stage}\\.1%3a\\.log --array=0-199 `));
  t.true(read(`script.${second}`).includes('$((1000 + SLURM_ARRAY_TASK_ID))'));
  t.true(calls[second + 1].includes(`--dependency=afterok:${firstJob}:${secondJob} `));
});

test('an array keeps to the limit of the cluster that it goes to', async (t) => {
  const scontrol =
    'case "$*" in --clusters=far*) echo "MaxArraySize = 101";; *) echo "MaxArraySize = 1001";; esac';
  for (const [options, most] of [
    [[], 150],
    [['-M', 'far'], 100],
    [['--clusters=near,far'], 100],
  ]) {
    const { submit } = await planOnMock(150, { scontrol });
    t.is(
      Math.max(...rowsOf((await submit('--', ...options)).stdout).map(([, , tasks]) => Number(tasks))),
      most,
    );
  }
});

test('jobs are followed on their cluster and in hidden partitions, through a timeout', async (t) => {
  const squeue = `[ -f failed ] || { : > failed; echo "slurm_load_jobs error: Socket timed out on send/recv operation" >&2; exit 1; }
case "$*" in *--all*--clusters=far*) [ -f seen ] || { : > seen; echo "CLUSTER: far"; echo "100 RUNNING None"; };; esac`;
  const sbatch = `${SBATCH}\nfor word; do case $word in --chdir=*) echo "error: killed" > "\${word#*=}/logs/read.0.log";; esac; done`;
  const { submit, callsOf } = await planOnMock(1, { squeue, sbatch }, { CLUSTER: ';far' });
  t.regex((await submit('--wait')).stderr, /the build stopped/);
  t.is(callsOf('squeue').length, 3);
  t.regex(callsOf('sbatch')[1], /--dependency=afterok:100 --clusters=far/);
});

test('a failure of scancel matters only if a job still waits', async (t) => {
  const scancel = 'echo "Job/step already completing or completed" >&2; exit 1';
  const codes = [];
  for (const squeue of [
    '[ -f scancel.calls ] || echo "100 PENDING Priority"',
    'echo "100 PENDING Priority"',
  ]) {
    const { submit } = await planOnMock(1, { squeue, scancel });
    await submit();
    codes.push((await submit()).code);
  }
  t.deepEqual(codes, [0, 1]);
});

test('nothing more is submitted after a job without an id', async (t) => {
  const { submit, callsOf } = await planOnMock(1, { sbatch: '' });
  t.regex((await submit()).stderr, /gave no job id/);
  t.is(callsOf('sbatch').length, 1);
});

test("each job asks for the plan's memory, unless the user or the cluster will not have it", async (t) => {
  const memoryIn = async (bodies, ...args) => {
    const { submit, callsOf } = await planOnMock(1, bodies);
    t.like(await submit(...args), { code: 0 });
    return callsOf('sbatch')
      .slice(0, 3)
      .map((call) => call.match(/--mem\S*/g)?.join(' '));
  };
  t.deepEqual(await memoryIn({}, '--stage', 'keys:--mem=64G'), ['--mem=2549M', '--mem=64G', '--mem=2549M']);
  t.deepEqual(await memoryIn({}, '--stage', 'keys:--mem=64G', '--', '--mem-per-cpu', '1G'), [
    '--mem-per-cpu',
    '--mem=64G',
    '--mem-per-cpu',
  ]);
  const refusal = 'case "$*" in --mem*) echo "Memory specification can not be satisfied" >&2; exit 1;; esac';
  t.deepEqual(await memoryIn({ sbatch: `${refusal}\n${SBATCH}` }), ['--mem=2549M', undefined, '--mem=2549M']);
  t.like(await (await planOnMock(1, {})).submit('--stage', 'kyes:--mem=1G'), { code: 2 });
});

test('results that show only after their jobs have ended are waited for', async (t) => {
  const { submit, read, workDir } = await planOnMock(1, {});
  const waiting = submit('--wait');
  await until(() => existsSync(join(dirname(buildStatus(workDir).output), 'squeue.calls')));
  for (const { name } of buildStatus(workDir).stages) await runTask(workDir, name, 0);
  t.like(await waiting, { code: 0 });
  t.regex(read('g.k2g'), /^.K2G/);
});
