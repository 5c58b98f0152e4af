import { statSync } from 'node:fs';
import { race } from '../measure.js';
import { releasedCli } from '../peers/release.js';
import { figure, megabytes, printTable, ratio, time } from '../report.js';
import { CLI, measuredBuild, PANEL, runNode, scratchPath, textOf } from '../workspace.js';

const edgesIn = (report: string): number => (JSON.parse(report) as { edges: number }).edges;

async function printBuilds(): Promise<void> {
  const [rows, release] = [Array<string[]>(), releasedCli()];
  for (const dataset of PANEL) {
    const [text, output] = [await textOf(dataset), scratchPath('built.k2g')];
    const buildWith = (cli: string) => (): number =>
      edgesIn(runNode(cli, 'build', text, '-o', output, '--json'));
    const { ours, before } = await race(
      { ours: buildWith(CLI), before: buildWith(release) },
      statSync(text).size < 2e8 ? 9 : 3,
    );
    rows.push([
      dataset,
      time(ours),
      ratio(before, ours),
      megabytes(measuredBuild(text, output, { memory: '256M' }).peakBytes),
    ]);
  }
  printTable(
    'Building from text',
    ['Graph', 'Time', "The release's over ours", 'Peak memory with `--memory 256M`'],
    rows,
  );
  const { peakDiskBytes, edges } = measuredBuild(await textOf('Kronecker 21'), scratchPath('built.k2g'), {
    memory: '64M',
  });
  console.log(
    `\nKronecker 21 with --memory 64M takes ${figure(peakDiskBytes / edges)} bytes an edge on disk at the peak.`,
  );
}

export async function run(): Promise<void> {
  await printBuilds();
  const rows: string[][] = [];
  for (const dataset of ['cnr-2000', 'cnr-2000-2006'] as const) {
    const text = await textOf(dataset);
    const { ours, graphology } = await race(
      {
        ours: () => edgesIn(runNode(CLI, 'build', text, '-o', scratchPath('built.k2g'), '--json')),
        graphology: () => edgesIn(runNode('processes/load-graphology.js', text)),
      },
      5,
    );
    rows.push([dataset, time(ours), time(graphology), ratio(graphology, ours)]);
  }
  printTable('From text, whole process', ['Graph', '`k2graph build`', 'Loading graphology', 'Ratio'], rows);
}
