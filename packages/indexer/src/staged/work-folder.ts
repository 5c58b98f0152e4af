/**
 * The state of a staged build:
 *
 *   plan.json
 *   attempts/STAGE.INDEX.xxxxxx/   a task at work, or one that was killed
 *   done/STAGE.INDEX/              its `data` and results.json, which appear together by one rename
 *   done/STAGE.INDEX/dropped       how many bytes of `data` are left, if nothing needs the rest
 *   assembly                       the index, while the tasks of `assemble` fill it and until `write` moves it
 *   failed/STAGE.INDEX             why its last attempt failed
 *
 * Results hold the CRCs of their blobs and a digest of all the results before them, and a task always gives the
 * same results. So one that was made from anything else is known to be stale.
 */
import {
  existsSync,
  fsyncSync,
  mkdirSync,
  mkdtempSync,
  opendirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { checkPath } from '@k2graph/base';
import { sealedEnd, withFile, writeSealed } from '@k2graph/storage';
import { renamePatiently } from '@k2graph/storage/node';
import type { Assembly } from '../steps/write-index.js';
import { readBlob, type FileBlob } from '../store/blobs.js';
import { RELEASED_LIST } from '../store/store.js';
import { digest, readPlan, type Plan } from './plan.js';

export interface TaskName {
  readonly stage: string;
  readonly index: number;
}

export type WorkFile = Required<FileBlob>;

export interface TaskResults {
  /** Each with the number of its job within the stage. */
  readonly results: readonly (readonly [job: number, result: unknown])[];
  readonly files: readonly WorkFile[];
  /** The names of the blobs of earlier stages that this task was the last to need. */
  readonly released: readonly string[];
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

const markOf = (data: string): string => join(dirname(data), 'dropped');

const isCutOff = (file: WorkFile): boolean =>
  (statSync(file.path, { throwIfNoEntry: false })?.size ?? -1) < sealedEnd(file);

export const wasDropped = (file: WorkFile): boolean =>
  existsSync(markOf(file.path)) && Number(readFileSync(markOf(file.path), 'utf8')) < sealedEnd(file);

export class WorkFolder {
  readonly path: string;
  readonly plan: Plan;
  private readonly planId: string;

  constructor(workDir: string) {
    checkPath('the work folder', workDir);
    this.path = resolve(workDir);
    ({ plan: this.plan, id: this.planId } = readPlan(workDir));
  }

  get assembly(): Assembly {
    return { path: join(this.path, 'assembly'), shares: this.plan.budget.parallelism };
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
    this.refresh();
    let basis = this.planId;
    for (const { name, tasks: count } of this.plan.stages) {
      const tasks = Array.from({ length: count }, (_, index) => this.load({ stage: name, index }, basis)).map(
        (task) =>
          checkSizes && task?.files.some((file) => isCutOff(file) && !wasDropped(file)) ? undefined : task,
      );
      yield { name, basis, tasks };
      if (tasks.includes(undefined)) return;
      basis = digest(basis + tasks.map((task) => task?.digest).join());
    }
  }

  /** NFS remembers for a minute that a file was missing. Opening its folder makes the client ask again. */
  private refresh(): void {
    for (const folder of [
      this.path,
      dirname(this.plan.output),
      ...['done', 'failed', 'logs'].map((name) => join(this.path, name)),
    ])
      try {
        opendirSync(folder).closeSync();
      } catch {
        // It is not there yet.
      }
  }

  load(task: TaskName, basis: string): TaskResults | undefined {
    const path = join(this.pathOf('done', task), 'results.json');
    const [head, body = ''] = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
    const own = digest(`${basis} ${task.stage} ${task.index} ${body}`);
    if (head !== JSON.stringify(own)) return undefined;
    const files: WorkFile[] = [];
    const { results, released } = JSON.parse(body, (_, value: unknown) => {
      if (typeof value === 'object' && value !== null && 'special' in value)
        return SPECIAL[value.special as string];
      return isBlob(value) ? files[files.push({ ...value, path: join(this.path, value.path) }) - 1] : value;
    }) as TaskResults;
    return { results, released, files, digest: own };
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

  /**
   * Copies the blobs that the results name into one file, and makes it the task's, unless another attempt got there
   * first. The small ones go first, so that `drop` can cut off the large ones. Ties are in the results' order, since
   * where threads happened to put them must not change the digest.
   */
  async publish(
    task: TaskName,
    basis: string,
    attempt: string,
    results: TaskResults['results'],
  ): Promise<void> {
    const done = this.pathOf('done', task);
    const ready = join(attempt, 'ready');
    mkdirSync(ready);
    const sealed = new Map<string, WorkFile>();
    let end = 0;
    const seal = (blob: FileBlob): WorkFile => {
      const place = {
        path: relative(this.path, join(done, 'data')),
        start: blob.bytes > 0 ? end : 0,
        bytes: blob.bytes,
      };
      const file = sealed.get(JSON.stringify(blob)) ?? {
        ...place,
        seal: withFile(join(ready, 'data'), sealed.size > 0 ? 'r+' : 'w', (descriptor) =>
          writeSealed(descriptor, place, (into, offset) => readBlob(blob, offset, into)),
        ),
      };
      sealed.set(JSON.stringify(blob), file);
      end = Math.max(end, sealedEnd(file));
      return file;
    };
    const own: FileBlob[] = [];
    JSON.stringify(results, (_, value: unknown) => {
      if (isBlob(value) && dirname(value.path) === attempt) own.push(value);
      return value;
    });
    own.sort((a, b) => a.bytes - b.bytes).forEach(seal);
    const [root, list] = [this.path, join(attempt, RELEASED_LIST)];
    const released = existsSync(list) ? readFileSync(list, 'utf8').trim().split('\n').sort() : [];
    const body = JSON.stringify({ results, released }, function (this: unknown, _, value: unknown) {
      if (value === Infinity || value === -Infinity || (value === undefined && Array.isArray(this)))
        return { special: String(value) };
      if (!isBlob(value)) return value;
      return dirname(value.path) === attempt ? seal(value) : { ...value, path: relative(root, value.path) };
    });
    withFile(join(ready, 'results.json'), 'w', (descriptor) => {
      writeFileSync(
        descriptor,
        `${JSON.stringify(digest(`${basis} ${task.stage} ${task.index} ${body}`))}\n${body}\n`,
      );
      fsyncSync(descriptor);
    });
    if (existsSync(done) && !this.load(task, basis)) this.withdraw(task);
    if (!existsSync(done)) await renamePatiently(ready, done);
  }

  /** Cuts a task's data off after the last blob that is needed. Other tasks may be reading those before. */
  drop(task: TaskName, { files }: TaskResults, isNeeded: (file: WorkFile) => boolean): void {
    const data = join(this.pathOf('done', task), 'data');
    const end = files
      .filter((file) => file.path === data && isNeeded(file))
      .reduce((last, file) => Math.max(last, sealedEnd(file)), 0);
    if ((statSync(data, { throwIfNoEntry: false })?.size ?? 0) <= end) return;
    writeFileSync(markOf(data), String(end));
    truncateSync(data, end);
  }

  /** The tasks whose data `drop` has cut off. */
  droppedTasks(): TaskName[] {
    return readdirSync(join(this.path, 'done'))
      .map((name) => join(this.path, 'done', name, 'data'))
      .filter((data) => existsSync(markOf(data)))
      .map((data) => this.ownerOf(data));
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
