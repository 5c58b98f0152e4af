/** One question from the shell, as a whole process: on a tiny index, on a large one, and in DuckDB. */

import { buildGraph, openGraph } from '@k2graph/library';
import { linkedHosts, urlCrawl } from '../generated.js';
import { race } from '../measure.js';
import { fromText, parquetOf, urlTables } from '../peers/parquet-tables.js';
import { megabytes, printTable, ratio, time } from '../report.js';
import {
  CLI,
  DUCKDB,
  indexOf,
  runMeasured,
  runNode,
  scratchPath,
  textOf,
  writeScratch,
} from '../workspace.js';

const peakOf = (...args: string[]): string => megabytes(runMeasured(...args).peakBytes);

export async function run(): Promise<void> {
  const tiny = scratchPath('tiny.k2g');
  await buildGraph(await writeScratch('tiny.tsv', ['1 2\n1 3\n2 3\n']), tiny);
  const onTiny = { neighbors: ['1'], count: ['--from', '1:3'] };

  const social = await indexOf('Kronecker 22');
  const [{ source }] = (await openGraph(social)).edges({ from: { range: [2_000_000, 2_000_100] } });
  const node = String(source);
  const arcs = await parquetOf(
    'social',
    async () => `SELECT DISTINCT * ${fromText(await textOf('Kronecker 22'))} ORDER BY ALL`,
  );
  const { model, path: web } = await urlCrawl();
  const [url, [[from, to]]] = [model.url(12_345_678), linkedHosts(model, 1)];
  const [nodes, links] = await urlTables(await openGraph(web));
  const on = (host: string): string => `(SELECT id FROM ${nodes} WHERE host = '${host}')`;

  const rows: string[][] = [];
  for (const [name, command, args, sql] of [
    ['Kronecker 22', 'neighbors', [social, node], `SELECT target FROM ${arcs} WHERE source = ${node}`],
    [
      'Kronecker 22',
      'count',
      [social, '--from', '1000000:1400000', '--to', '3000000:3400000'],
      `SELECT count(*) FROM ${arcs} WHERE source BETWEEN 1000000 AND 1399999 AND target BETWEEN 3000000 AND 3399999`,
    ],
    [
      '20M URLs',
      'neighbors',
      [web, url],
      `SELECT url FROM ${nodes} WHERE id IN (SELECT target FROM ${links} WHERE source = (SELECT id FROM ${nodes} WHERE url = '${url}')) ORDER BY id`,
    ],
    [
      '20M URLs',
      'count',
      [web, '--from-host', from, '--to-host', to],
      `SELECT count(*) FROM ${links} WHERE source IN ${on(from)} AND target IN ${on(to)}`,
    ],
  ] as const) {
    const ask = (): string => runNode(CLI, command, ...args);
    const { ours, small } = await race(
      { ours: () => void ask(), small: () => void runNode(CLI, command, tiny, ...onTiny[command]) },
      31,
    );
    const beside = await race({ ours: ask, duckdb: () => runNode(DUCKDB, sql) });
    rows.push([
      name,
      `\`${command}\``,
      time(ours),
      ratio(ours, small),
      peakOf(CLI, command, ...args),
      ratio(beside.duckdb, beside.ours),
      peakOf(DUCKDB, sql),
    ]);
  }
  printTable(
    'One query from the shell',
    [
      'Graph',
      'Command',
      'Time',
      'Over a tiny index',
      'Peak memory',
      "DuckDB's time over ours",
      'Its peak memory',
    ],
    rows,
  );
}
