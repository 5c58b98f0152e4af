import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@k2graph/base';
import { unchangedSources, type Plan } from './plan.js';
import { outputIsCurrent } from './run-task.js';
import { WorkFolder, type TaskName } from './work-folder.js';

export interface StageStatus {
  readonly name: string;
  readonly tasks: number;
  readonly done: number;
  /** The tasks that have yet to succeed. */
  readonly missing: readonly number[];
  /** Those among them that failed, or that started and are running or were killed. */
  readonly problems: readonly {
    readonly index: number;
    readonly state: 'failed' | 'unfinished';
    readonly reason?: string;
  }[];
}

export interface BuildStatus {
  readonly complete: boolean;
  readonly output: string;
  /** An input that has changed, come or gone since the plan was made. No task will run, and the output is out of date. */
  readonly changedInput?: string;
  readonly stages: readonly StageStatus[];
}

/** Where Slurm puts what a task prints, from the work folder. */
export const logName = (stage: string, index: number | string): string => `logs/${stage}.${index}.log`;

function problemOf(folder: WorkFolder, task: TaskName): StageStatus['problems'] {
  const { stage, index } = task;
  const [failed, log] = [folder.pathOf('failed', task), join(folder.path, logName(stage, index))];
  const lastLogged = existsSync(log) ? readFileSync(log, 'utf8').trim().split('\n').at(-1) : undefined;
  if (existsSync(failed)) return [{ index, state: 'failed', reason: readFileSync(failed, 'utf8') }];
  return lastLogged || folder.attemptsOf(task).length > 0
    ? [{ index, state: 'unfinished', reason: lastLogged || undefined }]
    : [];
}

function changedInputOf(plan: Plan): string | undefined {
  try {
    unchangedSources(plan);
    return undefined;
  } catch (error) {
    if (error instanceof InputError) return error.file;
    throw error;
  }
}

/** What is done of a staged build. A stage after one that is not complete counts as not begun. */
export function buildStatus(workDir: string): BuildStatus {
  const folder = new WorkFolder(workDir);
  const reached = [...folder.stages(true)];
  const stages = folder.plan.stages.map(({ name, tasks }, stage): StageStatus => {
    const missing = [...Array(tasks).keys()].filter((index) => {
      const done = reached.at(stage)?.tasks[index];
      return !done || (name === 'write' && !outputIsCurrent(folder.plan, done));
    });
    return {
      name,
      tasks,
      done: tasks - missing.length,
      missing,
      problems: missing.flatMap((index) => problemOf(folder, { stage: name, index })),
    };
  });
  return {
    complete: stages.every(({ missing }) => missing.length === 0),
    output: folder.plan.output,
    changedInput: changedInputOf(folder.plan),
    stages,
  };
}

/** A line for each task that went wrong. */
export function describeProblems({ stages }: BuildStatus): string[] {
  return stages.flatMap(({ name, problems }) =>
    problems.map(
      ({ index, state, reason }) =>
        `${state}\t${name} ${index}\t${reason ?? 'it started, and is running or was killed'}`,
    ),
  );
}
