import { UsageError } from '@k2graph/base';
import { hasFilter } from '@k2graph/graph';
import type { Command } from 'commander';
import { query, type QueryFlags } from '../arguments.js';
import { open } from '../open.js';
import { print } from '../output.js';
import { withSelection, type SelectionFlags } from '../selection-flags.js';
import { selectionOf } from '../selection.js';
import { printSum } from '../sums.js';

export function define(command: Command): void {
  query(
    command,
    "count a node's neighbours, or add up its edges' weights",
    'degree web.k2g 42 --in',
    'degree flights.k2g SFO --weighted --to-prefix L',
  )
    .argument('<key>', 'the node')
    .option('--in', 'the nodes that link to it, not those that it links to')
    .option('--weighted', "the sum of the edges' weights");
  withSelection(command).action(
    (
      path: string,
      key: string,
      flags: QueryFlags & SelectionFlags & { in?: boolean; weighted?: boolean },
    ) => {
      const graph = open(path, flags);
      const degree = flags.in ? graph.inDegree(key) : graph.outDegree(key);
      const [own, other] = flags.in ? (['to', 'from'] as const) : (['from', 'to'] as const);
      const given = selectionOf(graph, flags);
      if (given[own])
        throw new UsageError(
          `the node is the --${own} side here; select its neighbours with the --${other} flags`,
        );
      const selection = { ...given, [own]: { keys: [key] } };
      if (flags.weighted) printSum(graph, selection);
      else print((given[other] ?? hasFilter(given)) ? graph.countEdges(selection) : degree);
    },
  );
}
