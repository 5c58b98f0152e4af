/** The files that a command reads because of its flags, which the library never hears of. */
import { UsageError } from '@k2graph/base';
import { checkOutputs } from '@k2graph/storage/node';
import type { Command } from 'commander';

const FILE_FLAGS = ['fromFile', 'toFile', 'file'];
const OUTPUT_FLAGS = ['output', 'labels'];

export function checkFlagFiles(command: Command): void {
  const flags = command.opts<Partial<Record<string, string | string[]>>>();
  const valuesOf = (names: string[]): string[] => names.flatMap((name) => flags[name] ?? []);
  const files = [
    ...valuesOf(FILE_FLAGS).map((given) => given.replace(/^(key|prefix|host|domain):/, '')),
    ...valuesOf(['within']).flatMap(
      (given) => /^file:(?:(?:key|prefix|host|domain):)?(.*)$/s.exec(given)?.[1] ?? [],
    ),
    ...valuesOf(['by']).flatMap((by) => /^prefixes:(.*)$/s.exec(by)?.[1] ?? []),
  ];
  if (files.length === 0) return;
  if (files.filter((file) => file === '-' || file === '/dev/stdin').length > 1)
    throw new UsageError(
      'standard input can be read only once; save the list to a file, and name that twice',
    );
  checkOutputs(
    valuesOf(OUTPUT_FLAGS).flatMap((path) => (path === '-' ? [] : { path })),
    { inputs: files.map((file) => (file === '-' ? 0 : file)), force: true },
  );
}
