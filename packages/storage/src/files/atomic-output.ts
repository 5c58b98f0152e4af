import { chmod, mkdtemp, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { causeOf, codeOf, OutputError, UsageError } from '@k2graph/base';
import { checkEmptyResult, checkOutputs, type Output, type OutputRules } from './output-guard.js';

/** A folder for the temporary files of `output`, inside `parent`. */
export async function makeTempFolder(parent: string, output: string): Promise<string> {
  try {
    return await mkdtemp(join(parent, `${basename(output).slice(0, 60)}.tmp-`));
  } catch (error) {
    const what = parent === dirname(output) ? output : `temporary files in ${parent}`;
    throw new OutputError(`cannot write ${what}: ${causeOf(error)}`, { cause: error });
  }
}

/** Syncs a file or, where the system allows it, a folder. Windows syncs only what is open for writing. */
async function sync(path: string, flags: 'r' | 'r+'): Promise<void> {
  const handle = await open(path, flags);
  await handle.sync().finally(() => handle.close());
}

/** Windows keeps a folder until the files that were deleted in it are closed. That is no reason to fail. */
export const removeFolder = (folder: string): Promise<void> =>
  rm(folder, { recursive: true, force: true, maxRetries: 3 }).catch(() => undefined);

const LONGEST_PAUSE_MS = 400;

const isBusy = (error: unknown): boolean => ['EPERM', 'EBUSY', 'EACCES'].includes(codeOf(error) ?? '');

/** Windows refuses while a virus scanner looks at a new file. */
export async function renamePatiently(from: string, to: string): Promise<void> {
  for (let pause = 25; ; pause *= 2) {
    try {
      await rename(from, to);
      return;
    } catch (error) {
      if (!isBusy(error) || pause > LONGEST_PAUSE_MS) throw error;
    }
    await sleep(pause);
  }
}

/**
 * Windows renames nothing over a file that is open, as the graph that the new index was made from may be.
 * Node opens files so that they can be moved, so the old one then goes `aside` first.
 */
async function replace(target: string, path: string, aside: string): Promise<void> {
  try {
    await renamePatiently(path, target);
    return;
  } catch (error) {
    if (!isBusy(error)) throw error;
    await rename(target, aside).catch(() => Promise.reject(error as Error));
  }
  try {
    await rename(path, target);
  } catch (error) {
    await rename(aside, target);
    throw error;
  }
  await rm(aside).catch(() => undefined);
}

/**
 * Has `write` make a file under a temporary name, in a temporary folder beside `output`, and then renames it.
 * Whatever happens, `output` is the old file or the whole new one, and the folder is removed.
 */
async function writeAtomically<T>(
  output: string,
  write: (path: string, folder: string) => Promise<T>,
): Promise<T> {
  if (output === '-') throw new UsageError('this output must be a file, and cannot go to standard output');
  const existing = await stat(output).catch(() => undefined);
  // Renaming over a device such as /dev/null would replace the device.
  if (existing && !existing.isFile())
    throw new OutputError(`cannot write ${output}: it is not an ordinary file`);
  const target = existing ? await realpath(output) : output;
  const folder = await makeTempFolder(dirname(target), target);
  const path = join(folder, 'output');
  try {
    const result = await write(path, folder);
    try {
      await sync(path, 'r+');
      if (existing) await chmod(path, existing.mode);
      await replace(target, path, `${folder}.old`);
    } catch (error) {
      throw new OutputError(`cannot write ${output}: ${causeOf(error)}`, { cause: error });
    }
    await sync(dirname(target), 'r').catch(() => undefined);
    return result;
  } catch (error) {
    const namesTemporary = error instanceof OutputError && error.wording.includes(path);
    throw namesTemporary
      ? new OutputError(
          error.wording.replace(path, () => output),
          { cause: error.cause },
        )
      : error;
  } finally {
    await removeFolder(folder);
  }
}

export interface WriteRules<T> extends OutputRules {
  /** Says what an empty result lacks, as "the graph has no edges". Such a result replaces no file. */
  readonly lackOf?: (result: T) => string | undefined;
}

/**
 * The way to every output. Has `write` make the files under temporary names, and renames none until all are written.
 * `folder` is a temporary one beside the first.
 */
export async function writeOutputs<T>(
  outputs: readonly Output[],
  rules: WriteRules<T>,
  write: (paths: string[], folder: string) => Promise<T>,
): Promise<T> {
  checkOutputs(outputs, rules);
  const writeAll = async (paths: string[], firstFolder?: string): Promise<T> => {
    if (paths.length < outputs.length)
      return writeAtomically(outputs[paths.length].path, (path, folder) =>
        writeAll([...paths, path], firstFolder ?? folder),
      );
    const result = await write(paths, firstFolder ?? '');
    // A file may have come while the work ran.
    checkOutputs(outputs, rules);
    const lack = rules.lackOf?.(result);
    if (lack !== undefined) checkEmptyResult(outputs, rules, lack);
    return result;
  };
  return writeAll([]);
}
