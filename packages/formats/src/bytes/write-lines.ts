/** Edges as lines of bytes. Keys never become strings here, so they come out exactly as they went in. */
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';
import type { EdgeCursor, KeyList } from '../writable.js';
import { CR, LF, QUOTE, TAB } from './characters.js';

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
export function quoteIfBroken(out: ByteBuffer, start: number): void {
  const { bytes, length } = out;
  for (let at = start; at < length; at++) {
    if (bytes[at] > CR || (bytes[at] !== TAB && bytes[at] !== LF && bytes[at] !== CR)) continue;
    quoteFrom(out, start);
    return;
  }
}

export function plainKeyWriter(keys: KeyList): KeyWriter {
  return (position, out) => {
    const start = out.length;
    keys.appendKey(position, out);
    if (keys.type === 'text') quoteIfBroken(out, start);
  };
}

/** `encodeKey` makes an array, which takes longer than copying a short text. */
export function appendText(text: string, out: ByteBuffer): void {
  out.reserve(text.length);
  const { bytes, length } = out;
  let at = 0;
  for (let unit; at < text.length && (unit = text.charCodeAt(at)) < 0x80; at++) bytes[length + at] = unit;
  if (at === text.length) out.length += at;
  else out.append(encodeKey(text));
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
  else appendText(String(weight), out);
}

/** `source<TAB>target[<TAB>weight]` lines, by source and then target. */
export function* edgeLines(
  scan: EdgeCursor,
  writeKey: KeyWriter,
  style: { readonly separator?: string; readonly ending?: string } = {},
): Iterable<Uint8Array> {
  const separator = style.separator?.charCodeAt(0) ?? TAB;
  const ending = encodeKey(style.ending ?? '\n');
  const out = new ByteBuffer(2 * CHUNK_BYTES);
  const source = new ByteBuffer();
  while (scan.next()) {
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

/** Joins short texts into chunks. */
export function* inChunks(texts: Iterable<string>): Iterable<string> {
  let chunk = '';
  for (const text of texts) {
    if ((chunk += text).length < CHUNK_BYTES) continue;
    yield chunk;
    chunk = '';
  }
  yield chunk;
}
