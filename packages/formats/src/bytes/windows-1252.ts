/** Telling UTF-8 from Windows-1252, and converting the second. */
import type { ByteBuffer } from '@k2graph/storage';
import { encodeKey, sequenceLength } from '@k2graph/succinct';

export const UTF_8 = 'utf-8';

export const WINDOWS_1252 = 'windows-1252';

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
  encodeKey(index < 32 ? WINDOWS_1252_HIGH[index] : String.fromCharCode(128 + index)),
);

export function appendWindows1252(bytes: Uint8Array, start: number, end: number, out: ByteBuffer): void {
  for (let at = start; at < end; at++) {
    if (bytes[at] < 0x80) out.push(bytes[at]);
    else out.append(HIGH_BYTES[bytes[at] - 0x80]);
  }
}
