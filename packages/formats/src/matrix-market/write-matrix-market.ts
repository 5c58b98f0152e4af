import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';
import { LF, SPACE } from '../bytes/characters.js';
import { appendWeight, CHUNK_BYTES, drain } from '../bytes/write-lines.js';
import type { WritableGraph } from '../writable.js';

export function* matrixMarketChunks(graph: WritableGraph): Iterable<Uint8Array> {
  const { nodes, rectangleRows: rows } = graph;
  const kind = `${graph.weighted ? 'real' : 'pattern'} ${graph.directed ? 'general' : 'symmetric'}`;
  const size = `${rows ?? nodes.size} ${nodes.size - (rows ?? 0)} ${graph.countEdges()}`;
  const out = new ByteBuffer();
  out.append(encodeKey(`%%MatrixMarket matrix coordinate ${kind}\n${size}\n`));
  for (const scan = graph.scanEdges(); scan.next();) {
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
