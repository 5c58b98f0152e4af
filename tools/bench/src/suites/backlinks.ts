/** One domain's backlinks by host, beside DuckDB on Parquet tables of the same edges and names. Both run in this process. */

import { DuckDBInstance } from '@duckdb/node-api';
import { backlinks, nodeRows, openGraph } from '@k2graph/library';
import { urlCrawl } from '../generated.js';
import { race, warmUp } from '../measure.js';
import { domainOf, urlTables } from '../peers/parquet-tables.js';
import { figure, printTable, ratio, time } from '../report.js';
import { scratchPath } from '../workspace.js';

export async function run(): Promise<void> {
  const { model, path } = await urlCrawl();
  const [loaded, cached] = [await openGraph(path), await openGraph(path, { cache: '256M' })];
  const [nodes, links] = await urlTables(loaded);
  const duckdb = await (await DuckDBInstance.create()).connect();
  // The order that suits this question best.
  const byTarget = `'${scratchPath('by-target.parquet')}'`;
  await duckdb.run(`SET memory_limit = '8GB'; SET temp_directory = '${scratchPath('duckdb')}';
    COPY (FROM ${links} ORDER BY target, source) TO ${byTarget} (COMPRESSION zstd)`);

  const [hub] = nodeRows(loaded, { columns: ['host'], sort: 'inDegree', top: 1 });
  const hosts = [
    String(hub.host),
    ...Array.from({ length: 3000 }, (_, at) => model.hostName(Math.floor((at * model.hosts) / 3000))),
  ];
  const domains = hosts
    .map(domainOf)
    .map((domain) => ({ domain, count: loaded.countEdges({ from: { not: { domain } }, to: { domain } }) }))
    .sort((a, b) => a.count - b.count);
  const chosen = [10, 100, 1000, 10_000, 100_000].flatMap(
    (least) => domains.find(({ count }) => count >= least) ?? [],
  );

  const rows: string[][] = [];
  for (const { domain, count } of new Set([...chosen, domains[domains.length - 1]])) {
    const ours = (graph: typeof loaded) => (): unknown[] =>
      [...backlinks(graph, { to: { domain }, by: 'host' })].map(({ from, edges, sources }) => [
        from,
        edges,
        sources,
      ]);
    const theirs = (edges: string) => async (): Promise<unknown[]> =>
      (
        await duckdb.runAndReadAll(`SELECT host, count(*)::INT AS edges, count(DISTINCT source)::INT FROM ${edges} JOIN ${nodes} ON source = id
        WHERE target IN (SELECT id FROM ${nodes} WHERE domain = '${domain}') AND domain != '${domain}' GROUP BY host ORDER BY edges DESC, host`)
      ).getRowsJson();
    warmUp(ours(loaded));
    const timings = await race(
      { loaded: ours(loaded), cached: ours(cached), bySource: theirs(links), byTarget: theirs(byTarget) },
      5,
    );
    rows.push([
      figure(count),
      figure(loaded.countEdges({ from: { domain }, to: { domain } })),
      time(timings.loaded),
      time(timings.loaded, count),
      ratio(timings.cached, timings.loaded),
      ratio(timings.bySource, timings.loaded),
      ratio(timings.byTarget, timings.loaded),
    ]);
  }
  printTable(
    'Backlinks among 20 million URLs',
    [
      'Backlinks',
      'Links inside the domain',
      'Time',
      'For each',
      'With a cache, over that',
      'DuckDB, edges sorted by source',
      'by target',
    ],
    rows,
  );
}
