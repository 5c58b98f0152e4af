import { transpose } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { onIndex } from '../arguments.js';
import { runDerive, withDeriveFlags, type DeriveFlags } from '../derive.js';
import { openWhole } from '../open.js';

export function define(command: Command): void {
  withDeriveFlags(
    onIndex(command, 'write an index with every edge reversed', 'transpose web.k2g -o reversed.k2g'),
  ).action(async (path: string, flags: DeriveFlags) => {
    const graph = await openWhole(path, flags);
    await runDerive(flags, (options) => transpose(graph, flags.output, options));
  });
}
