import { distances, type SearchOptions } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyseIndex, analysis, printValues, withSearch, type AnalysisFlags } from '../analysis.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withSearch(
    analysis(
      command,
      'list the nodes that a node reaches: key, distance',
      'distances web.k2g 42 --direction in --max-distance 3',
    ),
  ).argument('<key>', 'where to start');
  withSelection(command).action(async (path: string, key: string, flags: AnalysisFlags & SearchOptions) => {
    const { direction, maxDistance, weighted } = flags;
    const [graph, distance] = await analyseIndex(path, flags, (opened, options) =>
      distances(opened, key, { ...options, direction, maxDistance, weighted }),
    );
    printValues(graph, { distance }, flags);
  });
}
