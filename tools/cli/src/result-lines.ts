/** Results as lines of bytes, so that keys come out exactly as they went in. */
import { appendWeight, CHUNK_BYTES, drain, LF, plainKeyWriter, quoteIfBroken, TAB } from '@k2graph/formats';
import { expectKeys, type Graph, type Key, type TopOptions } from '@k2graph/graph';
import type { PairParts } from '@k2graph/graph/blocks';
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
  const neighbors = graph.positions.listNeighbors(
    graph.positionOf(key, inbound ? 'target' : 'source'),
    inbound,
  );
  expectKeys(graph.index, () => neighbors);
  return keyLines(graph, neighbors);
}

/** A header, then a line for each pair of blocks. */
export function* blockLines(source: PairParts, isWeighted: boolean): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  out.append(encodeKey(`from\tto\tedges${isWeighted ? '\tweight' : ''}\n`));
  const appendName = (block: number): void => {
    const start = out.length;
    out.append(source.names.at(block));
    quoteIfBroken(out, start);
    out.push(TAB);
  };
  for (const { from, to, edges, weights } of source.parts(true)) {
    for (let pair = 0; pair < edges.length; pair++) {
      appendName(from[pair]);
      appendName(to[pair]);
      appendInteger(edges[pair], out);
      if (weights) appendWeight(TAB, weights[pair], out);
      out.push(LF);
      if (out.length >= CHUNK_BYTES) yield drain(out);
    }
  }
  yield drain(out);
}

/** A header, then these members of each row. */
export function* tableLines<Column extends string>(
  columns: readonly Column[],
  rows: Iterable<Readonly<Record<Column, Key>>>,
): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  out.append(encodeKey(`${columns.join('\t')}\n`));
  for (const row of rows) {
    for (const column of columns) {
      const start = out.length;
      out.append(encodeKey(String(row[column])));
      quoteIfBroken(out, start);
      out.push(column === columns.at(-1) ? LF : TAB);
    }
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}
