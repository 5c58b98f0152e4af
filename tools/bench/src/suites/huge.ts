/** An index and a list of labels that each pass 4 GiB. It needs about 45 GB of disk. */
import { deepStrictEqual, ok, strictEqual } from 'node:assert';
import { rmSync, statSync } from 'node:fs';
import { edgeText, idLines, labelText, Random, WebModel } from '@k2graph/corpora';
import { openGraph, pagerank, type Graph } from '@k2graph/library';
import { linkedHosts, linksOf } from '../generated.js';
import { secondsFor } from '../measure.js';
import { figure, megabytes, printTable } from '../report.js';
import { sumOver } from '../windows.js';
import {
  CLI,
  measuredBuild,
  runMeasured,
  scratchPath,
  writeScratch,
  type MeasuredBuild,
} from '../workspace.js';

const [NODES, DEGREE] = [2 ** 25, 24];

function printBuild(name: string, built: MeasuredBuild, path: string): void {
  const verified = runMeasured(CLI, 'verify', path);
  strictEqual(verified.output, 'ok');
  printTable(
    'Past 4 GiB, with `--memory 2G`',
    ['Input', 'Edges', 'Index', 'Build', 'Peak memory', 'Peak disk, bytes an edge', '`verify`'],
    [
      [
        name,
        figure(built.edges),
        megabytes(built.bytes),
        `${figure(built.seconds)} s`,
        megabytes(built.peakBytes),
        figure(built.peakDiskBytes / built.edges),
        `${figure(verified.seconds)} s`,
      ],
    ],
  );
}

/** Links at random, which compress about as badly as any can. */
function randomLinks(node: number, random: Random): number[] {
  random.reseed(node);
  return Array.from({ length: DEGREE }, () => random.below(NODES));
}

function checkRandomLinks(graph: Graph): void {
  const [sampler, random] = [new Random(9), new Random(0)];
  const distinct = (node: number): number[] => [...new Set(randomLinks(node, random))].sort((a, b) => a - b);
  for (let sample = 0; sample < 300; sample++) {
    const node = sampler.below(NODES - 2000);
    const links = distinct(node);
    const sources = graph.inNeighbors(links[0]) as number[];
    deepStrictEqual(graph.outNeighbors(node), links);
    ok(sources.includes(node) && sources.every((source) => distinct(source).includes(links[0])));
    const inWindow = sumOver(
      [...Array(2000).keys()],
      (step) => distinct(node + step).filter((link) => link >= links[9]).length,
    );
    strictEqual(
      graph.countEdges({ from: { range: [node, node + 2000] }, to: { range: [links[9]] } }),
      inWindow,
    );
  }
}

async function hugeIndex(): Promise<void> {
  function* text(): Iterable<Uint8Array> {
    const [random, pairs] = [new Random(0), new Uint32Array(2 * DEGREE * 4096)];
    for (let node = 0, at = 0; node < NODES; node++) {
      for (const link of randomLinks(node, random)) [pairs[at++], pairs[at++]] = [node, link];
      if (at === pairs.length) yield idLines(pairs);
      at %= pairs.length;
    }
  }
  const [edges, path] = [await writeScratch('random.tsv', text()), scratchPath('random.k2g')];
  const built = measuredBuild(edges, path, { memory: '2G' });
  rmSync(edges);
  ok(built.bytes > 2 ** 32);
  const [cached, loaded] = [await openGraph(path, { cache: '256M' }), await openGraph(path)];
  ok(cached.info().kernels && loaded.info().kernels);
  for (const graph of [cached, loaded]) checkRandomLinks(graph);
  cached.close();

  const streamed = runMeasured(
    CLI,
    'pagerank',
    path,
    '--top',
    '5',
    '--tolerance',
    '1e-4',
    '--cache',
    String(Math.ceil(built.bytes / 10)),
  );
  const seconds = await secondsFor(async () => {
    const best = (await pagerank(loaded, { tolerance: 1e-4 })).top(5);
    deepStrictEqual(
      streamed.output.split('\n').map((line) => line.split('\t').map(Number)),
      best,
    );
  });
  printBuild('Random links', built, path);
  rmSync(path);
  console.log(
    `\nPageRank takes ${figure(seconds)} s loaded. Through a cache of a tenth it takes ${figure(streamed.seconds)} s, in ${megabytes(streamed.peakBytes)}.`,
  );
}

async function hugeLabels(): Promise<void> {
  const [model, path] = [new WebModel({ pages: 100_000_000, degree: 2 }), scratchPath('labelled.k2g')];
  const [labels, edges] = [
    await writeScratch('labels.txt', labelText(model)),
    await writeScratch('links.tsv', edgeText(model)),
  ];
  const { size } = statSync(labels);
  ok(size > 2 ** 32);
  const built = measuredBuild(edges, path, { labels, memory: '2G' });
  for (const input of [labels, edges]) rmSync(input);
  const [graph, random] = [await openGraph(path, { cache: '256M' }), new Random(9)];
  for (let sample = 0; sample < 2000; sample++) {
    const page = random.below(model.pages);
    deepStrictEqual(
      graph.outNeighbors(model.url(page)),
      linksOf(model, page)
        .map((link) => model.url(link))
        .sort(),
    );
  }
  for (const [from, to] of linkedHosts(model, 20)) {
    const host = model.hostStarts.findIndex((_, number) => model.hostName(number) === from);
    let expected = 0;
    for (let page = model.hostStarts[host]; page < model.hostStarts[host + 1]; page++)
      expected += linksOf(model, page).filter((link) => model.hostName(model.hostOf(link)) === to).length;
    strictEqual(graph.countEdges({ from: { host: from }, to: { host: to } }), expected);
  }
  graph.close();
  printBuild(`${megabytes(size)} of URLs`, built, path);
}

export async function run(): Promise<void> {
  await hugeLabels();
  await hugeIndex();
}
