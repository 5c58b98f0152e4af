import { readFileSync } from 'node:fs';
import { decodeKey } from '@k2graph/succinct';

const HANDED_ON = 'K2GRAPH_EXACT_ARGUMENTS';

/** The environment in which a child gets the same arguments, since Node would pass them on mended. */
export const handedOn = (): Record<string, string> =>
  process.argv.some(isMended) ? { [HANDED_ON]: JSON.stringify(exactArguments()) } : {};

const isMended = (arg: string): boolean => arg.includes('\ufffd');

/**
 * The command's arguments. Node turns bytes that are not UTF-8 into U+FFFD, which would make a key with such
 * bytes impossible to name; Linux still has the originals.
 */
export function exactArguments(): string[] {
  const args = process.argv.slice(2);
  if (process.platform !== 'linux' || !args.some(isMended)) return args;
  const handed = process.env[HANDED_ON];
  if (handed !== undefined) return JSON.parse(handed) as string[];
  return decodeKey(readFileSync('/proc/self/cmdline'))
    .split('\0')
    .slice(-args.length - 1, -1);
}
