import { strictEqual } from 'node:assert';
import { Random, type WebModel } from '@k2graph/corpora';
import { countBlocks, openGraph, type Graph } from '@k2graph/library';
import { linksOf, urlCrawl } from '../generated.js';
import { race } from '../measure.js';
import { figure, megabytes, printTable, time } from '../report.js';
import { sumOver } from '../windows.js';

const QUERIES = 1000;

function scan(graph: Graph): number {
  let edges = 0;
  for (const rows = graph.positions.scanEdges(); rows.next();) edges += rows.length;
  return edges;
}

/** The least that any pass must do: visit each edge, in the tree's own order. */
function visit(graph: Graph): number {
  let edges = 0;
  graph.positions.forEachEdge(() => edges++);
  return edges;
}

/** Prefixes of linked pages, so that no answer is 0 and large hosts come up as often as their pages do. */
function prefixPairs(model: WebModel): [string, string][] {
  const random = new Random(3);
  const prefixOf = (page: number, parts: number): string =>
    `${model.url(page).split('/').slice(0, parts).join('/').replace(/\/$/, '')}/`;
  const pairs: [string, string][] = [];
  while (pairs.length < QUERIES) {
    const page = random.below(model.pages);
    const links = linksOf(model, page);
    if (links.length > 0)
      pairs.push([prefixOf(page, 3 + random.below(2)), prefixOf(links[random.below(links.length)], 3)]);
  }
  return pairs;
}

export async function run(): Promise<void> {
  const { model, path, built } = await urlCrawl();
  const graph = await openGraph(path);

  const pairs = prefixPairs(model);
  const count = ([from, to]: [string, string]): number =>
    graph.countEdges({ from: { prefix: from }, to: { prefix: to } });
  for (const pair of pairs.slice(0, 20)) {
    let expected = 0;
    for (const key of graph.nodes({ prefix: pair[0] }))
      expected += graph.outNeighbors(key).filter((target) => String(target).startsWith(pair[1])).length;
    strictEqual(count(pair), expected);
  }
  const { prefixes } = await race({ prefixes: () => sumOver(pairs, count) });
  let hostPairs = 0;
  const { scanning, visiting, matrix } = await race(
    {
      visiting: () => visit(graph),
      scanning: () => scan(graph),
      matrix: () => {
        const blocks = countBlocks(graph, { by: 'host' });
        hostPairs = blocks.length;
        return sumOver(blocks.pairs.edges, Number);
      },
    },
    3,
  );
  printTable(
    `${figure(model.pages)} generated URLs on ${figure(model.hosts)} hosts, ${figure(built.edges)} edges`,
    ['Measure', 'Result'],
    [
      ['Build with `--memory 2G`', `${figure(built.seconds)} s`],
      ['Peak resident memory', megabytes(built.peakBytes)],
      ['Index', megabytes(built.bytes)],
      ['One scan of the edges, in row order', time(scanning)],
      ['One visit of the edges, in tree order', time(visiting)],
      ['A count between two prefixes', time(prefixes, QUERIES)],
      [`The host matrix, ${figure(hostPairs)} pairs, sorted`, time(matrix)],
    ],
  );
}
