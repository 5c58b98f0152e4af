/** Results as lines of bytes, so that keys come out exactly as they went in. */
import { appendWeight, CHUNK_BYTES, drain, LF, plainKeyWriter, quoteIfBroken, TAB } from '@k2graph/formats';
import type { Graph, Key, TopOptions } from '@k2graph/graph';
import type { BlockMatrix } from '@k2graph/graph/blocks';
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';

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
    for (const column of columns) appendWeight(TAB, column[position], out);
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}

export function* rankedLines(graph: Graph, options: TopOptions): Iterable<Uint8Array> {
  const writeKey = plainKeyWriter(graph.index.sourceKeys);
  const out = new ByteBuffer();
  for (const { row, column, weight } of graph.topCells(options)) {
    writeKey(row, out);
    out.push(TAB);
    writeKey(column, out);
    appendWeight(TAB, weight, out);
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}

/** A key a line. */
function* keyLines(graph: Graph, positions: Iterable<number>): Iterable<Uint8Array> {
  const writeKey = plainKeyWriter(graph.index.sourceKeys);
  const out = new ByteBuffer();
  for (const position of positions) {
    writeKey(position, out);
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}

export function neighborLines(graph: Graph, key: Key, inbound: boolean): Iterable<Uint8Array> {
  return keyLines(
    graph,
    graph.positions.withNeighbors(
      graph.positionOf(key, inbound ? 'target' : 'source'),
      inbound,
      (found, length) => found.slice(0, length),
    ),
  );
}

/** A header, then a line for each pair of blocks. */
export function* blockLines({ names, pairs, sequence }: BlockMatrix): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  out.append(encodeKey(`from\tto\tedges${pairs.weights ? '\tweight' : ''}\n`));
  for (const pair of sequence) {
    for (const block of [pairs.from[pair], pairs.to[pair]]) {
      const start = out.length;
      out.append(names.bytes, names.offsets[block], names.offsets[block + 1]);
      quoteIfBroken(out, start);
      out.push(TAB);
    }
    appendInteger(pairs.edges[pair], out);
    if (pairs.weights) appendWeight(TAB, pairs.weights[pair], out);
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}
