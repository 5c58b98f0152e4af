import { withMultiplier } from '@k2graph/analytics/node';
import { Random } from '@k2graph/corpora';
import { openGraph, type Graph } from '@k2graph/library';
import { race, type Timing } from '../measure.js';
import { Csr } from '../peers/csr.js';
import { loadGraphology } from '../peers/graphology.js';
import { printTable, ratio, time } from '../report.js';
import { sumOver } from '../windows.js';
import { indexOf, textOf, TWO_SIZES, type Dataset } from '../workspace.js';

const BATCH = 100_000;

/** graphology gives out near this many edges. */
const MOST_GRAPHOLOGY_EDGES = 4e6;

type Timings = Record<'ours' | 'plain' | 'csr', Timing> & { graphology?: Timing };

function rowOf(work: string, edges: number, { ours, plain, csr, graphology }: Timings): string[] {
  return [
    work,
    time(ours, edges),
    ...[csr, plain, graphology].map((other) => (other ? ratio(other, ours) : '')),
  ];
}

async function printNeighbors(dataset: Dataset): Promise<void> {
  const path = await indexOf(dataset);
  const [graph, plainGraph] = [await openGraph(path), await openGraph(path, { wasm: false })];
  const real = graph.size < MOST_GRAPHOLOGY_EDGES ? await loadGraphology(await textOf(dataset)) : undefined;
  const random = new Random(1);
  const nodes = Array.from({ length: BATCH }, () => random.below(graph.order));
  const names = nodes.map(String);
  const inOrder = Array.from({ length: graph.order }, (_, node) => node);
  const buffer = new Uint32Array(graph.order);
  const both = (work: (subject: Graph) => number): Record<'ours' | 'plain', () => number> => ({
    ours: () => work(graph),
    plain: () => work(plainGraph),
  });
  const rows: string[][] = [];

  for (const way of ['out', 'in'] as const) {
    const method = `${way}Neighbors` as const;
    const csr = new Csr(graph, way === 'in');
    const edges = sumOver(nodes, (node) => csr.list(node).length);
    const singly = (keys: number[]): Record<'ours' | 'plain' | 'csr', () => number> => ({
      ...both((subject) => sumOver(keys, (node) => subject[method](node).length)),
      csr: () => sumOver(keys, (node) => csr.list(node).length),
    });
    const batch = {
      ...both((subject) => sumOver(subject[`${method}Of`](nodes), (list) => list.length)),
      csr: () =>
        sumOver(
          nodes.map((node) => csr.list(node)),
          (list) => list.length,
        ),
    };
    const intoBuffer = {
      ...both(({ positions }) =>
        sumOver(inOrder, (node) =>
          way === 'in' ? positions.readInNeighbors(node, buffer) : positions.readOutNeighbors(node, buffer),
        ),
      ),
      csr: () => sumOver(inOrder, (node) => csr.read(node, buffer)),
    };
    rows.push(
      rowOf(
        `\`${method}\`, random nodes`,
        edges,
        await (real
          ? race(
              { ...singly(nodes), graphology: () => sumOver(names, (name) => real[method](name).length) },
              5,
            )
          : race(singly(nodes), 5)),
      ),
      rowOf(`the same as one batch`, edges, await race(batch, 5)),
      rowOf(`\`${method}\`, node order`, graph.size, await race(singly(inOrder), 5)),
      rowOf(`the same by position, into a buffer`, graph.size, await race(intoBuffer, 5)),
    );
  }

  const csr = new Csr(graph, false);
  const products = await withMultiplier(graph, { threads: 1 }, (ours) =>
    withMultiplier(plainGraph, { threads: 1 }, (plain) => {
      const x = Float64Array.from(inOrder, (node) => node % 7);
      const y = new Float64Array(x.length);
      for (const multiplier of [ours, plain]) multiplier.x.set(x);
      return race(
        {
          ours: () => ours.multiply(false).then(() => ours.y),
          plain: () => plain.multiply(false).then(() => plain.y),
          csr: () => {
            csr.multiply(x, y);
            return y;
          },
        },
        21,
      );
    }),
  );
  rows.push(rowOf('Matrix-vector product', graph.size, products));
  printTable(
    `Time an edge on ${dataset}, and the others' time over ours`,
    ['Work', 'k2graph', 'CSR', 'Without WebAssembly', 'graphology'],
    rows,
  );
}

export async function run(): Promise<void> {
  for (const dataset of ['cnr-2000' as const, ...TWO_SIZES]) await printNeighbors(dataset);
}
