import { ByteBuffer } from '@k2graph/succinct/internal';
import type { Graph } from '../query/graph.js';
import { appendWeight, CHUNK_BYTES, drain, plainKeyWriter } from './text-lines.js';

/** For each position, its key and its number in each of the columns. */
export function* valueLines(
  graph: Graph,
  positions: Iterable<number>,
  columns: readonly ArrayLike<number>[],
): Iterable<Uint8Array> {
  const writeKey = plainKeyWriter(graph.index.keys);
  const out = new ByteBuffer();
  for (const position of positions) {
    writeKey(position, out);
    for (const column of columns) appendWeight(9, column[position], out);
    out.push(10);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}
