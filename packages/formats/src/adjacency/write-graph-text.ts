import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';
import { LF, SPACE } from '../bytes/characters.js';
import { CHUNK_BYTES, drain } from '../bytes/write-lines.js';
import type { WritableGraph } from '../writable.js';

export function* graphTextChunks(graph: WritableGraph): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  out.append(encodeKey(`${graph.nodes.size}\n`));
  for (const list of graph.successorLists()) {
    for (const successor of list) {
      appendInteger(successor, out);
      out.push(SPACE);
    }
    out.push(LF);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}
