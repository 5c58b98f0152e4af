import { statSync } from 'node:fs';
import { Random } from '@k2graph/corpora';
import { openGraph, type Graph } from '@k2graph/library';
import { race } from '../measure.js';
import { printTable, ratio, time } from '../report.js';
import { sumOver } from '../windows.js';
import { indexOf, TWO_SIZES } from '../workspace.js';

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of ['cnr-2000' as const, ...TWO_SIZES]) {
    const path = await indexOf(dataset);
    const { size } = statSync(path);
    const [loaded, whole, tenth] = await Promise.all(
      [undefined, size, Math.ceil(size / 10)].map((cache) => openGraph(path, { cache })),
    );
    const random = new Random(1);
    const keys = Array.from({ length: 100_000 }, () => loaded.keyAt(random.below(loaded.order)));
    const read = (graph: Graph, some: typeof keys) => (): number =>
      sumOver(some, (key) => graph.outNeighbors(key).length);
    const warm = await race({ loaded: read(loaded, keys), cached: read(whole, keys) }, 11);
    const few = keys.slice(0, 10_000);
    const cold = await race({ loaded: read(loaded, few), cached: read(tenth, few) }, 3);
    rows.push([
      dataset,
      time(warm.loaded, keys.length),
      ratio(warm.cached, warm.loaded),
      ratio(cold.cached, cold.loaded),
    ]);
    for (const graph of [whole, tenth]) graph.close();
  }
  printTable(
    "A random node's neighbours",
    ['Graph', 'Loaded', 'Over that, with a cache of all', 'of a tenth'],
    rows,
  );
}
