import type { WeightBounds } from '@k2graph/graph';
import type { Command } from 'commander';
import { anyNumber, query, type QueryFlags } from '../arguments.js';
import { open, openWhole } from '../open.js';

import { printEdges, withRowFlags, type RowFlags } from '../rows.js';
import { hasSelection, withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';

export function define(command: Command): void {
  query(
    command,
    'list edges, by source and then target',
    'edges web.k2g --from 0:1000',
    'edges flights.k2g --min-weight 1000',
  )
    .option('--min-weight <w>', 'only edges that weigh this or more', anyNumber)
    .option('--max-weight <w>', 'only edges that weigh this or less', anyNumber);
  withSelection(withRowFlags(command)).action(
    async (path: string, flags: QueryFlags & RowFlags & SelectionFlags & WeightBounds) => {
      // The targets' keys are read at random, so listing every edge is an analysis.
      const graph = hasSelection(flags) ? open(path, flags) : await openWhole(path, flags);
      const selection = {
        ...selectionOf(graph, flags),
        minWeight: flags.minWeight,
        maxWeight: flags.maxWeight,
      };
      printEdges(graph, () => graph.scan(selection), flags);
    },
  );
}
