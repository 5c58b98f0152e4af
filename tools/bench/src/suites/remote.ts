/** Cold queries over HTTP, from a server on loopback that waits before each answer. */
import { deepStrictEqual } from 'node:assert';
import { execFile } from 'node:child_process';
import { statSync } from 'node:fs';
import { promisify } from 'node:util';
import { Random } from '@k2graph/corpora';
import { buildGraph, openGraph, openRemoteGraph, type Graph, type RemoteGraph } from '@k2graph/library';
import { linkedHosts, urlCrawl } from '../generated.js';
import { summarize } from '../measure.js';
import { figure, printTable, time } from '../report.js';
import { DELAY_MS, trafficOf, type Traffic } from '../traffic.js';
import { CLI, graphOf, indexOf, scratchPath, writeScratch, type Dataset } from '../workspace.js';

const SAMPLES = 15;

interface Question {
  readonly args: readonly [command: string, ...flags: string[]];
  ask(graph: Graph | RemoteGraph): unknown;
}

/** The worst of the questions, through the library and through the command. */
async function rowOf(
  name: string,
  path: string,
  questionsFor: (graph: Graph) => Question[],
): Promise<string[]> {
  const graph = await openGraph(path);
  const [all, seconds] = [Array<Traffic>(), Array<number>()];
  const listed = (answer: unknown): unknown =>
    typeof answer === 'object' ? [...(answer as Iterable<unknown>)] : answer;
  for (const question of questionsFor(graph)) {
    const [command, ...flags] = question.args;
    const library = await trafficOf(path, async (url) =>
      deepStrictEqual(await question.ask(await openRemoteGraph(url)), listed(question.ask(graph))),
    );
    all.push(
      library,
      await trafficOf(path, (url) =>
        promisify(execFile)(process.execPath, [CLI, command, url, ...flags], { maxBuffer: 1 << 28 }),
      ),
    );
    seconds.push(library.seconds);
  }
  const [trips, requests, bytes] = (['trips', 'requests', 'bytes'] as const).map((field) =>
    Math.max(...all.map((traffic) => traffic[field])),
  );
  return [
    name,
    time(summarize(seconds)),
    String(trips),
    String(requests),
    `${figure(bytes / 1024)} KiB`,
    `${figure((100 * bytes) / statSync(path).size)}%`,
  ];
}

function neighbors(graph: Graph): Question[] {
  const random = new Random(1);
  // The ends of random edges, so that hubs come up.
  return Array.from({ length: SAMPLES }, (_, sample) => {
    const start = random.below(graph.order - 1000);
    const [{ source, target }] = graph.edges({ from: { positions: [start, start + 1000] } });
    return sample % 2 === 0
      ? { args: ['neighbors', String(source)], ask: (asked) => asked.outNeighbors(source) }
      : { args: ['neighbors', String(target), '--in'], ask: (asked) => asked.inNeighbors(target) };
  });
}

/** With weights that seldom tie, which is the hard case: the heaviest are each on another page. */
async function weighted(dataset: Dataset): Promise<string> {
  const [graph, random, path] = [
    await graphOf(dataset),
    new Random(2),
    scratchPath(`${dataset}-weighted.k2g`),
  ];
  function* lines(): Iterable<string> {
    for (const key of graph.nodes())
      yield graph
        .outNeighbors(key)
        .map((target) => `${key}\t${target}\t${random.below(1e6)}\n`)
        .join('');
  }
  await buildGraph(await writeScratch('weighted.tsv', lines()), path, { weighted: true });
  return path;
}

export async function run(): Promise<void> {
  const { model, path: web } = await urlCrawl();
  const top: Question = { args: ['top'], ask: (graph) => graph.topEdges({ k: 10 }) };
  const counts = linkedHosts(model, SAMPLES).map(([from, to]): Question => ({
    args: ['count', '--from-host', from, '--to-host', to],
    ask: (graph) => graph.countEdges({ from: { host: from }, to: { host: to } }),
  }));
  printTable(
    `Cold, with ${DELAY_MS} ms a request`,
    ['Query', 'Median time', 'Most round trips', 'Most requests', 'Most bytes', 'Of the file'],
    [
      await rowOf('Neighbours, Kronecker 19', await indexOf('Kronecker 19'), neighbors),
      await rowOf('Neighbours, 20M URLs', web, neighbors),
      await rowOf('Host to host, 20M URLs', web, () => counts),
      await rowOf('Top 10, cnr-2000 with weights', await weighted('cnr-2000'), () => [top]),
      await rowOf('Top 10, Kronecker 19 with weights', await weighted('Kronecker 19'), () => [top]),
    ],
  );
}
