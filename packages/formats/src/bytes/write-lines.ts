/** Results as lines of bytes. Keys never become strings here, so they come out exactly as they went in. */
import { ByteBuffer } from '@k2graph/succinct/internal';
import { CR, LF, QUOTE, TAB } from '../characters.js';
import type { BlockMatrix } from '../blocks/count-blocks.js';
import { appendInteger, encodeKey } from '../keys/key-text.js';
import type { Key, Keys } from '../keys/keys.js';
import type { Graph, TopOptions } from '../query/graph.js';
import type { WeightBounds } from '../query/position-graph.js';
import type { EdgeSelection } from '../query/selection.js';

export const CHUNK_BYTES = 1 << 16;

/** Appends the key at a position. */
export type KeyWriter = (position: number, out: ByteBuffer) => void;

/** Puts the bytes from `start` on in double quotes, doubling any among them. */
export function quoteFrom(out: ByteBuffer, start: number): void {
  const text = out.bytes.slice(start, out.length);
  out.length = start;
  out.push(QUOTE);
  for (const byte of text) {
    out.push(byte);
    if (byte === QUOTE) out.push(QUOTE);
  }
  out.push(QUOTE);
}

/** Quotes the text from `start` on if it holds a tab or a line break, and so would pass for several fields. */
function quoteIfBroken(out: ByteBuffer, start: number): void {
  const { bytes, length } = out;
  for (let at = start; at < length; at++) {
    if (bytes[at] > CR || (bytes[at] !== TAB && bytes[at] !== LF && bytes[at] !== CR)) continue;
    quoteFrom(out, start);
    return;
  }
}

export function plainKeyWriter(keys: Keys): KeyWriter {
  return (position, out) => {
    const start = out.length;
    keys.appendKey(position, out);
    if (keys.type === 'text') quoteIfBroken(out, start);
  };
}

/** Hands over what a buffer holds, and empties it. */
export function drain(out: ByteBuffer): Uint8Array {
  const chunk = out.bytes.slice(0, out.length);
  out.length = 0;
  return chunk;
}

/** Appends a separator and a weight as JavaScript prints it, which reads back as the same number. */
export function appendWeight(separator: number, weight: number, out: ByteBuffer): void {
  out.push(separator);
  if (Number.isSafeInteger(weight) && weight >= 0) appendInteger(weight, out);
  else out.append(encodeKey(String(weight)));
}

export interface LineStyle {
  readonly writeKey?: KeyWriter;
  readonly separator?: string;
  readonly ending?: string;
}

/** `source<TAB>target[<TAB>weight]` lines, by source and then target. */
export function* edgeLines(
  graph: Graph,
  selection: EdgeSelection & WeightBounds,
  style: LineStyle = {},
): Iterable<Uint8Array> {
  const { writeKey = plainKeyWriter(graph.index.sourceKeys) } = style;
  const separator = style.separator?.charCodeAt(0) ?? TAB;
  const ending = encodeKey(style.ending ?? '\n');
  const out = new ByteBuffer(2 * CHUNK_BYTES);
  const source = new ByteBuffer();
  for (const scan = graph.scan(selection); scan.next();) {
    source.length = 0;
    writeKey(scan.row, source);
    source.push(separator);
    for (let at = 0; at < scan.length; at++) {
      out.append(source.bytes, 0, source.length);
      writeKey(scan.columns[at], out);
      if (scan.weights) appendWeight(separator, scan.weights[at], out);
      out.append(ending);
      if (out.length >= CHUNK_BYTES) yield drain(out);
    }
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
export function* blockLines({ names, pairs, order }: BlockMatrix): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  out.append(encodeKey(`from\tto\tedges${pairs.weights ? '\tweight' : ''}\n`));
  for (const pair of order) {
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
