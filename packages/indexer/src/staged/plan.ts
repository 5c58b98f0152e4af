import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import {
  causeOf,
  checkInteger,
  checkOptions,
  checkPath,
  describeValue,
  InputError,
  option,
  OutputError,
  sizeIn,
  UsageError,
  type OptionsOf,
} from '@k2graph/base';
import { keepsRecords } from '@k2graph/formats';
import { describesNodes, filesBehind } from '@k2graph/formats/node';
import { checkOutputs, writeOutputs } from '@k2graph/storage/node';
import { planBudget, type Budget } from '../budget.js';
import { indexOutputs } from '../index-outputs.js';
import { indexAmong } from '../combine/convert.js';
import { allOf, filesOf, findSources, type Sources } from '../input/sources.js';
import { indexOptionsOf, type IndexOptions, type RunOptions } from '../options.js';
import { stagedStages } from '../stages.js';

/** Tasks of one version cannot read the work files of another. */
const PLAN_VERSION = 4;
const JUDGED_INPUTS = 8;

export interface PlanOptions extends IndexOptions, Pick<RunOptions, 'threads' | 'memory' | 'force'> {
  /** A folder that every host can reach. It must be empty, or hold this very plan. */
  readonly workDir: string;
  /** How many tasks a stage is cut into. */
  readonly tasks: number;
  /** Frees the disk that a stage's results take once nothing needs them. A result that is lost then costs more to make again. */
  readonly dropResults?: boolean;
}

export const PLAN_OPTIONS: OptionsOf<Pick<PlanOptions, 'dropResults'>> = {
  dropResults: option.boolean("free the disk that a stage's results take, once nothing needs them"),
};

export interface Stage {
  readonly name: string;
  readonly tasks: number;
}

/** The contents of plan.json. */
export interface Plan {
  readonly version: number;
  readonly stages: readonly Stage[];
  readonly inputs: readonly string[];
  readonly output: string;
  readonly force?: boolean;
  readonly dropResults?: boolean;
  readonly options: IndexOptions;
  /** For each task. */
  readonly budget: Budget;
  /** The bytes that the budget was made from. */
  readonly memory: number;
  /** Every file that is read, as it was when the plan was made. */
  readonly files: readonly { readonly path: string; readonly bytes: number; readonly modified: number }[];
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function plannedFiles(sources: Sources): Plan['files'] {
  return allOf(sources).flatMap(({ source, stats }) => {
    if (typeof source !== 'string' || source === '-' || !stats?.isFile())
      throw new UsageError('a staged build reads files, not streams or pipes');
    return filesBehind(source).map((path) => ({
      path,
      bytes: statSync(path).size,
      modified: Math.floor(statSync(path).mtimeMs),
    }));
  });
}

/** Plans a build whose stages run as independent tasks, and writes plan.json into the work folder. */
export async function planBuild(
  input: string | readonly string[],
  output: string,
  planOptions: PlanOptions,
): Promise<{ readonly stages: readonly Stage[] }> {
  const { workDir, tasks, dropResults, ...given } = { ...planOptions };
  checkOptions('the options', { dropResults }, PLAN_OPTIONS);
  checkPath('"workDir"', workDir);
  checkInteger('the number of tasks', tasks, 1, 100_000);
  const absolute = (path: string): string => {
    checkPath('an input of a staged build', path);
    return path === '-' ? path : resolve(path);
  };
  const checked = indexOptionsOf(given);
  const located = {
    ...checked,
    nodes: checked.nodes === undefined ? undefined : [checked.nodes].flat().map(absolute),
    labels: checked.labels === undefined ? undefined : [checked.labels].flat().map(absolute),
    mapping: checked.mapping && resolve(checked.mapping),
  };
  const inputs = [input].flat().map(absolute);
  const sources = findSources(inputs, located);
  checkOutputs(indexOutputs(output, located.mapping), {
    inputs: filesOf(allOf(sources)),
    force: given.force,
  });
  if (indexAmong(inputs) !== undefined)
    throw new UsageError(`${inputs[0]} is an index, which only "k2graph build" converts`);
  const files = plannedFiles(sources);
  // Each stage is a wait in a queue, so those for attributes are planned only if the first inputs may have some.
  const judged = await Promise.all(
    sources.inputs.slice(0, JUDGED_INPUTS).map(({ source }) => describesNodes(source as string, located)),
  );
  const isDescribed =
    judged.includes(true) ||
    sources.tables.length > 0 ||
    located.keysFrom !== undefined ||
    located.normalizeUrls === true;
  const options = isDescribed ? located : { ...located, attributes: false };
  const memory = sizeIn(given.memory ?? '2G');
  const own = planBudget({ threads: given.threads ?? 1, memory }, options.weighted ?? false);
  const budget = { ...own, parallelism: tasks * own.threads, storeBytes: 0 };
  const stages = stagedStages({
    ...options,
    describesNodes: isDescribed,
    hasLabels: sources.labels.length > 0,
    keepsRecords: keepsRecords(options),
    files: allOf(sources).length,
    tasks,
    parallelism: budget.parallelism,
  });
  const plan: Plan = {
    version: PLAN_VERSION,
    stages,
    inputs,
    output: resolve(output),
    force: given.force,
    dropResults,
    options,
    budget,
    memory,
    files,
  };
  const text = `${JSON.stringify(plan, undefined, 2)}\n`;

  const path = join(workDir, 'plan.json');
  try {
    mkdirSync(workDir, { recursive: true });
    statSync(dirname(plan.output));
  } catch (error) {
    throw new OutputError(`cannot write ${existsSync(workDir) ? output : workDir}: ${causeOf(error)}`);
  }
  if (readdirSync(workDir).length > 0 && !(existsSync(path) && readFileSync(path, 'utf8') === text)) {
    throw new UsageError(
      `${workDir} holds another plan or other files; remove it, or choose another work folder`,
    );
  }
  await writeOutputs([{ path }], {}, ([temporary]) => writeFile(temporary, text));
  return { stages };
}

export function checkStage(stages: readonly Stage[], stage: string): void {
  const names = stages.map(({ name }) => name);
  if (!names.includes(stage))
    throw new UsageError(`the stage must be one of ${names.join(', ')}; found ${describeValue(stage)}`);
}

export function readPlan(workDir: string): { plan: Plan; id: string } {
  const path = join(workDir, 'plan.json');
  let text: string;
  let plan: Partial<Plan> | null;
  try {
    plan = JSON.parse((text = readFileSync(path, 'utf8'))) as Partial<Plan> | null;
  } catch (error) {
    throw new InputError(`cannot read it: ${causeOf(error)}; "k2graph plan" makes one`, path);
  }
  if (plan?.version !== PLAN_VERSION)
    throw new InputError('it is not a plan of this version of k2graph; plan again', path);
  return { plan: plan as Plan, id: digest(text) };
}

/** The plan's sources, if every file is as it was. */
export function unchangedSources(plan: Plan): Sources {
  const sources = findSources(plan.inputs, plan.options);
  const [now, planned] = [plannedFiles(sources), plan.files].map(
    (files) => new Map(files.map((file) => [file.path, JSON.stringify(file)])),
  );
  const changed = [...planned.keys(), ...now.keys()].find((path) => now.get(path) !== planned.get(path));
  if (changed !== undefined)
    throw new InputError(
      'it has changed, come or gone since the plan was made; plan again in a new work folder',
      changed,
    );
  return sources;
}
