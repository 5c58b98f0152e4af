/** The analyses beside igraph's and NetworKit's. Each library and each kind of work has a process of its own. */
import { ok } from 'node:assert';
import { dirname } from 'node:path';
import { openGraph, graphStats, pagerank, weakComponents, type Graph } from '@k2graph/library';
import { secondsFor, summarize, type Timing } from '../measure.js';
import { checkPeers, runPeer, type PeerRun } from '../peers/python.js';
import type { Analysed, Work } from '../processes/one-analysis.js';
import { figure, megabytes, printTable, ratio, time } from '../report.js';
import { CLI, indexOf, runMeasured, runNode, type Dataset } from '../workspace.js';

/** Each with its name and its command. `KEY` is the node with the most links. */
const WORKS: Record<Work, [label: string, command: string]> = {
  weak: ['Weak components', 'components'],
  strong: ['Strong components', 'components --strong'],
  cores: ['Cores', 'cores --top 1'],
  search: ['Search', 'distances KEY'],
  pagerank: ['PageRank', 'pagerank --top 1'],
  triangles: ['Triangles', 'triangles'],
  betweenness: ['Betweenness, 64 sources', 'betweenness --samples 64 --top 1'],
  communities: ['Communities', 'communities'],
};
const ALL_WORKS = Object.keys(WORKS) as Work[];
const COMPARED = ['cnr-2000', 'web, 1.5M pages', 'Kronecker 19'] as const;
const LARGER = { 'web, 1.5M pages': 'web, 8M pages', 'Kronecker 19': 'Kronecker 22' } as const;

interface Subject {
  readonly dataset: Dataset;
  readonly index: string;
  readonly edges: number;
  readonly key: string;
  readonly start: number;
}

async function subjectOf(dataset: Dataset): Promise<Subject> {
  const index = await indexOf(dataset);
  const graph = await openGraph(index);
  const [[key]] = (await graphStats(graph)).outDegree.top;
  graph.close();
  return { dataset, index, edges: graph.size, key: String(key), start: graph.positionOf(key) };
}

const analyse = (work: Work, { index, start }: Subject, options: object = {}): Analysed =>
  JSON.parse(
    runNode('processes/one-analysis.js', dirname(CLI), work, index, String(start), JSON.stringify(options)),
  ) as Analysed;

/** The first run decodes the lists, and counts only if there was no time for another. */
const heldTiming = ({ seconds }: Analysed): Timing =>
  summarize(seconds.length > 1 ? seconds.slice(1) : seconds);

function command(work: Work, { index, key }: Subject, ...more: string[]): ReturnType<typeof runMeasured> {
  const [name, ...flags] = WORKS[work][1].replace('KEY', key).split(' ');
  return runMeasured(CLI, name, index, ...flags, ...more);
}

/** Returns our time with the lists held, and the better peer's over that. */
async function compare(work: Work, subject: Subject, rows: string[][]): Promise<[Timing, number]> {
  const held = analyse(work, subject);
  const runs = [
    await runPeer('igraph', work, subject.dataset, subject.start),
    await runPeer('networkit', work, subject.dataset, subject.start),
  ];
  const peers = runs.filter((run) => run !== undefined);
  for (const { answer } of work === 'betweenness' || work === 'communities' ? [] : peers)
    ok(
      Math.abs(held.answer / answer - 1) < 1e-6,
      `the libraries disagree on ${work}: ${held.answer} and ${answer}`,
    );
  const least = (measure: (run: PeerRun) => number): number => Math.min(...peers.map(measure));
  const [timing, whole] = [heldTiming(held), command(work, subject)];
  const gain = least(({ seconds }) => summarize(seconds).median) / timing.median;
  const small = command(work, subject, '--memory', '32M');
  rows.push([
    WORKS[work][0] +
      (work === 'communities'
        ? `, modularity ${held.answer.toFixed(4)} (NetworKit ${runs[1]?.answer.toFixed(4) ?? ''})`
        : ''),
    time(timing),
    ...runs.map((run) => (run ? time(summarize(run.seconds)) : '')),
    `${figure(gain)}×`,
    ...[whole.seconds, least((run) => run.wholeSeconds), small.seconds].map(
      (seconds) => `${figure(seconds)} s`,
    ),
    ...[whole.peakBytes, least((run) => run.peakBytes), small.peakBytes].map(megabytes),
  ]);
  return [timing, gain];
}

/** Each turn starts with no lists, but with workers that are running. */
async function fromCold(graph: Graph, work: () => Promise<unknown>): Promise<[cold: Timing, held: Timing]> {
  const [cold, held] = [Array<number>(), Array<number>()];
  for (let turn = 0; turn < 9; turn++) {
    await graphStats(graph, { memory: '64K', from: { positions: [0, 1] } });
    cold.push(await secondsFor(work));
    held.push(await secondsFor(work));
  }
  return [summarize(cold), summarize(held)];
}

async function decodingRow({ dataset, index, edges }: Subject): Promise<string[]> {
  const graph = await openGraph(index);
  const [cold, held] = await fromCold(graph, () => weakComponents(graph));
  const decoding = { median: cold.median - held.median, spread: cold.spread };
  let end = 0;
  const tenthTo = (to: number): Graph => graph.view({ within: { positions: [0, to] } });
  while (tenthTo(end).size < edges / 10) end += Math.ceil(graph.order / 1000);
  const [[all], [tenth]] = [
    await fromCold(graph, () => pagerank(graph)),
    await fromCold(graph, () => pagerank(tenthTo(end))),
  ];
  graph.close();
  return [dataset, time(decoding, edges), ratio(tenth, all)];
}

export async function run(): Promise<void> {
  checkPeers();
  const [gains, decoding, growth] = [Array<number>(), Array<string[]>(), Array<string[]>()];
  for (const dataset of COMPARED) {
    const [subject, rows] = [await subjectOf(dataset), Array<string[]>()];
    const large = dataset === 'cnr-2000' ? undefined : await subjectOf(LARGER[dataset]);
    const grown: string[] = [];
    for (const work of ALL_WORKS) {
      const [timing, gain] = await compare(work, subject, rows);
      gains.push(gain);
      if (large && work !== 'triangles')
        grown.push(
          `${figure(heldTiming(analyse(work, large)).median / large.edges / (timing.median / subject.edges))}×`,
        );
    }
    printTable(
      `Analyses of ${dataset}`,
      [
        'Work',
        'k2graph',
        'igraph',
        'NetworKit',
        'The better over ours',
        'Our command',
        "The better peer's",
        'With --memory 32M',
        'Our memory',
        "The better peer's",
        'With --memory 32M',
      ],
      rows,
    );
    decoding.push(await decodingRow(subject));
    if (large) growth.push([large.dataset, ...grown]);
  }
  console.log(
    `\nThe geometric mean of the gains is ${figure(gains.reduce((product, gain) => product * gain) ** (1 / gains.length))}×.`,
  );
  printTable(
    'Decoding, and views',
    ['Graph', 'Decoding an edge', 'PageRank on a tenth of the edges, over all'],
    decoding,
  );
  printTable(
    'Time an edge, over that on the smaller graph of its kind',
    ['Graph', ...ALL_WORKS.filter((work) => work !== 'triangles').map((work) => WORKS[work][0])],
    growth,
  );
}
