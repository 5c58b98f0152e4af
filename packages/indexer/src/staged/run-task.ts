/**
 * One task of a staged build. It runs the very pipeline that a threaded build does, answers the
 * earlier stages from their stored results, runs this task's share of its own stage, and stops there.
 */
import { existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import {
  causeOf,
  withFlags,
  checkInteger,
  checkOptions,
  CONTROL_OPTIONS,
  InputError,
  OutputError,
  type Control,
} from '@k2graph/base';
import { checkSheets } from '@k2graph/formats/node';
import { headerOfFile } from '@k2graph/storage';
import { removeFolder, writeOutputs } from '@k2graph/storage/node';
import { indexOutputs, lackOfEdges } from '../index-outputs.js';
import type { ParsedSources } from '../input/parsed.js';
import { parseLabels } from '../input/parse-labels.js';
import { forTables, parseInput, parseTable } from '../input/read-inputs.js';
import { allOf, totalSize, type Sources } from '../input/sources.js';
import { indexInputs } from '../pipeline/pipeline.js';
import { withFlagsInNotices, type IndexReport } from '../report.js';
import { ThreadRunner } from '../runners/thread-runner.js';
import { stageKey } from '../stages.js';
import { BROKEN_FILE, checkBlob, notingReads } from '../store/blobs.js';
import { storeSettings } from '../store/store.js';
import { checkStage, unchangedSources, type Plan } from './plan.js';
import { ReplayStore, type DoneTask } from './replay.js';
import { wasDropped, WorkFolder, type TaskName, type TaskResults, type WorkFile } from './work-folder.js';

type Results = TaskResults['results'];

/** The numbers of the files that one task reads. The largest go first, each to the task with the least so far. */
function filesOfTask(sources: Sources, tasks: number, index: number): number[] {
  const loads = Array<number>(tasks).fill(0);
  const sizes = allOf(sources).map(({ stats }, file) => ({ file, bytes: (stats?.size ?? 0) + 1 }));
  return sizes
    .sort((a, b) => b.bytes - a.bytes)
    .filter(({ bytes }) => {
      const idlest = loads.indexOf(Math.min(...loads));
      loads[idlest] += bytes;
      return idlest === index;
    })
    .map(({ file }) => file);
}

function readShare(
  runner: ThreadRunner,
  { options, stages }: Plan,
  sources: Sources,
  index: number,
): Promise<Results> {
  const { inputs, labels } = sources;
  const all = allOf(sources);
  const files = filesOfTask(sources, stages[0].tasks, index);
  const total = totalSize(files.map((file) => all[file]));
  return runner.track({ stage: 'read' }, total, async () => {
    const results: [number, unknown][] = [];
    for (const file of files) {
      const parsing =
        file < inputs.length
          ? parseInput(inputs[file].source, options, runner)
          : file < inputs.length + labels.length
            ? parseLabels(labels[file - inputs.length].source, options, runner)
            : parseTable(all[file], forTables(options), runner);
      results.push([file, await parsing]);
    }
    return results;
  });
}

function resultsByJob(done: readonly DoneTask[]): Map<string, unknown[]> {
  const byStage = new Map(done.map(({ stage }) => [stage, Array<unknown>()]));
  for (const { stage, results } of done)
    for (const [job, result] of results) (byStage.get(stage) ?? [])[job] = result;
  return byStage;
}

async function runShare(
  runner: ThreadRunner,
  folder: WorkFolder,
  sources: Sources,
  done: readonly DoneTask[],
  task: TaskName,
  paths: string[],
): Promise<Results> {
  const { plan } = folder;
  if (task.stage === 'read') return readShare(runner, plan, sources, task.index);
  const { tasks: shares = 1 } = plan.stages.find(({ name }) => name === task.stage) ?? {};
  const earlier = resultsByJob(done);
  const files = [...(earlier.get('read') ?? [])];
  const read = {
    inputs: files.splice(0, sources.inputs.length).flat(),
    labels: files.splice(0, sources.labels.length),
    tables: files,
  } as ParsedSources;
  checkSheets([read.inputs, read.labels ?? [], read.tables ?? []].flat(2), plan.options);
  const store = new ReplayStore();
  const resources = { budget: runner.budget, store, pageSizes: runner.pageSizes };
  const planning = indexInputs(resources, read, plan.options, {
    path: paths[0],
    mappingPath: paths.at(1),
    assembly: folder.assembly,
  });
  const resume = (results: unknown[]): ReturnType<typeof planning.next> =>
    notingReads(store.read, () => planning.next(results));
  let next = resume([]);
  while (!next.done) {
    const { tasks, total, freeUpTo: _, ...running } = next.value;
    const known = earlier.get(stageKey(running));
    if (known ?? tasks.length === 0) {
      next = resume(tasks.map((_, job) => known?.[job]));
      continue;
    }
    if (!plan.stages.some(({ name }) => name === stageKey(running)))
      throw new Error(`the build needs the stage ${stageKey(running)}, which the plan lacks`);
    if (plan.dropResults) store.dropSpent(folder, done, ({ index }) => index % shares === task.index);
    // A later stage here means that the build had no need of this task's.
    const jobs =
      stageKey(running) === task.stage ? [...tasks.keys()].filter((job) => job % shares === task.index) : [];
    const results = await runner.runStage({
      ...running,
      tasks: jobs.map((job) => tasks[job]),
      total: shares === 1 ? total : undefined,
    });
    if (task.stage !== 'write') return jobs.map((job, at) => [job, results[at]]);
    next = resume(results);
  }
  return [[0, next.value]];
}

/** The tasks of the stages before a task's, and the digest that its own must rest on. */
function loadEarlier(folder: WorkFolder, { stage }: TaskName): { earlier: DoneTask[]; basis: string } {
  const earlier: DoneTask[] = [];
  for (const { name, basis, tasks } of folder.stages()) {
    if (name === stage) return { earlier, basis };
    const missing = tasks.indexOf(undefined);
    if (missing >= 0)
      throw new InputError(
        `the result of task ${name} ${missing} is missing or stale; run that task first`,
        folder.path,
      );
    tasks.forEach((task, index) => task && earlier.push({ ...task, stage: name, index }));
  }
  throw new InputError(`it has no stage ${stage}`, folder.path);
}

/** Tells one index from another. Its time of change would not do, since two attempts may each write it. */
function identityOf(output: string): string {
  return `${statSync(output).size} ${headerOfFile(output)}`;
}

/** Whether the output is the one that the last task wrote. */
export function outputIsCurrent({ output }: Plan, { results }: TaskResults): boolean {
  return existsSync(output) && identityOf(output) === results[1][1];
}

/** In this order, since a later task may drop the file while it is checked. */
const isSound = (file: WorkFile): boolean => checkBlob(file) || wasDropped(file);

function isDone(folder: WorkFolder, task: TaskName, basis: string): boolean {
  const done = folder.load(task, basis);
  if (done?.files.every(isSound) && (task.stage !== 'write' || outputIsCurrent(folder.plan, done)))
    return true;
  if (done) folder.withdraw(task);
  return false;
}

async function attemptTask(
  folder: WorkFolder,
  task: TaskName,
  attempt: string,
  control: Control,
): Promise<IndexReport | undefined> {
  const { plan } = folder;
  const sources = unchangedSources(plan);
  const { earlier, basis } = loadEarlier(folder, task);
  const isLast = task.stage === 'write';
  if (!isDone(folder, task, basis)) {
    const settings = storeSettings(attempt, 0, true);
    try {
      const outputs = isLast ? indexOutputs(plan.output, plan.options.mapping) : [];
      const lackOf = (own: Results): string | undefined =>
        isLast ? lackOfEdges(own[0][1] as IndexReport) : undefined;
      const results = await writeOutputs(outputs, { force: plan.force, lackOf }, async (paths) => {
        const own = await ThreadRunner.use(plan.budget, settings, control, (runner) =>
          runShare(runner, folder, sources, earlier, task, paths),
        );
        // An input that changed while it was read has given a mixture.
        unchangedSources(plan);
        return own;
      });
      await folder.publish(
        task,
        basis,
        attempt,
        isLast ? [...results, [1, identityOf(plan.output)]] : results,
      );
    } catch (error) {
      // Another attempt that finishes first clears this one away.
      if (control.signal?.aborted || !folder.load(task, basis)) throw error;
    }
  }
  return isLast ? withFlagsInNotices(folder.load(task, basis)?.results[0][1] as IndexReport) : undefined;
}

/** An error as the user should see it. A broken file also sends its own task back to be run again. */
function explain(folder: WorkFolder, error: unknown): unknown {
  if (error instanceof InputError && error.problem === BROKEN_FILE && error.file !== undefined) {
    const owner = folder.ownerOf(error.file);
    // What it was made from may be gone too.
    const dropped = folder.droppedTasks();
    for (const task of [owner, ...dropped]) folder.withdraw(task);
    const remedy =
      dropped.length > 0 ? 'the tasks that "k2graph status" lists' : `task ${owner.stage} ${owner.index}`;
    return new InputError(`${BROKEN_FILE}; run ${remedy} again, or submit again`, error.file);
  }
  return error instanceof Error && 'syscall' in error
    ? new OutputError(`cannot write in ${folder.path}: ${causeOf(error)}`)
    : error;
}

/**
 * Runs one task of a plan, counted from 0, unless it is done. The tasks of a stage may run in any order, at once,
 * on any host, and twice. The last stage writes the output, and returns the build's report.
 */
export async function runTask(
  workDir: string,
  stage: string,
  index: number,
  options: Control = {},
): Promise<IndexReport | undefined> {
  checkOptions('the options', options, CONTROL_OPTIONS);
  const folder = new WorkFolder(workDir);
  const { stages } = folder.plan;
  checkStage(stages, stage);
  checkInteger(
    `the index of a task of stage ${stage}`,
    index,
    0,
    (stages.find(({ name }) => name === stage)?.tasks ?? 0) - 1,
  );
  const task = { stage, index };
  let attempts: string[] = [];
  try {
    attempts = [folder.startAttempt(task)];
    rmSync(folder.pathOf('failed', task), { force: true });
    const report = await attemptTask(folder, task, attempts[0], options);
    attempts = folder.attemptsOf(task);
    return report;
  } catch (thrown) {
    const error = explain(folder, thrown);
    try {
      writeFileSync(folder.pathOf('failed', task), withFlags(causeOf(error)));
    } catch {
      // The disk may be what failed. The error itself still goes to the caller.
    }
    throw error;
  } finally {
    for (const attempt of attempts) await removeFolder(attempt);
  }
}
