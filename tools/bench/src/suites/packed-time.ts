/** The times of the packed layout, beside those of the default one. */
import { statSync } from 'node:fs';
import { buildGraph, openGraph, type BuildOptions } from '@k2graph/library';
import { race, secondsFor, summarize } from '../measure.js';
import { figure, printTable, ratio, time } from '../report.js';
import { CLI, indexOf, runNode, scratchPath, textOf, type Dataset } from '../workspace.js';

async function countEveryEdge(path: string): Promise<number> {
  let edges = 0;
  (await openGraph(path)).index.matrix.forEachBatch({}, false, (_, count) => (edges += count));
  return edges;
}

async function timeRow(dataset: Dataset, rounds: number, lookUps: number): Promise<string[]> {
  const [text, mixed, packed] = [
    await textOf(dataset),
    await indexOf(dataset),
    await indexOf(dataset, { layout: 'packed' }),
  ];
  const build = (layout: BuildOptions['layout']) => async (): Promise<number> =>
    (await buildGraph(text, scratchPath('timed.k2g'), { layout })).edges;
  const whole = await race(
    { plain: build('mixed'), coded: build('packed'), decoded: () => countEveryEdge(packed) },
    rounds,
  );

  const graph = await openGraph(mixed);
  const seconds: number[][] = [[], []];
  for (let turn = 0; turn < lookUps; turn++) {
    const key = String(graph.keyAt(Math.floor(((turn + 0.5) * graph.order) / lookUps)));
    for (const [at, path] of [mixed, packed].entries())
      seconds[at].push(await secondsFor(() => runNode(CLI, 'neighbors', path, key)));
  }
  const [quick, slow] = seconds.map(summarize);
  return [
    dataset,
    figure((8 * statSync(packed).size) / graph.size),
    time(whole.plain),
    ratio(whole.coded, whole.plain),
    ratio(whole.decoded, whole.plain),
    time(slow),
    ratio(slow, quick),
  ];
}

export async function run(): Promise<void> {
  const times = [
    await timeRow('cnr-2000', 7, 41),
    await timeRow('web, 8M pages', 1, 11),
    await timeRow('soc-Slashdot0902', 3, 21),
    await timeRow('Kronecker 19', 1, 5),
  ];
  printTable(
    'Packed times',
    [
      'Graph',
      'Bits an edge, packed',
      'Default build',
      'Packed build over that',
      'Decoding all over that',
      'First look-up',
      'Over the default index',
    ],
    times,
  );
}
