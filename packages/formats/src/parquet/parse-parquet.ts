import { quote } from '@k2graph/base';
import { ID_END, type ParseResult, type Sinks } from '../sinks.js';
import { RowReader, type RowRules } from '../table/row-reader.js';
import { cellOf, ColumnCursor, loadColumns, type RowRange } from './columns.js';

export interface ParquetJob extends RowRange {
  readonly kind: 'parquet';
  readonly rules: RowRules;
  /** The name of each column that the rules need. */
  readonly names: readonly (string | undefined)[];
  readonly skipBadLines: boolean;
}

const BATCH_ROWS = 4096;

/** Copies the ids of some rows into every other place of `pairs`, up to the first that is no small integer, and returns how many. */
function copyIds(cursor: ColumnCursor, row: number, most: number, pairs: Uint32Array, side: number): number {
  cursor.at(row);
  const { values } = cursor;
  const [first, count] = [row - cursor.start, Math.min(most, cursor.end - row)];
  let at = 0;
  if (values instanceof BigInt64Array || values instanceof BigUint64Array) {
    const words = new Uint32Array(values.buffer, values.byteOffset + 8 * first, 2 * count);
    for (; at < count && words[2 * at + 1] === 0 && words[2 * at] < ID_END; at++)
      pairs[2 * at + side] = words[2 * at];
    return at;
  }
  for (; at < count; at++) {
    const value = values[first + at];
    const id = typeof value === 'bigint' ? Number(value) : value;
    if (typeof id !== 'number' || id >>> 0 !== id || id >= ID_END) break;
    pairs[2 * at + side] = id;
  }
  return at;
}

/** Loads a job's columns, and gives the function that parses them. Its lines are rows. */
export async function loadParquet(job: ParquetJob): Promise<(sinks: Sinks) => ParseResult> {
  const { rules, names, start, end, skipBadLines } = job;
  const needed = names.flatMap((name) => name ?? []);
  const pages = await loadColumns(job, needed);
  return (sinks) => {
    const result: ParseResult = { lines: end - start, edges: 0, badLines: 0 };
    const rows = new RowReader(rules, sinks, result);
    const cursors = names.map((name) =>
      name === undefined ? undefined : new ColumnCursor(pages[needed.indexOf(name)]),
    );
    const [sources, targets] = [rules.source, rules.target].map((column) => cursors[column] as ColumnCursor);
    const pairs = new Uint32Array(2 * BATCH_ROWS);
    const areBareIds = needed.length === 2 && rules.filters.length === 0 && !rules.list && !rules.constants;
    for (
      let row = start, slowUntil = areBareIds ? 0 : end;
      row < end && (skipBadLines || !result.firstBad);
    ) {
      if (row >= slowUntil) {
        const count = copyIds(
          targets,
          row,
          copyIds(sources, row, Math.min(BATCH_ROWS, end - row), pairs, 0),
          pairs,
          1,
        );
        rows.sink.addIdPairs(pairs.subarray(0, 2 * count));
        result.edges += count;
        row += count;
        if (count === 0) slowUntil = row + BATCH_ROWS;
        continue;
      }
      rows.fields.clear();
      for (const cursor of cursors) rows.fields.push(cellOf(cursor?.at(row)));
      const problem = rows.read(++row - start);
      if (problem === undefined) continue;
      result.badLines++;
      result.firstBad ??= {
        line: row - start,
        problem: `${problem}: ${quote(
          rows.fields
            .texts()
            .filter((_, column) => cursors[column])
            .join(', '),
        )}`,
      };
    }
    return result;
  };
}
