import { flag, quote, UsageError } from '@k2graph/base';
import { ByteBuffer } from '@k2graph/storage';
import { StreamError, type ByteStream } from './decompress.js';
import { appendWindows1252, UTF_8, WINDOWS_1252 } from './windows-1252.js';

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
        `the text that follows is not valid ${encoding}; name its encoding with ${flag('encoding')}`,
      );
    }
  };
  for await (const chunk of bytes) yield decode(chunk);
  yield decode();
}
