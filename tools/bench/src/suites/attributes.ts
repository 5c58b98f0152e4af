/** Keeping attributes, and selecting a million scattered nodes by one. */

import { sumOf } from '@k2graph/base';
import { Random } from '@k2graph/corpora';
import { annotate, exportNodes, openGraph, type Graph } from '@k2graph/library';
import { Ranges } from '@k2graph/k2';
import { race, secondsFor } from '../measure.js';
import { figure, printTable, ratio, time } from '../report.js';
import { graphOf, scratchPath, writeScratch } from '../workspace.js';

const SELECTED = 1_000_000;

function* table(graph: Graph): Iterable<string> {
  const random = new Random(5);
  yield 'id\tlang\tvisits\n';
  for (let start = 0; start < graph.order; start += 1000)
    yield Array.from(
      graph.nodes({ positions: [start, start + 1000] }),
      (key) => `${key}\t${random.below(graph.order) < SELECTED ? 'fr' : 'en'}\t${random.below(1000)}\n`,
    ).join('');
}

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of ['web, 8M pages', 'Kronecker 22'] as const) {
    const [plain, path] = [await graphOf(dataset), scratchPath('annotated.k2g')];
    const { seconds, bytes } = await annotate(plain, await writeScratch('nodes.tsv', table(plain)), path);
    const graph = await openGraph(path);
    const where = { where: { lang: 'fr' } };
    const from = graph.select(where);
    const { select } = await race({ select: () => graph.select(where).size }, 3);
    const { together } = await race({ together: () => graph.countEdges({ from }) }, 3);
    const sample = [...from].filter((_, at) => at % 100 === 0).map(([node]) => Ranges.of([[node, node + 1]]));
    const { alone } = await race(
      { alone: () => sumOf(sample, (node) => graph.countEdges({ from: node })) },
      3,
    );
    const apart = { ...alone, median: (alone.median * from.size) / sample.length };
    const { among } = await race({ among: () => graph.countEdges({ from, to: from }) }, 3);
    const listing = await secondsFor(() => exportNodes(graph, () => undefined));
    rows.push([
      dataset,
      figure(graph.order),
      `${figure(seconds)} s`,
      figure((8 * (bytes - plain.info().bytes)) / graph.order),
      `${figure(listing)} s`,
      time(select),
      time(together),
      ratio(apart, together),
      time(among),
    ]);
  }
  printTable(
    'Attributes',
    [
      'Graph',
      'Nodes',
      '`annotate`',
      'Bits a node',
      '`nodes`',
      'Selecting',
      'Counting their links',
      'A query for each, over that',
      'Links among them',
    ],
    rows,
  );
}
