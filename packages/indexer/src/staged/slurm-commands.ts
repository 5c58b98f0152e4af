/** Calls of Slurm's commands. */
import { execFile } from 'node:child_process';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, codeOf, K2GraphError } from '@k2graph/base';

/** `cluster` is there if the job went to one named by `--clusters`. */
export interface Job {
  readonly id: string;
  readonly cluster?: string;
}

export interface QueuedJob extends Job {
  readonly state: string;
  readonly reason: string;
}

const PASSING_FAULT = /timed out|unable to contact|temporarily/i;
const LONGEST_PAUSE_MS = 128_000;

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

/** From `ID` or `ID;CLUSTER`, as sbatch prints it. */
export function jobsIn(text: string): Job[] {
  return Array.from(text.matchAll(/^(\d+)(?:;(\S+))?$/gm), ([, id, cluster]) => ({ id, cluster }));
}

export const onCluster = (cluster?: string): string[] =>
  cluster === undefined ? [] : [`--clusters=${cluster}`];

const clustersOf = (jobs: readonly Job[]): Set<string | undefined> =>
  new Set(jobs.map(({ cluster }) => cluster));

/** A busy controller is asked again for some minutes. */
async function squeue(cluster: string | undefined, signal?: AbortSignal): Promise<string> {
  for (let pause = 500; ; pause *= 2) {
    try {
      // Without --all, jobs in hidden partitions would seem to have ended.
      return await slurm('squeue', [
        '--me',
        '--all',
        '--noheader',
        '--format=%F %T %r',
        ...onCluster(cluster),
      ]);
    } catch (error) {
      if (pause > LONGEST_PAUSE_MS || !PASSING_FAULT.test(String(error))) throw error;
    }
    await sleep(pause, undefined, { signal });
  }
}

/** Those of some jobs that Slurm still has, once for each array or running task. */
export async function queuedAmong(jobs: readonly Job[], signal?: AbortSignal): Promise<QueuedJob[]> {
  const queued: QueuedJob[] = [];
  for (const cluster of clustersOf(jobs))
    for (const line of (await squeue(cluster, signal)).split('\n')) {
      const [id, state, reason] = line.split(' ');
      if (jobs.some((job) => job.id === id && job.cluster === cluster))
        queued.push({ id, cluster, state, reason });
    }
  return queued;
}

/** Cancels what has not started, and returns what is still running. */
export async function cancelPending(jobs: readonly Job[]): Promise<QueuedJob[]> {
  const earlier = await queuedAmong(jobs);
  if (earlier.length === 0) return [];
  let failure: Error | undefined;
  for (const cluster of clustersOf(earlier)) {
    const ids = new Set(earlier.filter((job) => job.cluster === cluster).map(({ id }) => id));
    await slurm('scancel', ['--state=PENDING', ...onCluster(cluster), ...ids]).catch(
      (error: unknown) => (failure = error as Error),
    );
  }
  const left = await queuedAmong(jobs);
  // scancel also fails for a job that has just ended, so the queue decides.
  if (failure && left.some(({ state }) => state === 'PENDING')) throw failure;
  return left.filter(({ state }) => state !== 'PENDING');
}

/** The clusters among which sbatch chooses with these options. */
function clustersFor(options: readonly string[]): (string | undefined)[] {
  const named = Array.from(
    options.join('\n').matchAll(/^(?:-M\n?|--clusters?[=\n])(.+)/gm),
    ([, list]) => list,
  );
  return (named.at(-1) ?? process.env.SBATCH_CLUSTERS)?.split(',') ?? [undefined];
}

/** How many digits the number of an array's task may have, wherever sbatch may send it. */
export async function arrayDigits(options: readonly string[]): Promise<number> {
  let config = '';
  // scontrol asks one cluster at a time.
  for (const cluster of clustersFor(options))
    config += await slurm('scontrol', [...onCluster(cluster), 'show', 'config']).catch(() => '');
  const limits = Array.from(config.matchAll(/\b(?:MaxArraySize|max_array_tasks) *= *(\d+)/g), ([, limit]) =>
    Number(limit),
  );
  return String(Math.min(...(limits.length > 0 ? limits : [1001]))).length - 1;
}

/** `megabytes` is asked for unless the cluster refuses it, as one does that keeps no account of memory. */
export async function sbatch(options: readonly string[], script: string, megabytes?: number): Promise<Job> {
  if (megabytes !== undefined)
    return sbatch([`--mem=${megabytes}M`, ...options], script).catch((error: unknown) => {
      if (!/\bmem(ory)?\b|node configuration/i.test(causeOf(error))) throw error;
      return sbatch(options, script);
    });
  // Those would keep the job's id back.
  const printed = await slurm(
    'sbatch',
    [...options.filter((option) => option !== '--quiet' && option !== '-Q'), '--parsable'],
    script,
  );
  const job = jobsIn(printed).at(-1);
  if (job) return job;
  throw new K2GraphError(
    'sbatch gave no job id, so the next stage cannot wait for this one; check its options, and cancel the job if there is one',
  );
}
