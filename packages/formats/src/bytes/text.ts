import { decodeKey } from '@k2graph/succinct';
import { EndOfPreview, type ByteStream } from './decompress.js';

/** Small pieces keep few tokens alive at once, and a syntax error near its text. */
const PIECE_BYTES = 1 << 14;

/** The length of `bytes` without a character, or a short word, that may go on in the next piece. */
function wholeWords(bytes: Uint8Array): number {
  let end = bytes.length;
  for (let back = 1; back <= Math.min(3, end) && bytes[end - back] >= 0x80; back++)
    if (bytes[end - back] >= 0xc0) return end - back;
  while (end > Math.max(0, bytes.length - 12) && /[A-Za-z-]/.test(String.fromCharCode(bytes[end - 1]))) end--;
  return end;
}

/** Gives `visit` a stream as text, in pieces. Bytes that are not UTF-8 are escaped as in keys. False if a preview ended it. */
export async function forEachText(stream: ByteStream, visit: (text: string) => void): Promise<boolean> {
  let held = Buffer.alloc(0);
  try {
    for await (const chunk of stream) {
      for (let at = 0; at < chunk.length; at += PIECE_BYTES) {
        const piece = Buffer.concat([held, chunk.subarray(at, at + PIECE_BYTES)]);
        held = piece.subarray(wholeWords(piece));
        visit(decodeKey(piece.subarray(0, piece.length - held.length)));
      }
    }
  } catch (error) {
    if (error instanceof EndOfPreview) return false;
    throw error;
  }
  visit(decodeKey(held));
  return true;
}
