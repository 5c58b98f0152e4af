import { appendWeight, CHUNK_BYTES, drain, LF, quoteIfBroken, TAB } from '@k2graph/formats';
import type { PairParts } from '@k2graph/graph/blocks';
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';

/** A line for each pair of blocks. */
export function* blockLines(source: PairParts, isWeighted: boolean, header: boolean): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  if (header) out.append(encodeKey(`from\tto\tedges${isWeighted ? '\tweight' : ''}\n`));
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
