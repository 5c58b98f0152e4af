/** Graphs as the Parquet tables that DuckDB would be given. */

import { rmSync } from 'node:fs';
import { idLines } from '@k2graph/corpora';
import type { Graph, Key } from '@k2graph/library';
import { DUCKDB, keptFile, runNode, scratchPath, writeScratch } from '../workspace.js';

const hostOf = (url: Key): string => String(url).split('/')[2];
export const domainOf = (host: string): string => host.split('.').slice(-2).join('.');

/** The rows of a query, kept as a file. Returns how SQL names that. */
export async function parquetOf(name: string, query: () => Promise<string> | string): Promise<string> {
  const path = await keptFile(`${name}.parquet`, async (temporary) =>
    runNode(
      DUCKDB,
      `SET memory_limit = '8GB'; SET temp_directory = '${scratchPath('duckdb')}';
       COPY (${await query()}) TO '${temporary}' (FORMAT parquet, COMPRESSION zstd)`,
    ),
  );
  return `'${path}'`;
}

export const fromText = (path: string, columns: string = "source: 'UINTEGER', target: 'UINTEGER'"): string =>
  `FROM read_csv('${path}', delim = '\t', header = false, columns = {${columns}})`;

/** The nodes numbered in URL order, and the edges by those numbers, both sorted. */
export async function urlTables(graph: Graph): Promise<[nodes: string, edges: string]> {
  function* nodeLines(): Iterable<string> {
    for (let start = 0; start < graph.order; start += 1000)
      yield [...graph.nodes({ positions: [start, start + 1000] })]
        .map((url, at) => `${start + at}\t${url}\t${hostOf(url)}\t${domainOf(hostOf(url))}\n`)
        .join('');
  }
  function* edgeLines(): Iterable<Uint8Array> {
    let pairs: number[] = [];
    for (const scan = graph.positions.scanEdges(); scan.next();) {
      for (let at = 0; at < scan.length; at++) pairs.push(scan.row, scan.columns[at]);
      if (pairs.length < 1 << 18) continue;
      yield idLines(new Uint32Array(pairs));
      pairs = [];
    }
    yield idLines(new Uint32Array(pairs));
  }
  const nodes = await parquetOf('nodes', async () =>
    fromText(
      await writeScratch('table.tsv', nodeLines()),
      "id: 'UINTEGER', url: 'VARCHAR', host: 'VARCHAR', domain: 'VARCHAR'",
    ),
  );
  const edges = await parquetOf('links', async () => fromText(await writeScratch('table.tsv', edgeLines())));
  rmSync(scratchPath('table.tsv'), { force: true });
  return [nodes, edges];
}
