import { quote, UsageError } from '@k2graph/base';
import { ByteBuffer } from '@k2graph/storage';
import { afterMark, CR, LF, TAB } from '../bytes/characters.js';
import { CHUNK_BYTES, drain } from '../bytes/write-lines.js';
import type { KeyList } from '../writable.js';

/** A key a line, in the order of the numbers. */
export function* labelChunks(keys: KeyList, nodes: Iterable<number>): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  let isFirst = true;
  for (const position of nodes) {
    const start = out.length;
    keys.appendKey(position, out);
    if (
      out.length === start ||
      // At the start of a file, a byte-order mark is no part of the text.
      (isFirst && out.length >= 3 && afterMark(out.bytes, 0) > 0) ||
      out.bytes.subarray(start, out.length).some((byte) => byte === LF || byte === CR || byte === TAB)
    ) {
      throw new UsageError(
        `the key ${quote(String(keys.keyAt(position)))} cannot stand in a list of labels; export as CSV, TSV or JSON`,
      );
    }
    out.push(LF);
    isFirst = false;
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}
