/** A whole graph as a table of edges, with what a build needs to know of it. */
import { encodeKey } from '@k2graph/succinct';
import { DIRECTED_KEY, parquetChunks } from '../parquet/write-parquet.js';
import { needsTextKeyMark, TEXT_KEY_MARKS } from '../text-keys.js';
import type { Cell, WritableGraph } from '../writable.js';
import { edgeTable, type Table } from './table.js';
import { textChunks } from './write-text.js';

const edgesOf = (graph: WritableGraph): Table =>
  edgeTable(
    () => graph.scanEdges(),
    { type: graph.hasNamedKeys ? 'text' : 'integer', keys: graph.keys },
    graph.weighted,
  );

/** Integer ids go bare, as most tools expect. Text gets a header, so that no first edge can pass for one. */
export function* tsvEdgeChunks(graph: WritableGraph): Iterable<Uint8Array> {
  if (!graph.directed) yield encodeKey('# Undirected graph\n');
  yield* textChunks(edgesOf(graph), { format: 'tsv', header: graph.hasNamedKeys });
}

export function csvEdgeChunks(graph: WritableGraph, raw: boolean): Iterable<Uint8Array> {
  const edges = edgesOf(graph);
  const withType: Table = {
    columns: [...edges.columns, { name: 'type', type: 'text' }],
    *rows(): Iterable<readonly Cell[]> {
      for (const row of edges.rows()) yield [...row, 'Undirected'];
    },
  };
  return textChunks(graph.directed ? edges : withType, { format: 'csv', header: true, raw });
}

export const parquetEdgeChunks = (graph: WritableGraph): AsyncIterable<Uint8Array> =>
  parquetChunks(edgesOf(graph), [
    { key: DIRECTED_KEY, value: String(graph.directed) },
    ...(needsTextKeyMark(graph) ? [{ key: TEXT_KEY_MARKS.parquet, value: 'true' }] : []),
  ]);
