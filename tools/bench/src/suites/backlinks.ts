/** One domain's backlinks by host, beside DuckDB on Parquet tables of the same edges and names. Both run in this process. */

import { DuckDBInstance } from '@duckdb/node-api';
import { backlinks, openGraph } from '@k2graph/library';
import { urlCrawl } from '../generated.js';
import { race, warmUp } from '../measure.js';
import { domainOf, parquetOf, urlTables } from '../peers/parquet-tables.js';
import { figure, printTable, ratio, time } from '../report.js';
import { scratchPath } from '../workspace.js';

export async function run(): Promise<void> {
  const { model, path } = await urlCrawl();
  const [loaded, cached] = [await openGraph(path), await openGraph(path, { cache: '256M' })];
  const [nodes, links] = await urlTables(loaded);
  // The order that suits this question best.
  const byTarget = await parquetOf('by-target', () => `FROM ${links} ORDER BY target, source`);
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(`SET memory_limit = '8GB'; SET temp_directory = '${scratchPath('duckdb')}'`);

  const domains = Array.from({ length: 1000 }, (_, at) =>
    domainOf(model.hostName(model.hostOf(Math.floor((at * model.pages) / 1000)))),
  )
    .map((domain) => ({ domain, inside: loaded.countEdges({ from: { domain }, to: { domain } }) }))
    .map(({ domain, inside }) => ({ domain, inside, count: loaded.countEdges({ to: { domain } }) - inside }))
    .sort((a, b) => a.count - b.count);
  const chosen = [10, 100, 1000, 10_000, 100_000].flatMap(
    (least) => domains.find(({ count }) => count >= least) ?? [],
  );

  const rows: string[][] = [];
  for (const { domain, count, inside } of new Set([...chosen, domains[domains.length - 1]])) {
    const ours = (graph: typeof loaded) => (): unknown[] =>
      [...backlinks(graph, { to: { domain }, by: 'host' })].map(({ from, edges, sources }) => [
        from,
        edges,
        sources,
      ]);
    // As one statement, this takes DuckDB two to five times as long.
    const theirs = (edges: string) => async (): Promise<unknown[]> => {
      await duckdb.run(`CREATE OR REPLACE TEMP TABLE own AS SELECT id FROM ${nodes} WHERE domain = '${domain}';
        CREATE OR REPLACE TEMP TABLE linking AS SELECT source, count(*) AS n FROM ${edges} JOIN own ON target = id GROUP BY source`);
      const answer =
        await duckdb.runAndReadAll(`SELECT host, sum(n)::INT AS edges, count(*)::INT FROM ${nodes} JOIN linking ON source = id
        WHERE domain != '${domain}' GROUP BY host ORDER BY edges DESC, host`);
      return answer.getRowsJson();
    };
    warmUp(ours(loaded));
    const timings = await race(
      { loaded: ours(loaded), cached: ours(cached), bySource: theirs(links), byTarget: theirs(byTarget) },
      3,
    );
    rows.push([
      figure(count),
      figure(inside),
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
