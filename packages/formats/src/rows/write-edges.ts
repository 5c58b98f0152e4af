/** A whole graph as a table of edges, with what a build needs to know of it. */
import { encodeKey } from '@k2graph/succinct';
import { DIRECTED_KEY, parquetChunks } from '../parquet/write-parquet.js';
import { DIRECTION } from '../readings/cells.js';
import { needsTextKeyMark, TEXT_KEY_MARKS } from '../text-keys.js';
import type { Cell, WritableGraph } from '../writable.js';
import type { EdgeRows } from './edge-rows.js';
import type { Table } from './table.js';
import { textChunks } from './write-text.js';

const TYPE_NAMES = ['type', 'Type', 'TYPE', 'tYPE'];

/** Whether a build would take an attribute for the column that says which edges are directed. */
function passesForDirection(edges: EdgeRows): boolean {
  const columns = edges.columns.flatMap(({ name }, at) => (/^type$/i.test(name) ? at : []));
  for (const row of columns.length > 0 ? edges.rows() : [])
    if (columns.some((at) => DIRECTION.test(String(row[at])))) return true;
  return false;
}

/** With that column, if it is wanted or needed. It goes before the attributes, since a build takes the first that fits. */
function withDirection(
  { directed }: Pick<WritableGraph, 'directed'>,
  edges: EdgeRows,
  isWanted: boolean,
): Table {
  if (!isWanted && !passesForDirection(edges)) return edges;
  const { columns, firstAttribute } = edges;
  const name = TYPE_NAMES.find((free) => columns.every((column) => column.name !== free)) ?? 'type';
  return {
    columns: columns.toSpliced(firstAttribute, 0, { name, type: 'text' }),
    *rows(): Iterable<readonly Cell[]> {
      for (const row of edges.rows())
        yield row.toSpliced(firstAttribute, 0, directed ? 'Directed' : 'Undirected');
    },
  };
}

/** Edges between integer ids go bare, as most tools expect. Text gets a header, so that no first edge can pass for one. */
export function* tsvEdgeChunks(graph: WritableGraph, edges: EdgeRows): Iterable<Uint8Array> {
  if (!graph.directed) yield encodeKey('# Undirected graph\n');
  yield* textChunks(withDirection(graph, edges, false), {
    format: 'tsv',
    header: graph.hasNamedKeys || edges.areRecords,
  });
}

export const csvEdgeChunks = (
  graph: Pick<WritableGraph, 'directed'>,
  edges: EdgeRows,
  raw: boolean,
): Iterable<Uint8Array> =>
  textChunks(withDirection(graph, edges, !graph.directed), { format: 'csv', header: true, raw });

export const parquetEdgeChunks = (graph: WritableGraph, edges: EdgeRows): AsyncIterable<Uint8Array> =>
  parquetChunks(withDirection(graph, edges, false), [
    { key: DIRECTED_KEY, value: String(graph.directed) },
    ...(needsTextKeyMark(graph) ? [{ key: TEXT_KEY_MARKS.parquet, value: 'true' }] : []),
  ]);
