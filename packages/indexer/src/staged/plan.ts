import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { planBudget, type Budget } from '../build/budget.js';
import { indexOptionsOf, type IndexOptions, type RunOptions } from '../build/options.js';
import { bisectionRounds } from '../build/reorder-nodes.js';
import { findSources, type Sources } from '../build/sources.js';
import { causeOf, checkInteger, InputError, OutputError, UsageError } from '../errors.js';
import { writeAtomically } from '../file/atomic-output.js';
import { bvgraphBase } from '../readers/bvgraph/read-bvgraph.js';

/** Tasks of one version cannot read the pieces of another. */
const PLAN_VERSION = 1;

export interface PlanOptions extends IndexOptions, Pick<RunOptions, 'threads' | 'memory'> {
  /** A folder that every host can reach. It must be empty, or hold this very plan. */
  readonly workDir: string;
  /** How many tasks a stage is cut into. */
  readonly tasks: number;
}

export interface Stage {
  readonly name: string;
  readonly tasks: number;
}

/** @internal The contents of plan.json. */
export interface Plan {
  readonly version: number;
  readonly stages: readonly Stage[];
  readonly inputs: readonly string[];
  readonly output: string;
  readonly options: IndexOptions;
  /** For each task. */
  readonly budget: Budget;
  /** Every file that is read, as it was when the plan was made. */
  readonly files: readonly { readonly path: string; readonly bytes: number; readonly modified: number }[];
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

function filesOf({ inputs, labels }: Sources): Plan['files'] {
  return [...inputs, ...labels].flatMap(({ source, stats }) => {
    if (typeof source !== 'string' || !stats?.isFile())
      throw new UsageError('a staged build reads files, not streams or pipes');
    const base = bvgraphBase(source);
    const paths =
      base === undefined
        ? [source]
        : ['graph', 'properties', 'offsets'].map((part) => `${base}.${part}`).filter(existsSync);
    return paths.map((path) => ({
      path,
      bytes: statSync(path).size,
      modified: Math.floor(statSync(path).mtimeMs),
    }));
  });
}

/** Every stage that a build with these options may have. One that it turns out not to need has empty tasks. */
function stagesOf(
  { order, weighted }: IndexOptions,
  files: number,
  tasks: number,
  { parallelism }: Budget,
): Stage[] {
  const tree = (prefix: string): [string, number][] => [
    [`${prefix}sort`, tasks],
    [`${prefix}subtrees`, tasks],
    [`${prefix}join`, 1],
  ];
  const rounds = Array.from(
    { length: order === 'bisection' ? bisectionRounds(parallelism) : 1 },
    (_, round): [string, number] => [`order-${round + 1}`, Math.min(tasks, 2 ** round)],
  );
  const stages: [string, number][] = [
    ['read', Math.min(tasks, files)],
    ['keys', tasks],
    ['nodes', 1],
  ];
  if (order === 'bfs' || order === 'bisection') stages.push(...tree('draft-'), ...rounds, ['renumber', 1]);
  stages.push(...tree(''));
  if (weighted) stages.push(['weights', tasks], ['coding', 1], ['codes', tasks]);
  stages.push(['sections', tasks], ['write', 1]);
  return stages.map(([name, count]) => ({ name, tasks: count }));
}

/** Plans a build whose stages run as independent tasks, and writes plan.json into the work folder. */
export async function planBuild(
  input: string | readonly string[],
  output: string,
  { workDir, tasks, ...given }: PlanOptions,
): Promise<{ readonly stages: readonly Stage[] }> {
  checkInteger('the number of tasks', tasks, 1, 100_000);
  const absolute = (path: string): string => (path === '-' ? path : resolve(path));
  const checked = indexOptionsOf(given);
  const options = {
    ...checked,
    labels: [checked.labels ?? []].flat().map(absolute),
    mapping: checked.mapping && resolve(checked.mapping),
  };
  const inputs = [input].flat().map(absolute);
  const sources = findSources(inputs, options, output);
  const own = planBudget(
    { threads: given.threads ?? 1, memory: given.memory ?? '2G' },
    options.weighted ?? false,
  );
  const budget = { ...own, parallelism: tasks * own.threads, storeBytes: 0 };
  const stages = stagesOf(options, sources.inputs.length + sources.labels.length, tasks, budget);
  const plan: Plan = {
    version: PLAN_VERSION,
    stages,
    inputs,
    output: resolve(output),
    options,
    budget,
    files: filesOf(sources),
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
  await writeAtomically(path, (temporary) => writeFile(temporary, text));
  return { stages };
}

/** @internal */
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

/** @internal The plan's sources, if every file is as it was. */
export function unchangedSources(plan: Plan): Sources {
  const sources = findSources(plan.inputs, plan.options, plan.output);
  const [now, planned] = [filesOf(sources), plan.files].map(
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
