import { chmod, mkdtemp, open, realpath, rename, rm, stat } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { causeOf, OutputError, UsageError } from '@k2graph/base';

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

/**
 * Has `write` make a file under a temporary name, in a temporary folder beside `output`, and then renames it.
 * Whatever happens, `output` is the old file or the whole new one, and the folder is removed.
 */
export async function writeAtomically<T>(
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
      await rename(path, target);
    } catch (error) {
      throw new OutputError(`cannot write ${output}: ${causeOf(error)}`, { cause: error });
    }
    await sync(dirname(target), 'r').catch(() => undefined);
    return result;
  } catch (error) {
    if (error instanceof OutputError) error.message = error.message.replace(path, () => output);
    throw error;
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}

/** Like `writeAtomically`, for files that belong together: none is renamed until all are written. */
export async function writeTogether(
  outputs: readonly string[],
  write: (paths: string[]) => Promise<void>,
  paths: string[] = [],
): Promise<void> {
  const twice = outputs.find((output, at) =>
    outputs.slice(0, at).some((other) => resolve(other) === resolve(output)),
  );
  if (twice !== undefined) throw new UsageError(`two of the outputs would both be ${twice}`);
  if (paths.length === outputs.length) await write(paths);
  else
    await writeAtomically(outputs[paths.length], (path) => writeTogether(outputs, write, [...paths, path]));
}
