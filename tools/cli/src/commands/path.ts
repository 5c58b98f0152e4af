import { shortestPath, type SearchOptions } from '@k2graph/analytics';
import { quote } from '@k2graph/base';
import type { Command } from 'commander';
import { analyseIndex, analysis, withSearch, type AnalysisFlags } from '../analysis.js';
import { notice, printJson } from '../output.js';
import { printNodes } from '../rows.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  withSearch(
    analysis(
      command,
      'find a shortest path, a key a line',
      'path web.k2g 42 7',
      'path roads.k2g Oslo Rome --weighted',
    ),
  )
    .argument('<source>', 'a key')
    .argument('<target>', 'a key');
  withSelection(command).action(
    async (path: string, source: string, target: string, flags: AnalysisFlags & SearchOptions) => {
      const { direction, maxDistance, weighted } = flags;
      const [graph, keys] = await analyseIndex(path, flags, (opened, options) =>
        shortestPath(opened, source, target, { ...options, direction, maxDistance, weighted }),
      );
      if (!keys) notice(`there is no path from ${quote(source)} to ${quote(target)}`);
      if (!keys && flags.json) printJson(null);
      else
        printNodes(
          graph,
          graph.index.keys,
          (keys ?? []).map((key) => graph.positionOf(key)),
          flags,
        );
    },
  );
}
