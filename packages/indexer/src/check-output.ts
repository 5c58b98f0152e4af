import { statSync } from 'node:fs';
import { checkPath, UsageError } from '@k2graph/base';
import { indexAmong } from './combine/convert.js';

/** `build -o p*.tsv`, with the output's name forgotten, would otherwise replace the first edge list. */
export function checkOutput(output: string, force: boolean = false): void {
  checkPath('the output', output);
  if (force || /\.k2g$/i.test(output) || !hasContent(output) || indexAmong(output) !== undefined) return;
  throw new UsageError(
    `${output} exists and is no index; choose another output, or pass --force to replace it`,
  );
}

function hasContent(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size > 0;
  } catch {
    // Writing it will say what is wrong.
    return false;
  }
}
