/** Text is UTF-8, unless a byte-order mark, an XML declaration or the user says otherwise. */
import { isUtf8 } from 'node:buffer';
import { flag, InputError, quote, UsageError } from '@k2graph/base';
import { StreamError, type ByteStream } from './decompress.js';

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

/** The library takes a while to load, and few files have a byte-order mark. */
export const markedEncoding = async (head: Buffer): Promise<string | undefined> =>
  head[0] >= 0xef
    ? ((await import('@exodus/bytes/encoding-lite.js')).getBOMEncoding(head) ?? undefined)
    : undefined;

/** A document that has been read as ASCII up to its declaration is not UTF-16, whatever that says. */
export function encodingOfXml(head: Buffer): string | undefined {
  const declared = /^<\?xml[^>]*encoding=["'](?!utf-?(?:8|16))([\w-]+)/i.exec(
    head.toString('latin1', 0, 200),
  )?.[1];
  return declared && encodingNamed(declared);
}

/** Node's own decoder takes Windows-1252 for Latin-1 in some releases. */
export async function* toUtf8(bytes: ByteStream, encoding: string): ByteStream {
  const { TextDecoder } = await import('@exodus/bytes/encoding.js');
  const decoder = new TextDecoder(encoding, { fatal: true });
  const decode = (chunk?: Uint8Array): Uint8Array => {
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

interface Sampled {
  readonly name: string;
  readonly encoding?: string;
  readonly head: Buffer;
  readonly headIsAll: boolean;
}

/** Refuses a text whose start is not UTF-8, unless its encoding was named. What a comment says does not matter. */
export function checkUtf8({ name, encoding, head, headIsAll }: Sampled): void {
  if (encoding !== undefined || isUtf8(head) || encodingOfXml(head) !== undefined) return;
  const whole = head.subarray(0, headIsAll ? undefined : head.findLastIndex((byte) => byte < 0x80) + 1);
  const line = whole
    .toString('latin1')
    .split(/\r\n|\r|\n/)
    .findIndex((text) => !/^[#%]+ /.test(text) && !isUtf8(Buffer.from(text, 'latin1')));
  if (line >= 0)
    throw new InputError(
      `it is not UTF-8; name its character set, as in ${flag('encoding', 'windows-1252')}, or keep its bytes as they are with ${flag('encoding', 'utf-8')}`,
      name,
      line + 1,
    );
}
