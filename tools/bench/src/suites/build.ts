import { race } from '../measure.js';
import { printTable, ratio, time } from '../report.js';
import { CLI, runNode, scratchPath, textOf } from '../workspace.js';

const edgesIn = (report: string): number => (JSON.parse(report) as { edges: number }).edges;

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of ['cnr-2000', 'cnr-2000-2006'] as const) {
    const text = await textOf(dataset);
    const { ours, graphology } = await race(
      {
        ours: () => edgesIn(runNode(CLI, 'build', text, '-o', scratchPath('built.k2g'), '--json')),
        graphology: () => edgesIn(runNode('processes/load-graphology.js', text)),
      },
      5,
    );
    rows.push([dataset, time(ours), time(graphology), ratio(graphology, ours)]);
  }
  printTable('From text, whole process', ['Graph', '`k2graph build`', 'Loading graphology', 'Ratio'], rows);
}
