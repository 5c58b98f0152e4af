import { Random } from '@k2graph/corpora';
import { openGraph, type Graph, type Key } from '@k2graph/library';
import { race, type Timing } from '../measure.js';
import { Csr } from '../peers/csr.js';
import { loadGraphology } from '../peers/graphology.js';
import { printTable, ratio, time } from '../report.js';
import { sumOver } from '../windows.js';
import { indexOf, textOf, TWO_SIZES, type Dataset } from '../workspace.js';

const BATCH = 30_000;
const IN_ORDER = 100_000;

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
  const keys = nodes.map((node) => graph.keyAt(node));
  const names = keys.map(String);
  const inOrder = Array.from({ length: Math.min(graph.order, IN_ORDER) }, (_, node) => node);
  const buffer = new Uint32Array(graph.order);
  const both = (work: (subject: Graph) => number): Record<'ours' | 'plain', () => number> => ({
    ours: () => work(graph),
    plain: () => work(plainGraph),
  });
  const rows: string[][] = [];

  for (const way of ['out', 'in'] as const) {
    const method = `${way}Neighbors` as const;
    const csr = new Csr(graph, way === 'in');
    const [edges, edgesInOrder] = [nodes, inOrder].map((some) =>
      sumOver(some, (node) => csr.list(node).length),
    );
    const singly = (some: number[], named: Key[]): Record<'ours' | 'plain' | 'csr', () => number> => ({
      ...both((subject) => sumOver(named, (key) => subject[method](key).length)),
      csr: () => sumOver(some, (node) => csr.list(node).length),
    });
    const batch = {
      ...both((subject) => sumOver(subject[`${method}Of`](keys), (list) => list.length)),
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
              {
                ...singly(nodes, keys),
                graphology: () => sumOver(names, (name) => real[method](name).length),
              },
              5,
            )
          : race(singly(nodes, keys), 5)),
      ),
      rowOf(`the same as one batch`, edges, await race(batch, 5)),
      rowOf(
        `\`${method}\`, node order`,
        edgesInOrder,
        await race(
          singly(
            inOrder,
            inOrder.map((node) => graph.keyAt(node)),
          ),
          5,
        ),
      ),
      rowOf(`the same by position, into a buffer`, edgesInOrder, await race(intoBuffer, 5)),
    );
  }

  printTable(
    `Time an edge on ${dataset}, and the others' time over ours`,
    ['Work', 'k2graph', 'CSR', 'Without WebAssembly', 'graphology'],
    rows,
  );
}

export async function run(): Promise<void> {
  for (const dataset of ['cnr-2000' as const, ...TWO_SIZES]) await printNeighbors(dataset);
}
