import { graphStats } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyseIndex, analysis, printFacts, type AnalysisFlags } from '../analysis.js';
import { wholeNumber } from '../arguments.js';
import { print, write } from '../output.js';
import { printNodes } from '../rows.js';
import { withSelection } from '../selection-flags.js';

export function define(command: Command): void {
  analysis(
    command,
    'summarise degrees, self-loops, dangling nodes and reciprocity',
    'stats web.k2g --top 5 --distribution',
  )
    .option('--top <n>', 'how many nodes of highest degree to list', wholeNumber, 10)
    .option('--distribution', 'also list how many nodes have each degree (JSON always does)');
  withSelection(command).action(async (path: string, flags: AnalysisFlags & { distribution?: boolean }) => {
    const [graph, stats] = await analyseIndex(path, flags, (opened, options) =>
      graphStats(opened, { ...options, top: flags.top }),
    );
    if (flags.json) {
      print(JSON.stringify(stats));
      return;
    }
    const { outDegree, inDegree, ...totals } = stats;
    printFacts(totals, flags);
    for (const [name, { mean, max, top, distribution }] of Object.entries(
      graph.directed ? { outDegree, inDegree } : { degree: outDegree },
    )) {
      printFacts({ [`${name}.mean`]: mean, [`${name}.max`]: max }, {});
      for (const [key, degree] of top) {
        write(`${name}.top\t${degree}\t`);
        printNodes(graph, graph.index.keys, [graph.positionOf(key)], { show: flags.show });
      }
      for (const [degree, nodes] of flags.distribution ? distribution : [])
        print(`${name}.nodes\t${degree}\t${nodes}`);
    }
  });
}
