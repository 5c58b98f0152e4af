import { readFileSync } from 'node:fs';
import { decodeKey } from '@k2graph/succinct';

/**
 * The command's arguments. Node turns bytes that are not UTF-8 into U+FFFD, which would make a key with such
 * bytes impossible to name; Linux still has the originals.
 */
export function exactArguments(): string[] {
  const args = process.argv.slice(2);
  if (process.platform !== 'linux' || !args.some((arg) => arg.includes('\ufffd'))) return args;
  return decodeKey(readFileSync('/proc/self/cmdline'))
    .split('\0')
    .slice(-args.length - 1, -1);
}
