/** TSV and CSV, written so that k2graph and other readers get the same keys back. */
import { ByteBuffer } from '@k2graph/storage';
import { encodeKey } from '@k2graph/succinct';
import {
  afterMark,
  COMMA,
  CR,
  HASH,
  LF,
  PERCENT,
  QUOTE,
  SEMICOLON,
  SPACE,
  TAB,
} from '../bytes/characters.js';
import {
  appendText,
  CHUNK_BYTES,
  drain,
  edgeLines,
  quoteFrom,
  type KeyWriter,
} from '../bytes/write-lines.js';
import { needsTextKeyMark, TEXT_KEY_MARKS } from '../text-keys.js';
import { type Cell, type KeyList, type WritableGraph } from '../writable.js';
import { GUARD, GUARDED_HEADER, looksLikeFormula } from './formula-guard.js';

/** Whether a reader would split, trim or skip the text from `start` on, were it not quoted. */
function needsQuotes({ bytes, length }: ByteBuffer, start: number, separator: number): boolean {
  if (
    bytes[start] === HASH ||
    bytes[start] === PERCENT ||
    bytes[start] === SPACE ||
    afterMark(bytes, start) > start ||
    bytes[length - 1] === SPACE
  )
    return true;
  for (let at = start; at < length; at++) {
    const byte = bytes[at];
    if (byte === QUOTE || byte === LF || byte === CR || byte === TAB || byte === separator) return true;
    // A spreadsheet in much of Europe splits a CSV file at semicolons.
    if (byte === SEMICOLON && separator === COMMA) return true;
  }
  return false;
}

/** With the target alone in quotes, an edge such as `source,"target"` does not read as a header. */
const isHeading = ({ bytes, length }: ByteBuffer, start: number): boolean =>
  length - start <= 6 &&
  (bytes[start] | 32) >= 100 &&
  /^(target|to|dst)$/i.test(String.fromCharCode(...bytes.subarray(start, length)));

/** Makes the text from `start` on one field. With `guards`, it cannot be a formula. */
function protect(
  out: ByteBuffer,
  start: number,
  separator: number,
  guards: boolean,
  isQuoted: boolean,
): void {
  const guarded = guards && looksLikeFormula(out.bytes, start, out.length);
  if (guarded) {
    out.push(0);
    out.bytes.copyWithin(start + 1, start, out.length - 1)[start] = GUARD;
  }
  if (guarded || isQuoted || (out.length > start && needsQuotes(out, start, separator)))
    quoteFrom(out, start);
}

function keyWriter({ keys }: WritableGraph, separator: number, guards: boolean): KeyWriter {
  return (position, out) => {
    const start = out.length;
    keys.appendKey(position, out);
    if (keys.type === 'text') protect(out, start, separator, guards, isHeading(out, start));
  };
}

function hasFormulas(keys: KeyList): boolean {
  const key = new ByteBuffer();
  for (let position = 0; keys.type === 'text' && position < keys.count; position++) {
    key.length = 0;
    keys.appendKey(position, key);
    if (looksLikeFormula(key.bytes, 0, key.length)) return true;
  }
  return false;
}

const sourceName = (graph: WritableGraph): string =>
  needsTextKeyMark(graph) ? TEXT_KEY_MARKS.table : 'source';

/** Integer ids go bare, as most tools expect. Text gets a header, so that no first edge can pass for one. */
export function* tsvChunks(graph: WritableGraph): Iterable<Uint8Array> {
  if (!graph.directed) yield encodeKey('# Undirected graph\n');
  if (graph.hasNamedKeys)
    yield encodeKey(`${sourceName(graph)}\ttarget${graph.weighted ? '\tweight' : ''}\n`);
  yield* edgeLines(graph.scanEdges(), keyWriter(graph, TAB, false));
}

export function* csvChunks(graph: WritableGraph, raw: boolean): Iterable<Uint8Array> {
  const { keys } = graph;
  const guards = !raw && hasFormulas(keys);
  yield encodeKey(
    `${guards ? GUARDED_HEADER : `${sourceName(graph)},target`}${graph.weighted ? ',weight' : ''}${graph.directed ? '' : ',type'}\n`,
  );
  const ending = graph.directed ? '\n' : ',Undirected\n';
  yield* edgeLines(graph.scanEdges(), keyWriter(graph, COMMA, guards), { separator: ',', ending });
}

/** A table with a header. In CSV, `guards` keeps texts from running in a spreadsheet, and quotes the first name to say so. */
export function* textTable(
  names: readonly string[],
  rows: Iterable<readonly Cell[]>,
  { format, header, guards }: { format: 'tsv' | 'csv'; header: boolean; guards: boolean },
): Iterable<Uint8Array> {
  const separator = format === 'csv' ? COMMA : TAB;
  const out = new ByteBuffer();
  const append = (row: readonly Cell[], isMarked: boolean): void => {
    for (let column = 0; column < row.length; column++) {
      const [cell, start] = [row[column], out.length];
      if (cell !== undefined) appendText(String(cell), out);
      if (typeof cell === 'string') protect(out, start, separator, guards, isMarked && column === 0);
      out.push(column === row.length - 1 ? LF : separator);
    }
  };
  if (header) append(names, guards);
  for (const row of rows) {
    append(row, false);
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}

export function isFormula(cell: Cell): boolean {
  if (typeof cell !== 'string' || !/^[^a-z\d]/i.test(cell)) return false;
  const bytes = encodeKey(cell);
  return looksLikeFormula(bytes, 0, bytes.length);
}
