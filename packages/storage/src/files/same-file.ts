import { fstatSync, realpathSync, statSync, type BigIntStats } from 'node:fs';
import { resolve } from 'node:path';

function statsOf(file: string | number): BigIntStats | undefined {
  try {
    // Windows has file numbers past 2^53.
    return typeof file === 'number' ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
  } catch {
    return undefined;
  }
}

/** The usual file systems of these ignore letter case. */
const FOLDS_CASE = ['win32', 'darwin'].includes(process.platform);

/** Whether a path leads to the same file as another, or as a descriptor. Neither need exist yet. */
export function isSameFile(path: string, other: string | number): boolean {
  const [ours, theirs] = [path, other].map(statsOf);
  // Some network and FAT drives number no file.
  if (ours?.ino && theirs?.ino) return ours.ino === theirs.ino && ours.dev === theirs.dev;
  if (typeof other === 'number' || !ours !== !theirs) return false;
  const [first, second] = [path, other].map((name) => (ours ? realpathSync(name) : resolve(name)));
  return FOLDS_CASE ? first.toLowerCase() === second.toLowerCase() : first === second;
}
