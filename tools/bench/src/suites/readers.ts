/** The same edges in each format that a build reads fast, as whole processes. */
import { race } from '../measure.js';
import { fromText } from '../peers/parquet-tables.js';
import { printTable, ratio, time } from '../report.js';
import { CLI, DUCKDB, runNode, scratchPath, textOf } from '../workspace.js';

/** How DuckDB writes each. */
const FORMS = {
  Parquet: '(FORMAT parquet)',
  'Parquet, zstd': '(FORMAT parquet, COMPRESSION zstd)',
  'quoted CSV': '(FORMAT csv, FORCE_QUOTE *)',
  'JSON Lines': '(FORMAT json)',
};

export async function run(): Promise<void> {
  const rows: string[][] = [];
  for (const dataset of ['cnr-2000', 'web, 1M pages', 'Kronecker 19'] as const) {
    const text = await textOf(dataset);
    const edges = fromText(text, "source: 'BIGINT', target: 'BIGINT'");
    const build = (path: string) => (): number =>
      (JSON.parse(runNode(CLI, 'build', path, '-o', scratchPath('read.k2g'), '--json')) as { edges: number })
        .edges;
    const contenders: Record<string, () => number> = { plain: build(text) };
    for (const [form, settings] of Object.entries(FORMS)) {
      runNode(DUCKDB, `COPY (${edges}) TO '${scratchPath(form)}' ${settings}`);
      contenders[form] = build(scratchPath(form));
    }
    const times = await race(contenders, 3);
    rows.push([
      dataset,
      time(times.plain),
      ...Object.keys(FORMS).map((form) => ratio(times[form], times.plain)),
    ]);
  }
  printTable(
    'A build from each format, over one from a plain list',
    ['Graph', 'Plain list', ...Object.keys(FORMS)],
    rows,
  );
}
