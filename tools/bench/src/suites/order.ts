import { printTable } from '../report.js';
import { graphOf } from '../workspace.js';

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of ['cnr-2000-2006', 'soc-Slashdot0902'] as const) {
    for (const order of ['key', 'bfs', 'bisection'] as const) {
      const { sections, edges, bitsPerEdge } = (await graphOf(dataset, { order })).info();
      rows.push([
        dataset,
        order,
        ...[(8 * sections.tree) / edges, (8 * sections.keys) / edges, bitsPerEdge].map((bits) =>
          bits.toFixed(2),
        ),
      ]);
    }
  }
  printTable('Bits an edge by order', ['Graph', '`--order`', 'Tree', 'Stored mapping', 'Whole file'], rows);
}
