/** Lines as bytes. Keys never become strings here, so they come out exactly as they went in. */
import { ByteBuffer } from '@k2graph/storage';
import { appendInteger, encodeKey } from '@k2graph/succinct';
import { QUOTE } from './characters.js';

export const CHUNK_BYTES = 1 << 16;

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
