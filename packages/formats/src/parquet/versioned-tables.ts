/** Tables that keep the files of their earlier versions, and a log that says which rows still count. */
import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { InputError } from '@k2graph/base';

function holds(folder: string, pattern: RegExp): boolean {
  try {
    return readdirSync(folder).some((name) => pattern.test(name));
  } catch {
    return false;
  }
}

const inDuckDb = (scan: string): string => `in DuckDB: COPY (FROM ${scan}('TABLE')) TO 'edges.parquet'`;

const KINDS: readonly (readonly [kind: string, isIn: (folder: string) => boolean, how: string])[] = [
  ['a Delta Lake', (folder) => existsSync(join(folder, '_delta_log')), inDuckDb('delta_scan')],
  [
    'an Iceberg',
    (folder) => holds(join(folder, 'metadata'), /\.metadata\.json(\.gz)?$/),
    inDuckDb('iceberg_scan'),
  ],
  [
    'a Hudi',
    (folder) => holds(folder, /^\.hoodie(_partition_metadata|$)/),
    "in Spark: spark.read.format('hudi').load('TABLE').write.parquet('edges')",
  ],
];

/** Refuses the folder of such a table, and those of its data and partitions. */
export function checkUnversioned(folder: string): void {
  for (let level = resolve(folder); ; level = dirname(level)) {
    const found = KINDS.find(([, isIn]) => isIn(level));
    if (found)
      throw new InputError(
        `it holds files of ${found[0]} table, which keep rows that were deleted or replaced; ` +
          `save the current rows as plain Parquet, and build from that (${found[2]})`,
        folder,
      );
    if (!/=|^data$/.test(basename(level))) return;
  }
}
