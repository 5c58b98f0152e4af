/** This version beside the last release, to catch a change that slows queries. A ratio above 1 means that we are slower. */
import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { edgeText, labelText, WebModel } from '@k2graph/corpora';
import { buildGraph, openGraph, type RemoteGraph } from '@k2graph/library';
import { linkedHosts } from '../generated.js';
import { race } from '../measure.js';
import { versions, type Version } from '../peers/release.js';
import { figure, printTable, ratio } from '../report.js';
import { trafficOf } from '../traffic.js';
import { indexOf, keptText, runNode, scratchPath } from '../workspace.js';

const { release, ours } = await versions();

export async function run(): Promise<void> {
  const rows: string[][] = [];
  let works: string[] = [];
  for (const dataset of ['cnr-2000', 'soc-Slashdot0902', 'Kronecker 19'] as const) {
    const ratios = JSON.parse(runNode('processes/beside-release.js', await indexOf(dataset))) as Record<
      string,
      number
    >;
    works = Object.keys(ratios);
    rows.push([dataset, ...Object.values(ratios).map((value) => `${figure(value)}×`)]);
  }
  printTable("Our time over the release's", ['Graph', ...works], rows);

  const [model, web] = [new WebModel({ pages: 1_000_000 }), scratchPath('urls-1M.k2g')];
  const labels = await keptText('urls-1M.txt', () => labelText(model));
  await buildGraph(await keptText('web, 1M pages.tsv', () => edgeText(model)), web, {
    labels,
    weighted: true,
  });
  const [[from, to]] = linkedHosts(model, 1);
  const [{ source, target }] = (await openGraph(web)).edges({ from: { host: from }, to: { host: to } });
  const questions: [args: string[], ask: Parameters<typeof askRemotely>[2]][] = [
    [['neighbors', String(target), '--in'], (remote) => remote.inNeighbors(target)],
    [['has', String(source), String(target)], (remote) => remote.hasEdge(source, target)],
    [
      ['count', '--from-host', from, '--to-host', to],
      (remote) => remote.countEdges({ from: { host: from }, to: { host: to } }),
    ],
    [['edges', '--from-host', from], (remote) => remote.edges({ from: { host: from } })],
    [['top'], (remote) => remote.topEdges({ k: 10 })],
    [['backlinks', '--to-host', to], (remote) => remote.backlinks({ to: { host: to } })],
  ];
  const commands: string[][] = [];
  for (const [[command, ...flags], ask] of questions) {
    const whole =
      ({ cli }: Version) =>
      (): string =>
        runNode(cli, command, web, ...flags);
    const timings = await race({ ours: whole(ours), release: whole(release) }, 21);
    const trips: string[] = [];
    for (const version of [ours, release]) {
      const byCommand = await trafficOf(web, (url) =>
        promisify(execFile)(process.execPath, [version.cli, command, url, ...flags], { maxBuffer: 1 << 28 }),
      );
      trips.push(
        String(byCommand.trips),
        String((await trafficOf(web, (url) => askRemotely(version, url, ask))).trips),
      );
    }
    commands.push([`\`${command}\``, ratio(timings.ours, timings.release), ...trips]);
  }
  printTable(
    'Among a million URLs',
    [
      'Query',
      "The command's time over the release's",
      'Round trips, command',
      'library',
      "The release's, command",
      'library',
    ],
    commands,
  );
}

async function askRemotely(
  { library }: Version,
  url: string,
  ask: (remote: RemoteGraph) => Promise<unknown>,
): Promise<unknown> {
  return ask(await library.openRemoteGraph(url));
}
