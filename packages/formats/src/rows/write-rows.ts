/** The one writer of rows. */
import { inChunks } from '../bytes/write-lines.js';
import { parquetChunks } from '../parquet/write-parquet.js';
import { objectsOf, type Table } from './table.js';
import { textChunks, type TextStyle } from './write-text.js';

export const ROW_FORMATS = ['tsv', 'csv', 'jsonl', 'json', 'parquet'] as const;
export type RowFormat = (typeof ROW_FORMATS)[number];

export type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;

function* jsonLines(table: Table): Iterable<string> {
  for (const object of objectsOf(table)) yield `${JSON.stringify(object)}\n`;
}

/** One array, with an item a line. */
function* jsonArray(table: Table): Iterable<string> {
  let before = '[\n';
  for (const object of objectsOf(table)) {
    yield before + JSON.stringify(object);
    before = ',\n';
  }
  yield before === ',\n' ? '\n]\n' : '[]\n';
}

export function rowChunks(
  table: Table,
  style: Omit<TextStyle, 'format'> & { readonly format: RowFormat },
): Chunks {
  const { format } = style;
  if (format === 'parquet') return parquetChunks(table);
  if (format === 'tsv' || format === 'csv') return textChunks(table, { ...style, format });
  return inChunks(format === 'json' ? jsonArray(table) : jsonLines(table));
}
