/** The text formats that know nodes by number: Matrix Market and `.graph-txt`, and their list of labels. */
import { ByteBuffer } from '@k2graph/succinct/internal';
import { CR, LF, SPACE, TAB } from '../characters.js';
import { quote, UsageError } from '../errors.js';
import { BipartiteKeys } from '../keys/bipartite-keys.js';
import { appendInteger, encodeKey } from '../keys/key-text.js';
import type { Keys } from '../keys/keys.js';
import type { Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';
import { successorLists, type ExportedNodes } from './exported-nodes.js';
import { appendWeight, CHUNK_BYTES, drain } from './text-lines.js';

/** For a bipartite graph written whole, the number of rows: it goes back to being a rectangle. */
export function rectangleRows(graph: Graph, nodes: ExportedNodes): number | undefined {
  const { keys } = graph.index;
  // A square would read back as one id space, and an empty side is no matrix.
  return keys instanceof BipartiteKeys &&
    graph.directed &&
    nodes.count === graph.order &&
    ![0, graph.order / 2, graph.order].includes(keys.rows)
    ? keys.rows
    : undefined;
}

export function* matrixMarketChunks(
  graph: Graph,
  selection: PositionSelection,
  nodes: ExportedNodes,
): Iterable<Uint8Array> {
  const rows = rectangleRows(graph, nodes);
  const kind = `${graph.weighted ? 'real' : 'pattern'} ${graph.directed ? 'general' : 'symmetric'}`;
  const size = `${rows ?? nodes.count} ${nodes.count - (rows ?? 0)} ${graph.positions.countEdges(selection)}`;
  const out = new ByteBuffer();
  out.append(encodeKey(`%%MatrixMarket matrix coordinate ${kind}\n${size}\n`));
  for (const scan = graph.positions.scanEdges(selection); scan.next();) {
    const source = nodes.numberOf(scan.row) + 1;
    for (let at = 0; at < scan.length; at++) {
      const target = nodes.numberOf(scan.columns[at]) + 1 - (rows ?? 0);
      // A symmetric file holds the lower triangle.
      appendInteger(graph.directed ? source : target, out);
      out.push(SPACE);
      appendInteger(graph.directed ? target : source, out);
      if (scan.weights) appendWeight(SPACE, scan.weights[at], out);
      out.push(LF);
      if (out.length >= CHUNK_BYTES) yield drain(out);
    }
  }
  yield drain(out);
}

export function* graphTextChunks(
  graph: Graph,
  selection: PositionSelection,
  nodes: ExportedNodes,
): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  out.append(encodeKey(`${nodes.count}\n`));
  for (const list of successorLists(graph, selection, nodes)) {
    for (const successor of list) {
      appendInteger(successor, out);
      out.push(SPACE);
    }
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}

/** A key a line, in the order of the numbers. */
export function* labelChunks(keys: Keys, nodes: Iterable<number>): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  for (const position of nodes) {
    const start = out.length;
    keys.appendKey(position, out);
    if (
      out.length === start ||
      out.bytes.subarray(start, out.length).some((byte) => byte === LF || byte === CR || byte === TAB)
    ) {
      throw new UsageError(
        `the key ${quote(String(keys.keyAt(position)))} cannot stand in a list of labels; export as CSV, TSV or JSON`,
      );
    }
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}
