import { ByteBuffer } from '@k2graph/succinct/internal';
import { quote, UsageError } from '../../errors.js';
import { sequenceLength } from '../../keys/key-text.js';
import { StreamError, type ByteStream } from './decompress.js';

export const UTF_8 = 'utf-8';
export const WINDOWS_1252 = 'windows-1252';

/** The standard name of a character set. */
export function encodingNamed(label: string): string {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new UsageError(
      `the encoding ${quote(label)} is not known; try a name such as windows-1251 or shift_jis`,
    );
  }
}

/** The encoding that a byte-order mark declares, or that zeros in every other byte give away. */
export function markedEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf) return UTF_8;
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const sample = head.subarray(0, 256);
  const isAscii = (parity: number): boolean =>
    sample.filter((byte, at) => (at % 2 === parity ? byte >= 9 && byte < 127 : byte === 0)).length >
    0.9 * sample.length;
  if (sample.length < 6 || sample.some((byte) => byte > 0 && byte < 9)) return undefined;
  return isAscii(0) ? 'utf-16le' : isAscii(1) ? 'utf-16be' : undefined;
}

export async function* toUtf8(bytes: ByteStream, encoding: string): ByteStream {
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): Uint8Array => {
    if (encoding === WINDOWS_1252) {
      const out = new ByteBuffer();
      if (chunk) appendWindows1252(chunk, 0, chunk.length, out);
      return out.view();
    }
    try {
      return Buffer.from(decoder.decode(chunk, { stream: chunk !== undefined }));
    } catch {
      throw new StreamError(
        `the text that follows is not valid ${encoding}; name its encoding with --encoding`,
      );
    }
  };
  for await (const chunk of bytes) yield decode(chunk);
  yield decode();
}

export interface Utf8Evidence {
  /** Some character is validly encoded in several bytes. */
  readonly multibyte: boolean;
  readonly invalid: boolean;
}

/** Looks at strings that lie end to end; a character may not span two. */
export function utf8Evidence(bytes: Uint8Array, offsets: Uint32Array, count: number): Utf8Evidence {
  let multibyte = false;
  let invalid = false;
  for (let name = 0; name < count; name++) {
    for (let at = offsets[name], end = offsets[name + 1]; at < end; at++) {
      if (bytes[at] < 0x80) continue;
      const length = sequenceLength(bytes, at, end);
      if (length === 0) invalid = true;
      else {
        multibyte = true;
        at += length - 1;
      }
    }
  }
  return { multibyte, invalid };
}

/** Bytes 0x80 to 0x9F. TextDecoder is no use here: some releases of Node decode this set as Latin-1. */
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const HIGH_BYTES = Array.from({ length: 128 }, (_, index) =>
  Buffer.from(index < 32 ? WINDOWS_1252_HIGH[index] : String.fromCharCode(128 + index)),
);

export function appendWindows1252(bytes: Uint8Array, start: number, end: number, out: ByteBuffer): void {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x80) out.push(bytes[at]);
    else out.append(HIGH_BYTES[bytes[at] - 0x80]);
  }
}
