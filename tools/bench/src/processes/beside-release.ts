/** Times one index's queries in the release and in this version, in a process that has seen no other graph. */
import { Random } from '@k2graph/corpora';
import type { Graph } from '@k2graph/library';
import { race, warmUp } from '../measure.js';
import { versions } from '../peers/release.js';
import { PLACEMENTS, squares, sumOver } from '../windows.js';

const [path] = process.argv.slice(2);
const { release, ours } = await versions();
const graphs = { release: await release.library.openGraph(path), ours: await ours.library.openGraph(path) };
const [{ order }, random] = [graphs.ours, new Random(1)];
const keys = Array.from({ length: 30_000 }, () => graphs.ours.keyAt(random.below(order)));

function counts(share: number): (graph: Graph) => number {
  const windows = PLACEMENTS.flatMap((placement) => squares(order, share, placement, 200));
  return (graph) =>
    sumOver(windows, ({ rows, columns }) =>
      graph.countEdges({ from: { positions: rows }, to: { positions: columns } }),
    );
}

const WORK: Record<string, (graph: Graph) => number> = {
  outNeighbors: (graph) => sumOver(keys, (key) => graph.outNeighbors(key).length),
  inDegree: (graph) => sumOver(keys, (key) => graph.inDegree(key)),
  hasEdge: (graph) => sumOver(keys, (key) => Number(graph.hasEdge(key, keys[0]))),
  '1% count': counts(0.01),
  '0.0001% count': counts(1e-6),
};

const ratios: Record<string, number> = {};
for (const [name, work] of Object.entries(WORK)) {
  for (const graph of Object.values(graphs)) warmUp(() => work(graph));
  const timings = await race({ release: () => work(graphs.release), ours: () => work(graphs.ours) }, 21);
  ratios[name] = timings.ours.median / timings.release.median;
}
console.log(JSON.stringify(ratios));
