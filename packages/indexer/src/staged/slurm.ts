/** Submitting a plan's stages to Slurm, as job arrays that each wait for the one before. */
import { execFile } from 'node:child_process';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, K2GraphError, shellWord, type Control } from '@k2graph/base';
import { unchangedSources } from './plan.js';
import { buildStatus, logName, type BuildStatus } from './status.js';
import { WorkFolder } from './work-folder.js';

export interface Submission {
  readonly stage: string;
  readonly job: string;
  readonly tasks: number;
}

function slurm(command: string, args: readonly string[], input: string = ''): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(command, args, { maxBuffer: 1 << 26 }, (error, stdout, stderr) => {
      if (!error) resolve(stdout);
      else if (codeOf(error) === 'ENOENT')
        reject(
          new K2GraphError(
            `${command} was not found; run this on a Slurm cluster, or run each task with "k2graph task"`,
          ),
        );
      else reject(new K2GraphError(`${command} failed: ${stderr.trim() || error.message}`));
    });
    child.stdin?.on('error', () => undefined).end(input);
  });
}

/** As `0-3,7`. */
function arrayOf(indices: readonly number[]): string {
  const firsts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const lasts = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return firsts.map((first, run) => (first === lasts[run] ? first : `${first}-${lasts[run]}`)).join();
}

/** The jobs of a work folder that Slurm still has, a line for each array or running task. */
async function queued({ path }: WorkFolder): Promise<{ job: string; state: string; reason: string }[]> {
  const record = join(path, 'jobs');
  if (!existsSync(record)) return [];
  const ours = new Set(readFileSync(record, 'utf8').split('\n'));
  const lines = (await slurm('squeue', ['--me', '--noheader', '--format=%F %T %r']))
    .split('\n')
    .map((line) => line.split(' '));
  return lines
    .filter(([job]) => job !== '' && ours.has(job))
    .map(([job, state, reason]) => ({ job, state, reason }));
}

/** Submits the tasks that are not done. `command` is how a node runs k2graph; `sbatchOptions` go to every job. */
export async function submit(
  workDir: string,
  command: readonly string[],
  sbatchOptions: readonly string[],
): Promise<Submission[]> {
  const folder = new WorkFolder(workDir);
  const { path, plan } = folder;
  unchangedSources(plan);
  // What waits from an earlier submission gives way to this one. What runs may finish first.
  const earlier = [...new Set((await queued(folder)).map(({ job }) => job))];
  if (earlier.length > 0) await slurm('scancel', ['--state=PENDING', ...earlier]);
  const running = [
    ...new Set((await queued(folder)).filter(({ state }) => state !== 'PENDING').map(({ job }) => job)),
  ];
  let dependency = running.length > 0 ? [`--dependency=afterany:${running.join(':')}`] : [];

  mkdirSync(join(path, 'logs'), { recursive: true });
  const submissions: Submission[] = [];
  for (const { name, missing } of buildStatus(path).stages.filter((stage) => stage.missing.length > 0)) {
    for (const index of missing)
      for (const old of [folder.pathOf('failed', { stage: name, index }), join(path, logName(name, index))])
        rmSync(old, { force: true });
    const script = `#!/bin/sh\nexec ${[...command, 'task', path, name].map(shellWord).join(' ')} "$SLURM_ARRAY_TASK_ID"\n`;
    // Of two options sbatch takes the later, so the user's override the first group and not the second.
    const defaults = [
      `--job-name=k2graph-${name}`,
      `--cpus-per-task=${plan.budget.threads}`,
      `--chdir=${path}`,
      `--output=${logName(name, '%a')}`,
    ];
    const fixed = ['--parsable', `--array=${arrayOf(missing)}`, '--kill-on-invalid-dep=yes', ...dependency];
    const [job] = (await slurm('sbatch', [...defaults, ...sbatchOptions, ...fixed], script))
      .trim()
      .split(';');
    writeFileSync(join(path, 'jobs'), `${job}\n`, { flag: 'a' });
    submissions.push({ stage: name, job, tasks: missing.length });
    dependency = [`--dependency=afterok:${job}`];
  }
  return submissions;
}

/** Waits until the build is complete or can get no further. An abort stops the waiting, not the jobs. */
export async function waitForBuild(workDir: string, { signal, onProgress }: Control): Promise<BuildStatus> {
  const folder = new WorkFolder(workDir);
  // A controller is shared by many people, so it is asked ever less often.
  for (let pause = 500; ; pause = Math.min(10_000, 1.05 * pause)) {
    const jobs = await queued(folder);
    const status = buildStatus(workDir);
    const current = status.stages.find(({ missing }) => missing.length > 0);
    const isStuck =
      jobs.every(({ state, reason }) => state === 'PENDING' && reason.startsWith('Dependency')) &&
      jobs.some(({ reason }) => reason === 'DependencyNeverSatisfied');
    if (!current || jobs.length === 0 || isStuck) return status;
    onProgress?.({ stage: current.name, done: current.done, total: current.tasks, unit: 'steps' });
    await sleep(pause, undefined, { signal });
  }
}
