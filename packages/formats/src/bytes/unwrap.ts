/** Taking off what an input is wrapped in: compression, archives and a Markdown code fence. */
import { Readable } from 'node:stream';
import { checkWebAssembly } from '@k2graph/base';
import { membersOfTar, membersOfZip, type Contents, type Member } from './archives.js';
import { gunzip, StreamError, type ByteStream } from './decompress.js';
import { peek, type Peeked } from './peek.js';
import type { Span } from './spans.js';

/** What an input may be wrapped in, by its first bytes. */
const WRAPPERS = {
  gzip: /^\x1f\x8b/,
  // A parallel zstd starts with a skippable frame.
  zstd: /^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/,
  bzip2: /^BZh\d(1AY&SY|\x17rE8P\x90)/,
  xz: /^\xfd7zXZ\0/,
  zip: /^PK(\x03\x04|\x05\x06)/,
  tar: /^[^]{257}ustar[\0 ]/,
};
type Wrapper = keyof typeof WRAPPERS;

/** Some servers compress a file that already is, and an archive may hold a compressed one. */
const MOST_LAYERS = 4;

function wrapperOf(head: Buffer): Wrapper | undefined {
  const start = head.toString('latin1', 0, 300);
  return (Object.keys(WRAPPERS) as Wrapper[]).find((wrapper) => WRAPPERS[wrapper].test(start));
}

interface Content extends Peeked {
  readonly layers: readonly Wrapper[];
  readonly member?: Member;
  /** Where its bytes lie in a file: as they are, or as gzip. */
  readonly span?: Span;
  readonly gzipSpan?: Span;
}

async function decompressed(wrapper: Wrapper, bytes: ByteStream): Promise<ByteStream> {
  if (wrapper === 'gzip') return gunzip(bytes);
  if (wrapper === 'bzip2') return (await import('./bunzip2.js')).bunzip2(bytes);
  checkWebAssembly(`reading ${wrapper}`);
  return wrapper === 'zstd'
    ? (await import('./unzstd.js')).unzstd(bytes)
    : (await import('./unxz.js')).unxz(bytes);
}

/** A WACZ that was compressed into another is held in memory. */
const MOST_HELD_BYTES = 1 << 28;

/** Something that can be read from its end. */
async function placeOfZip(outer: Content): Promise<Span | Buffer> {
  const isWacz = /\.wacz$/i.test(outer.member?.name ?? '');
  if (outer.span && (isWacz || !outer.member)) return outer.span;
  const [chunks, refusal] = [
    Array<Buffer>(),
    'a zip archive is read from its end, so it must be a file, and not piped or packed again',
  ];
  if (!isWacz) throw new StreamError(refusal);
  let length = 0;
  for await (const chunk of outer.bytes()) {
    if ((length += chunk.length) > MOST_HELD_BYTES) throw new StreamError(refusal);
    chunks.push(Buffer.from(chunk));
  }
  return Buffer.concat(chunks);
}

/** What some bytes hold, under all their wrappers. */
export async function* unwrapped(outer: Content, contents: Contents): AsyncGenerator<Content, void, void> {
  const wrapper = outer.member?.separator ? undefined : wrapperOf(outer.head);
  if (!wrapper) return yield outer;
  const layers = [...outer.layers, wrapper];
  // One xz decoder waits for another to finish.
  if (layers.length > MOST_LAYERS || layers.indexOf('xz') < layers.lastIndexOf('xz'))
    throw new StreamError('it is packed too many times over; unpack it first');
  if (wrapper !== 'zip' && wrapper !== 'tar')
    return yield* unwrapped(
      {
        ...outer,
        ...(await peek(await decompressed(wrapper, outer.bytes()))),
        layers,
        span: undefined,
        gzipSpan: wrapper === 'gzip' ? outer.span : undefined,
      },
      contents,
    );
  let isEmpty = true;
  for await (const member of wrapper === 'tar'
    ? membersOfTar(outer.bytes(), contents)
    : membersOfZip(await placeOfZip(outer), contents)) {
    isEmpty = false;
    yield* unwrapped({ ...(await peek(member.bytes)), layers, member, span: member.span }, contents);
  }
  if (isEmpty)
    throw new StreamError(
      'it holds no file of edges that can be told by its name; unpack it, and give that file',
    );
}

/** The text inside a code fence, if that is all that a short input holds. */
export async function unfenced({ head, headIsAll }: Peeked): Promise<Peeked | undefined> {
  const text = headIsAll && head[0] === 0x60 ? head.toString('latin1').trimEnd() : '';
  const opening = /^```[\w-]* *(\r\n|\r|\n)/.exec(text)?.[0];
  return opening && /[\r\n]```$/.test(text)
    ? peek(Readable.from([head.subarray(opening.length, text.length - 3)]))
    : undefined;
}
