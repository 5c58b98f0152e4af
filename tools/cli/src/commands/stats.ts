import { graphStats } from '@k2graph/analytics';
import type { Command } from 'commander';
import { analyse, printFacts } from '../analysis.js';
import { query, wholeNumber, type QueryFlags } from '../arguments.js';
import { openWhole } from '../open.js';
import { print, write } from '../output.js';
import { RowPrinter, withRowFlags, type RowFlags } from '../rows.js';

export function define(command: Command): void {
  query(
    withRowFlags(command),
    'summarise degrees, self-loops, dangling nodes and reciprocity',
    'stats web.k2g --top 5 --distribution',
  )
    .option('--top <n>', 'how many nodes of highest degree to list', wholeNumber, 10)
    .option('--distribution', 'also list how many nodes have each degree (JSON always does)')
    .action(async (path: string, flags: QueryFlags & RowFlags & { top: number; distribution?: boolean }) => {
      const graph = await openWhole(path, flags);
      const stats = await analyse((control) => graphStats(graph, { top: flags.top, ...control }));
      if (flags.json) {
        print(JSON.stringify(stats));
        return;
      }
      const { outDegree, inDegree, ...totals } = stats;
      printFacts(totals, flags);
      const printer = new RowPrinter(graph, { show: flags.show });
      for (const [name, { mean, max, top, distribution }] of Object.entries(
        graph.directed ? { outDegree, inDegree } : { degree: outDegree },
      )) {
        printFacts({ [`${name}.mean`]: mean, [`${name}.max`]: max }, {});
        for (const [key, degree] of top) {
          write(`${name}.top\t${degree}\t`);
          printer.nodes([graph.positionOf(key)]);
        }
        for (const [degree, nodes] of flags.distribution ? distribution : [])
          print(`${name}.nodes\t${degree}\t${nodes}`);
      }
    });
}
