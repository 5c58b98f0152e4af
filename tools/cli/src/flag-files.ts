/** The files that a command reads because of its flags, which the library never hears of. */
import { UsageError } from '@k2graph/base';
import { checkOutputs } from '@k2graph/storage/node';
import type { Command } from 'commander';
import { SIDES, valuesOf } from './selection-flags.js';
import { listFileOf } from './selector-text.js';

const OUTPUT_FLAGS = ['output', 'labels'];

export function checkFlagFiles(command: Command): void {
  const flags = command.opts<Partial<Record<string, string | string[]>>>();
  const given = (name: string): string[] => [flags[name] ?? []].flat();
  const after = (prefix: string, name: string): string[] =>
    given(name).flatMap((text) => (text.startsWith(prefix) ? text.slice(prefix.length) : []));
  const lists = [...SIDES.flatMap((side) => valuesOf(flags, side, 'file')), ...after('file:', 'within')];
  const files = [...lists.map((list) => listFileOf(list).path), ...after('prefixes:', 'by')];
  if (files.length === 0) return;
  if (files.filter((file) => file === '-' || file === '/dev/stdin').length > 1)
    throw new UsageError(
      'standard input can be read only once; save the list to a file, and name that twice',
    );
  checkOutputs(
    OUTPUT_FLAGS.flatMap(given).flatMap((path) => (path === '-' ? [] : { path })),
    { inputs: files.map((file) => (file === '-' ? 0 : file)), force: true },
  );
}
