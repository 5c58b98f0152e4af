/** What the commands that make an index from indexes share. */
import type { Graph } from '@k2graph/graph';
import { LAYOUT_OPTIONS, type BuildReport } from '@k2graph/indexer';
import { DERIVED_ORDERS, type CombineOptions } from '@k2graph/indexer/node';
import { Option, type Command } from 'commander';
import { onIndex, type QueryFlags } from './arguments.js';
import {
  duplicatesOption,
  withAttributesFlag,
  withLayoutFlags,
  withOutputFlags,
  withResourceFlags,
  withTempDirFlag,
  type OutputFlags,
} from './build-flags.js';
import { openWhole } from './open.js';
import { runAndReport } from './report.js';

export type DeriveFlags = QueryFlags & OutputFlags & CombineOptions;

export function withDeriveFlags(command: Command): Command {
  withAttributesFlag(withOutputFlags(command)).addOption(
    new Option('--order <order>', 'give the nodes new positions, as in build').choices(DERIVED_ORDERS),
  );
  return withTempDirFlag(withResourceFlags(withLayoutFlags(command)));
}

export function runDerive(
  flags: DeriveFlags,
  work: (options: CombineOptions) => Promise<BuildReport>,
): Promise<void> {
  const names = [
    ...LAYOUT_OPTIONS,
    'threads',
    'memory',
    'tempDir',
    'force',
    'duplicates',
    'order',
    'attributes',
  ];
  const options = Object.fromEntries(Object.entries(flags).filter(([name]) => names.includes(name)));
  return runAndReport(flags, (control) => work({ ...options, ...control }));
}

export function defineSetOperation(
  command: Command,
  description: string,
  example: string,
  operation: (first: Graph, second: Graph, output: string, options: CombineOptions) => Promise<BuildReport>,
): void {
  onIndex(command, description, example).argument('<other>', 'a second index; nodes are matched by key');
  if (command.name() !== 'difference')
    command.addOption(duplicatesOption(command.name() === 'intersect' ? 'min' : 'sum'));
  withDeriveFlags(command).action(async (first: string, second: string, flags: DeriveFlags) => {
    const graphs = [await openWhole(first, flags), await openWhole(second, flags)] as const;
    await runDerive(flags, (options) => operation(...graphs, flags.output, options));
  });
}
