/** With a name forgotten, as in `build -o p*.tsv` or `--mapping p*.tsv`, the first edge list would be replaced. */
import { statSync } from 'node:fs';
import { checkPath, UsageError } from '@k2graph/base';
import { readFully, withFile } from '@k2graph/storage';
import { indexAmong } from './combine/convert.js';
import type { BuildOptions } from './options.js';

const HEAD_BYTES = 1 << 16;

export function checkOutput(
  output: string,
  { force, mapping }: Pick<BuildOptions, 'force' | 'mapping'>,
): void {
  checkPath('the output', output);
  if (force) return;
  const isRebuilt = indexAmong(output) !== undefined;
  if (!isRebuilt && !/\.k2g$/i.test(output) && sizeOf(output) > 0) throw inTheWay(output, 'index');
  if (typeof mapping === 'string' && !mayBeMapping(mapping, isRebuilt)) throw inTheWay(mapping, 'mapping');
}

const inTheWay = (path: string, kind: string): UsageError =>
  new UsageError(`${path} exists and is no ${kind}; choose another output, or pass --force to replace it`);

/** A key has no tab. Blanks and commas count only where there is no index that the file could belong to. */
function mayBeMapping(path: string, hasIndex: boolean): boolean {
  const head = Buffer.alloc(Math.min(HEAD_BYTES, sizeOf(path)));
  if (head.length === 0) return true;
  withFile(path, 'r', (descriptor) => readFully(descriptor, head, 0));
  const lines = head.toString('latin1').trimEnd().split('\n');
  const fields = hasIndex ? /^\d+[ ,;|]+\d/ : /[ ,;|]/;
  return (
    !head.includes(0) &&
    !head.includes('\t') &&
    2 * lines.filter((line) => fields.test(line)).length <= lines.length
  );
}

function sizeOf(path: string): number {
  try {
    const stats = statSync(path);
    return stats.isFile() ? stats.size : 0;
  } catch {
    // Writing it will say what is wrong.
    return 0;
  }
}
