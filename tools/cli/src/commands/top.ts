import type { RowScan, WeightedCell } from '@k2graph/k2';
import { Option, type Command } from 'commander';
import { query, wholeNumber, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';

import { printEdges, withRowFlags, type RowFlags } from '../rows.js';
import { withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';

/** Each cell as a row of its own. */
function scanOf(cells: Iterator<WeightedCell, void>): RowScan {
  const scan = {
    row: -1,
    columns: new Uint32Array(1),
    weights: new Float64Array(1),
    length: 1,
    next(): boolean {
      const { value } = cells.next();
      if (value) [scan.row, scan.columns[0], scan.weights[0]] = [value.row, value.column, value.weight];
      return value !== undefined;
    },
  };
  return scan;
}

export function define(command: Command): void {
  query(
    command,
    'list the heaviest edges: source, target, weight',
    'top web.k2g -k 20 --from-domain example.org --to-domain example.com',
  )
    .option('-k <n>', 'how many', wholeNumber, 10)
    .addOption(new Option('--top <n>', 'the same').argParser(wholeNumber).conflicts('k'))
    .option('--lightest', 'the lightest instead');
  withSelection(withRowFlags(command)).action(
    (
      path: string,
      flags: QueryFlags & RowFlags & SelectionFlags & { k: number; top?: number; lightest?: boolean },
    ) => {
      const graph = open(path, flags);
      graph.positions.weights();
      const options = { ...selectionOf(graph, flags), k: flags.top ?? flags.k, lightest: flags.lightest };
      printEdges(graph, () => scanOf(graph.topCells(options)), flags);
    },
  );
}
