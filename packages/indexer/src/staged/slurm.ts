/** Submitting a plan's stages to Slurm, as job arrays that each wait for the one before. */

import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { shellWord, sumOf, type Control } from '@k2graph/base';
import { checkStage, unchangedSources, type Plan } from './plan.js';
import {
  arrayDigits,
  cancelPending,
  jobsIn,
  onCluster,
  queuedAmong,
  sbatch,
  type Job,
} from './slurm-commands.js';
import { buildStatus, logName, type BuildStatus } from './status.js';
import { WorkFolder } from './work-folder.js';

export interface Submission {
  readonly stage: string;
  readonly job: string;
  readonly tasks: number;
}

/** As `0-3,7`. */
function arrayOf(indices: readonly number[]): string {
  const firsts = indices.filter((index, at) => indices[at - 1] !== index - 1);
  const lasts = indices.filter((index, at) => indices[at + 1] !== index + 1);
  return firsts.map((first, run) => (first === lasts[run] ? first : `${first}-${lasts[run]}`)).join();
}

/** Tasks by the leading digits of their numbers, which an array's own numbers have no room for. */
function arraysOf(tasks: readonly number[], digits: number): Map<number, number[]> {
  const arrays = new Map<number, number[]>();
  for (const task of tasks) {
    const lead = Math.floor(task / 10 ** digits);
    if (!arrays.has(lead)) arrays.set(lead, []);
    arrays.get(lead)?.push(task % 10 ** digits);
  }
  return arrays;
}

function jobsOf({ path }: WorkFolder): Job[] {
  const record = join(path, 'jobs');
  return existsSync(record) ? jobsIn(readFileSync(record, 'utf8')) : [];
}

const after = (kind: string, jobs: readonly Job[]): string[] =>
  jobs.length === 0 ? [] : [`--dependency=${kind}:${[...new Set(jobs.map(({ id }) => id))].join(':')}`];

/** Node itself, and each worker's own heap. */
const [PROCESS_BYTES, THREAD_BYTES] = [400 * 2 ** 20, 100 * 2 ** 20];

/**
 * Megabytes for a task. Besides the plan's memory it holds a few bytes a node, and a stage of one task some more.
 * The nodes are not counted yet, so the size of the input stands in for them.
 */
function megabytesFor({ budget, memory, files }: Plan, tasks: number): number {
  const ofNodes = sumOf(files, ({ bytes }) => bytes) / (tasks === 1 ? 32 : 128);
  return Math.ceil((PROCESS_BYTES + budget.threads * THREAD_BYTES + memory + ofNodes) / 2 ** 20);
}

/** sbatch takes only one of --mem, --mem-per-cpu and --mem-per-gpu, and an option would override the environment. */
const isMemory = (option: string = ''): boolean => /^--mem(-per-\w+)?(=|$)/.test(option);
const setsMemory = (options: readonly string[]): boolean =>
  options.some(isMemory) || Object.keys(process.env).some((name) => name.startsWith('SBATCH_MEM_PER_'));
const withoutMemory = (options: readonly string[]): string[] =>
  options.filter(
    (option, at) => !isMemory(option) && !(isMemory(options[at - 1]) && !options[at - 1].includes('=')),
  );

export interface SubmitOptions {
  /** How a node runs k2graph. */
  readonly command: readonly string[];
  /** For sbatch, in every job. */
  readonly common: readonly string[];
  /** For the jobs of one stage, after those. */
  readonly ofStages: readonly (readonly [stage: string, option: string])[];
}

/** Submits the tasks that are not done. */
export async function submit(
  workDir: string,
  { command, common, ofStages }: SubmitOptions,
): Promise<Submission[]> {
  const folder = new WorkFolder(workDir);
  const { path, plan } = folder;
  unchangedSources(plan);
  for (const [stage] of ofStages) checkStage(plan.stages, stage);
  // What waits from an earlier submission gives way to this one. What runs may finish first.
  const running = await cancelPending(jobsOf(folder));
  // A job can wait only for those of its own cluster.
  let [dependency, cluster] = [after('afterany', running), running.at(0)?.cluster];
  const digits = await arrayDigits([...common, ...onCluster(cluster)]);

  mkdirSync(join(path, 'logs'), { recursive: true });
  const submissions: Submission[] = [];
  for (const { name, missing, tasks: width } of buildStatus(path).stages.filter(
    (stage) => stage.missing.length > 0,
  )) {
    for (const index of missing)
      for (const old of [folder.pathOf('failed', { stage: name, index }), join(path, logName(name, index))])
        rmSync(old, { force: true });
    const own = ofStages.flatMap(([stage, option]) => (stage === name ? option : []));
    const given = [...(own.some(isMemory) ? withoutMemory(common) : common), ...own];
    const jobs: Job[] = [];
    for (const [lead, tasks] of arraysOf(missing, digits)) {
      const script = `#!/bin/sh\nexec ${[...command, 'task', path, name].map(shellWord).join(' ')} "$((${lead * 10 ** digits} + SLURM_ARRAY_TASK_ID))"\n`;
      // Of two options sbatch takes the later, so the user's override the first group and not the second.
      const defaults = [
        `--job-name=k2graph-${name}`,
        `--cpus-per-task=${plan.budget.threads}`,
        `--chdir=${path}`,
        `--output=${logName(name, digits === 0 ? lead : lead === 0 ? '%a' : `${lead}%${digits}a`)}`,
      ];
      const fixed = [
        `--array=${arrayOf(tasks)}`,
        '--kill-on-invalid-dep=yes',
        ...dependency,
        ...onCluster(cluster),
      ];
      const options = [...defaults, ...given, ...fixed];
      const job = await sbatch(options, script, setsMemory(given) ? undefined : megabytesFor(plan, width));
      ({ cluster } = job);
      writeFileSync(join(path, 'jobs'), `${[job.id, cluster ?? []].flat().join(';')}\n`, { flag: 'a' });
      jobs.push(job);
      submissions.push({ stage: name, job: job.id, tasks: tasks.length });
    }
    dependency = after('afterok', jobs);
  }
  return submissions;
}

/** How long NFS may take a new file for missing, by default, and a little more. */
const FILE_DELAY_MS = 65_000;

/** Waits until the build is complete or can get no further. An abort stops the waiting, not the jobs. */
export async function waitForBuild(workDir: string, { signal, onProgress }: Control): Promise<BuildStatus> {
  const folder = new WorkFolder(workDir);
  let endedAt: number | undefined;
  // A controller is shared by many people, so it is asked ever less often.
  for (let pause = 500; ; pause = Math.min(10_000, 1.05 * pause)) {
    const jobs = await queuedAmong(jobsOf(folder), signal);
    const status = buildStatus(workDir);
    const current = status.stages.find(({ missing }) => missing.length > 0);
    const isStuck =
      jobs.every(({ state, reason }) => state === 'PENDING' && reason.startsWith('Dependency')) &&
      jobs.some(({ reason }) => reason === 'DependencyNeverSatisfied');
    if (!current || isStuck) return status;
    if (jobs.length === 0) {
      // The jobs have ended. Unless one left word of a failure, their last results may not show here yet.
      endedAt ??= performance.now();
      const hasFailed = current.problems.some(
        ({ state, reason }) => state === 'failed' || /\berror\b/i.test(reason ?? ''),
      );
      if (hasFailed || performance.now() - endedAt > FILE_DELAY_MS) return status;
    }
    onProgress?.({ stage: current.name, done: current.done, total: current.tasks, unit: 'steps' });
    await sleep(pause, undefined, { signal });
  }
}
