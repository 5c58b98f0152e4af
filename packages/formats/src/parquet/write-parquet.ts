import { quote, UsageError } from '@k2graph/base';
import type { Attribute } from '../nodes/attribute.js';
import { valueOf, type Table } from '../rows/table.js';
import type { Cell } from '../writable.js';

/** In a file's own metadata, so that a build knows an undirected graph. */
export const DIRECTED_KEY = 'k2graph.directed';
const GROUP_ROWS = 1 << 17;

const TYPES = {
  text: { type: 'BYTE_ARRAY', converted_type: 'UTF8' },
  integer: { type: 'INT64' },
  number: { type: 'DOUBLE' },
  boolean: { type: 'BOOLEAN' },
} as const;

function stored(cell: Cell, { type }: Attribute): string | number | bigint | boolean | null {
  if (typeof cell === 'string' && /\p{Surrogate}/u.test(cell))
    throw new UsageError(
      `Parquet cannot hold ${quote(cell)}, which is not UTF-8; export as CSV, TSV or JSON`,
    );
  return cell === undefined
    ? null
    : type === 'integer'
      ? BigInt(cell)
      : type === 'text'
        ? String(cell)
        : cell;
}

/** Streams rows, a row group at a time. */
export async function* parquetChunks(
  table: Table,
  kvMetadata?: { key: string; value: string }[],
): AsyncIterable<Uint8Array> {
  const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
  const { columns } = table;
  const schema = [
    { name: 'schema', num_children: columns.length },
    ...columns.map(({ name, type }) => ({ name, ...TYPES[type], repetition_type: 'OPTIONAL' as const })),
  ];
  const writer = new ByteWriter();
  const parquet = new ParquetWriter({ writer, schema, kvMetadata });
  const drain = (): Uint8Array => {
    const bytes = writer.getBytes().slice();
    writer.index = 0;
    return bytes;
  };
  let group = columns.map(({ name }) => ({ name, data: Array<unknown>() }));
  const writeGroup = async (): Promise<void> => {
    await parquet.write({ columnData: group, rowGroupSize: GROUP_ROWS });
    group = group.map(({ name }) => ({ name, data: [] }));
  };
  for (const row of table.rows()) {
    columns.forEach((column, at) => group[at].data.push(stored(valueOf(column, row[at]), column)));
    if (group[0].data.length < GROUP_ROWS) continue;
    await writeGroup();
    yield drain();
  }
  await writeGroup();
  await parquet.finish();
  yield drain();
}
