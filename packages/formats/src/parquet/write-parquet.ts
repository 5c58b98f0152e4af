import { quote, UsageError } from '@k2graph/base';
import type { Attribute } from '../nodes/attribute.js';
import { needsTextKeyMark, TEXT_KEY_MARKS } from '../text-keys.js';

import { type Cell, type WritableGraph } from '../writable.js';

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
  return cell === undefined ? null : type === 'integer' ? BigInt(cell) : cell;
}

/** Streams rows, a row group at a time. */
export async function* parquetTable(
  columns: readonly Attribute[],
  rows: Iterable<readonly Cell[]>,
  kvMetadata?: { key: string; value: string }[],
): AsyncIterable<Uint8Array> {
  const { ByteWriter, ParquetWriter } = await import('hyparquet-writer');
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
  for (const row of rows) {
    columns.forEach((column, at) => group[at].data.push(stored(row[at], column)));
    if (group[0].data.length < GROUP_ROWS) continue;
    await writeGroup();
    yield drain();
  }
  await writeGroup();
  await parquet.finish();
  yield drain();
}

export function parquetChunks(graph: WritableGraph): AsyncIterable<Uint8Array> {
  function* rows(): Iterable<Cell[]> {
    for (const scan = graph.scanEdges(); scan.next();) {
      const source = String(graph.keys.keyAt(scan.row));
      for (let at = 0; at < scan.length; at++)
        yield [source, String(graph.keys.keyAt(scan.columns[at])), scan.weights?.[at]];
    }
  }
  const columns = [
    { name: 'source', type: 'text' },
    { name: 'target', type: 'text' },
    { name: 'weight', type: 'number' },
  ] as const;
  return parquetTable(columns.slice(0, graph.weighted ? 3 : 2), rows(), [
    { key: DIRECTED_KEY, value: String(graph.directed) },
    ...(needsTextKeyMark(graph) ? [{ key: TEXT_KEY_MARKS.parquet, value: 'true' }] : []),
  ]);
}
