import { printTable } from '../report.js';
import { graphOf } from '../workspace.js';

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of ['cnr-2000-2006', 'soc-Slashdot0902'] as const) {
    for (const order of ['key', 'bfs', 'bisection'] as const) {
      const { sections, edges, bitsPerEdge } = (await graphOf(dataset, { order })).info();
      const bare = (await graphOf(dataset, { order, layout: 'tree', countLevels: 0 })).info();
      const mapping = order === 'key' ? 0 : sections.order;
      const bits = [(8 * bare.sections.tree) / edges, (8 * mapping) / edges, bitsPerEdge];
      rows.push([dataset, order, ...bits.map((figure) => figure.toFixed(2))]);
    }
  }
  printTable(
    'Bits an edge by order',
    ['Graph', '`--order`', 'Bare tree', 'Stored mapping', 'Default index'],
    rows,
  );
}
