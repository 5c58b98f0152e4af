import { subgraph } from '@k2graph/indexer/node';
import type { Command } from 'commander';
import { onIndex } from '../arguments.js';
import { runDerive, withDeriveFlags, type DeriveFlags } from '../derive.js';
import { open, openWhole } from '../open.js';
import { hasSelection, withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';

export function define(command: Command): void {
  onIndex(
    command,
    'write an index of the selected edges',
    'subgraph web.k2g --from-domain example.org --to-domain example.org -o site.k2g',
  );
  withDeriveFlags(withSelection(command)).action(
    async (path: string, flags: DeriveFlags & SelectionFlags) => {
      const graph = hasSelection(flags) ? open(path, flags) : await openWhole(path, flags);
      await runDerive(flags, (options) => subgraph(graph, selectionOf(graph, flags), flags.output, options));
    },
  );
}
