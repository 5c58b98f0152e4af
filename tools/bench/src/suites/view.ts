import { strictEqual } from 'node:assert';
import { density, openGraph } from '@k2graph/library';
import { shuffledWeb } from '../generated.js';
import { race } from '../measure.js';
import { figure, printTable, ratio, time } from '../report.js';
import { sumOver } from '../windows.js';
import { measuredBuild, scratchPath } from '../workspace.js';

export async function run(): Promise<void> {
  measuredBuild((await shuffledWeb(1e8)).folder, scratchPath('view.k2g'), {});
  const graph = await openGraph(scratchPath('view.k2g'));
  const { scan } = await race({ scan: () => graph.positions.forEachEdge(() => undefined) }, 3);
  const rows: string[][] = [];
  for (let pixel = 2 ** Math.ceil(Math.log2(graph.order / 512)); pixel >= 1; pixel /= 2) {
    // On the diagonal, where a web graph is densest.
    const start = 512 * pixel * Math.floor(graph.order / (1536 * pixel));
    const side = { positions: [start, start + 512 * pixel] } as const;
    const window = { from: side, to: side };
    strictEqual(sumOver(density(graph, window).values, Number), graph.countEdges(window));
    const { view } = await race({ view: () => density(graph, window).values.length });
    rows.push([String(pixel), figure(graph.countEdges(window)), time(view), ratio(scan, view)]);
  }
  printTable(
    `A 512 × 512 view of ${figure(graph.size)} edges, which take ${time(scan)} to visit`,
    ['Nodes a pixel', 'Edges in view', 'Time', 'Faster than the visit'],
    rows,
  );
}
