/**
 * The state of a staged build:
 *
 *   plan.json
 *   attempts/STAGE.INDEX.xxxxxx/   a task at work, or one that was killed
 *   done/STAGE.INDEX/              its files and results.json, which appear together by one rename
 *   failed/STAGE.INDEX             why its last attempt failed
 *
 * Results hold the CRCs of their files and a digest of all the results before them, and a task always gives the
 * same results. So one that was made from anything else is known to be stale.
 */
import {
  existsSync,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { checksumOf, sealedSize, sealTable, withFile, writeRegion } from '@k2graph/storage';
import { digest, readPlan, type Plan } from './plan.js';

export interface TaskName {
  readonly stage: string;
  readonly index: number;
}

interface WorkFile {
  readonly path: string;
  readonly bytes: number;
  readonly seal: number;
}

export interface TaskResults {
  /** Each with the number of its job within the stage. */
  readonly results: readonly (readonly [job: number, result: unknown])[];
  readonly files: readonly WorkFile[];
  readonly digest: string;
}

/** What JSON cannot hold. */
const SPECIAL: Readonly<Record<string, unknown>> = {
  Infinity: Infinity,
  '-Infinity': -Infinity,
  undefined: undefined,
};

const isBlob = (value: unknown): value is WorkFile =>
  typeof value === 'object' && value !== null && 'path' in value && 'bytes' in value;

export class WorkFolder {
  readonly path: string;
  readonly plan: Plan;
  private readonly planId: string;

  constructor(workDir: string) {
    this.path = resolve(workDir);
    ({ plan: this.plan, id: this.planId } = readPlan(workDir));
  }

  pathOf(kind: 'attempts' | 'done' | 'failed', { stage, index }: TaskName): string {
    return join(this.path, kind, `${stage}.${index}`);
  }

  /**
   * Each stage's results, with undefined for a task that is missing or stale, and the digest that its results must
   * rest on. It stops after the first stage that is not complete.
   */
  *stages(
    checkSizes: boolean = false,
  ): Iterable<{ name: string; basis: string; tasks: (TaskResults | undefined)[] }> {
    let basis = this.planId;
    for (const { name, tasks: count } of this.plan.stages) {
      const tasks = Array.from({ length: count }, (_, index) => this.load({ stage: name, index }, basis)).map(
        (task) =>
          checkSizes &&
          task?.files.some(
            ({ path, bytes }) => statSync(path, { throwIfNoEntry: false })?.size !== sealedSize(bytes),
          )
            ? undefined
            : task,
      );
      yield { name, basis, tasks };
      if (tasks.includes(undefined)) return;
      basis = digest(basis + tasks.map((task) => task?.digest).join());
    }
  }

  load(task: TaskName, basis: string): TaskResults | undefined {
    const path = join(this.pathOf('done', task), 'results.json');
    const [head, body = ''] = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
    const own = digest(`${basis} ${task.stage} ${task.index} ${body}`);
    if (head !== JSON.stringify(own)) return undefined;
    const files: WorkFile[] = [];
    const results = JSON.parse(body, (_, value: unknown) => {
      if (typeof value === 'object' && value !== null && 'special' in value)
        return SPECIAL[value.special as string];
      return isBlob(value) ? files[files.push({ ...value, path: join(this.path, value.path) }) - 1] : value;
    }) as TaskResults['results'];
    return { results, files, digest: own };
  }

  startAttempt(task: TaskName): string {
    for (const kind of ['attempts', 'done', 'failed'] as const)
      mkdirSync(join(this.path, kind), { recursive: true });
    return mkdtempSync(`${this.pathOf('attempts', task)}.`);
  }

  attemptsOf(task: TaskName): string[] {
    const folder = join(this.path, 'attempts');
    const prefix = `${basename(this.pathOf('attempts', task))}.`;
    return existsSync(folder)
      ? readdirSync(folder)
          .filter((name) => name.startsWith(prefix))
          .map((name) => join(folder, name))
      : [];
  }

  /** Seals the files that the results name, and makes them the task's, unless another attempt got there first. */
  publish(task: TaskName, basis: string, attempt: string, results: TaskResults['results']): void {
    const done = this.pathOf('done', task);
    const ready = join(attempt, 'ready');
    mkdirSync(ready);
    const sealed = new Map<string, WorkFile>();
    const seal = ({ path, bytes }: WorkFile): WorkFile => {
      const name = String(sealed.size);
      const table = withFile(path, 'r+', (descriptor) => {
        const crcs = sealTable(descriptor, bytes);
        writeRegion(descriptor, crcs, bytes);
        return crcs;
      });
      renameSync(path, join(ready, name));
      const file = { path: relative(this.path, join(done, name)), bytes, seal: checksumOf(table) };
      sealed.set(path, file);
      return file;
    };
    const root = this.path;
    const body = JSON.stringify(results, function (this: unknown, _, value: unknown) {
      if (value === Infinity || value === -Infinity || (value === undefined && Array.isArray(this)))
        return { special: String(value) };
      if (!isBlob(value)) return value;
      return dirname(value.path) === attempt
        ? (sealed.get(value.path) ?? seal(value))
        : { ...value, path: relative(root, value.path) };
    });
    withFile(join(ready, 'results.json'), 'w', (descriptor) => {
      writeFileSync(
        descriptor,
        `${JSON.stringify(digest(`${basis} ${task.stage} ${task.index} ${body}`))}\n${body}\n`,
      );
      fsyncSync(descriptor);
    });
    if (existsSync(done) && !this.load(task, basis)) this.withdraw(task);
    if (!existsSync(done)) renameSync(ready, done);
  }

  /** Makes a task one that must be run again. */
  withdraw(task: TaskName): void {
    rmSync(join(this.pathOf('done', task), 'results.json'), { force: true });
    rmSync(this.pathOf('done', task), { recursive: true, force: true });
  }

  /** The task that a file belongs to. */
  ownerOf(file: string): TaskName {
    const [stage, index] = basename(dirname(file)).split('.');
    return { stage, index: Number(index) };
  }
}
