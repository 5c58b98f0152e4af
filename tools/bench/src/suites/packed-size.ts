/** The size of the packed layout, beside other compressed forms. */
import { execFileSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { buildGraph, exportGraph, openGraph, type BuildOptions, type Graph } from '@k2graph/library';
import { figure, printTable } from '../report.js';
import { corpusPath, scratchPath } from '../workspace.js';

/** Every public graph without weights that has over 30,000 edges. */
const PUBLIC_GRAPHS: Record<string, readonly [file: string, options?: BuildOptions]> = {
  'cnr-2000': ['cnr-2000/cnr-2000.graph'],
  'cnr-2000-t': ['cnr-2000/cnr-2000-t.graph'],
  'cnr-2000-2006': ['cnr-2000-2006/cnr-2000.graph'],
  'cs-stanford': ['cs-stanford/wb-cs.stanford.graph', { labels: 'cs-stanford/wb-cs.stanford.urls' }],
  'soc-Slashdot0902': ['snap/soc-Slashdot0902.txt.gz'],
  'wiki-Vote': ['snap/wiki-Vote.txt.gz'],
  facebook: ['snap/facebook_combined.txt.gz', { directed: false }],
  wikispeedia: ['snap/wikispeedia-links.tsv'],
  pubmed: ['csv/pubmed-edges.csv.gz'],
  'OpenFlights routes': ['csv/routes.dat', { sourceColumn: 3, targetColumn: 5 }],
  'bitcoin-otc': ['snap/soc-sign-bitcoinotc.csv.gz'],
  rti: ['parquet/rti-edges.parquet'],
};

const xzBytes = (lines: Iterable<unknown>): number =>
  execFileSync('xz', ['-9'], { input: `${[...lines].join('\n')}\n`, maxBuffer: 2 ** 30 }).length;

function* edgeLines(graph: Graph): Iterable<string> {
  for (const { source, target } of graph.edges()) yield `${source}\t${target}`;
}

async function sizeRow(name: string, file: string, options: BuildOptions = {}): Promise<string[]> {
  const [path, bvgraph] = [scratchPath('sized.k2g'), scratchPath(`${name}.graph`)];
  const labels = options.labels === undefined ? undefined : corpusPath(String(options.labels));
  const mixed = await buildGraph(corpusPath(file), path, { ...options, labels });
  const graph = await openGraph(path);
  const { bytes, bitsPerEdge } = await buildGraph(path, scratchPath('packed.k2g'), { layout: 'packed' });
  await exportGraph(graph, bvgraph);
  const isNumbered = graph.keyAt(graph.order - 1) === graph.order - 1;
  const rivals = [
    mixed.bytes,
    statSync(bvgraph).size + (isNumbered ? 0 : xzBytes(graph.nodes())),
    xzBytes(edgeLines(graph)),
  ];
  return [
    name,
    ...[graph.size, bytes].map((count) => count.toLocaleString('en-US')),
    figure(bitsPerEdge),
    ...rivals.map((size) => figure((8 * size) / graph.size)),
  ];
}

export async function run(): Promise<void> {
  const sizes: string[][] = [];
  for (const [name, [file, options]] of Object.entries(PUBLIC_GRAPHS))
    sizes.push(await sizeRow(name, file, options));
  printTable(
    'Packed sizes',
    ['Graph', 'Edges', 'Bytes', 'Bits an edge', 'Default layout', 'BVGraph + xz of keys', 'xz of edges'],
    sizes,
  );
}
