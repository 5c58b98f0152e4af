import { readSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { addAbortSignal, Readable } from 'node:stream';
import { isUint8Array } from 'node:util/types';
import {
  causeOf,
  checkWebAssembly,
  describeValue,
  InputError,
  K2GraphError,
  UsageError,
} from '@k2graph/base';
import type { InputSource } from '../read-options.js';
import { memberOfTar, memberOfZip, type Member } from './archives.js';
import { countLines } from './chunks.js';
import { EndOfPreview, gunzip, StreamError, type ByteStream } from './decompress.js';
import { encodingNamed, markedEncoding, toUtf8 } from './encoding.js';
import type { Span } from './spans.js';
import { UTF_8 } from './windows-1252.js';

/** How much of an input its format, separator and header are decided from. */
const HEAD_BYTES = 1 << 17;
const TAIL_BYTES = 1 << 14;

/** An ordinary file whose bytes are the input's as they stand, so that it can be read at any position. */
export interface PlainFile {
  /** All of it after the first `skip` bytes of the head. */
  spanFrom(skip: number): Span;
  bytesFrom(position: number): ByteStream;
  /** Counts the file as read up to a position. */
  reach(position: number): void;
}

/** An input as UTF-8, whatever its compression and encoding. */
export interface Input {
  readonly name: string;
  readonly path?: string;
  readonly file?: PlainFile;
  /** Of the file, or of the one read from its archive: in lower case, and not that of its compression. */
  readonly extension: string;
  readonly compression?: string;
  readonly member?: Omit<Member, 'bytes'>;
  /** Set if a byte-order mark or the user settled it. Otherwise the keys' bytes will. */
  readonly encoding?: string;
  /** The first bytes, and whether they are all. */
  readonly head: Buffer;
  readonly headIsAll: boolean;
  /** The last bytes of a plain file that is longer than its head. */
  readonly tail?: Buffer;
  /** Everything after the first `skip` bytes of the head. Call it once. */
  bytes(skip?: number): ByteStream;
  close(): void;
}

interface Peeked {
  readonly head: Buffer;
  readonly headIsAll: boolean;
  bytes(skip?: number): ByteStream;
}

/** The head has a fixed size, so no decision depends on how a pipe delivered the bytes. */
async function peek(stream: ByteStream, size: number): Promise<Peeked> {
  const iterator = stream[Symbol.asyncIterator]();
  const chunks: Uint8Array[] = [];
  let ended = false;
  try {
    for (let length = 0; length <= size && !ended;) {
      const next = await iterator.next();
      if (next.done) ended = true;
      else length += chunks[chunks.push(Buffer.from(next.value)) - 1].length;
    }
  } catch (error) {
    if (error instanceof StreamError) error.line = 1 + countLines(Buffer.concat(chunks));
    throw error;
  }
  const taken = Buffer.concat(chunks);
  return {
    head: taken.subarray(0, size),
    headIsAll: ended,
    async *bytes(skip: number = 0): ByteStream {
      yield taken.subarray(skip);
      if (!ended) yield* { [Symbol.asyncIterator]: () => iterator };
    },
  };
}

export const notAnInput = (found: string): UsageError =>
  new UsageError(
    `an input must be a path, or a stream of text or bytes, found ${found}; graphFromEdges takes edges`,
  );

export function nameOf(source: InputSource): string {
  return source === '-' ? 'standard input' : typeof source === 'string' ? source : 'the input stream';
}

/** An error from an input's bytes, with the input's name and, if known, the line reached. */
export function blameInput(error: unknown, name: string, line?: number): unknown {
  if (
    error instanceof K2GraphError ||
    !(error instanceof StreamError || (error instanceof Error && 'syscall' in error))
  ) {
    return error;
  }
  return new InputError(
    error instanceof StreamError ? error.message : `cannot read it: ${causeOf(error)}`,
    name,
    line,
  );
}

export interface InputOptions {
  readonly encoding?: string;
  readonly signal: AbortSignal;
  /** Told the size of each piece read, before decompression. */
  readonly advance: (bytes: number) => void;
}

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

async function unwrap(
  layers: readonly Wrapper[],
  bytes: ByteStream,
  descriptor?: number,
): Promise<ByteStream | Member> {
  const wrapper = layers[layers.length - 1];
  // One xz decoder waits for another to finish.
  if (layers.length > MOST_LAYERS || layers.indexOf('xz') < layers.lastIndexOf('xz'))
    throw new StreamError('it is packed too many times over; unpack it first');
  if (wrapper === 'gzip') return gunzip(bytes);
  if (wrapper === 'zstd' || wrapper === 'xz') checkWebAssembly(`reading ${wrapper}`);
  if (wrapper === 'zstd') return (await import('./unzstd.js')).unzstd(bytes);
  if (wrapper === 'bzip2') return (await import('./bunzip2.js')).bunzip2(bytes);
  if (wrapper === 'xz') return (await import('./unxz.js')).unxz(bytes);
  if (wrapper === 'tar') return memberOfTar(bytes);
  if (descriptor !== undefined && layers.length === 1) return memberOfZip(descriptor);
  throw new StreamError(
    'a zip archive is read from its end, so it must be a file, and not piped or packed again',
  );
}

export const COMPRESSED = /\.(gz|zst|bz2|xz)$/i;

/** Reads a file through one buffer. A pipe has no positions, and takes null. */
async function* fileBytes(handle: FileHandle, start: number | null, signal: AbortSignal): ByteStream {
  const buffer = Buffer.allocUnsafeSlow(1 << 20);
  for (let done = 0; ;) {
    signal.throwIfAborted();
    const { bytesRead } = await handle.read(buffer, 0, buffer.length, start === null ? null : start + done);
    if (bytesRead === 0) return;
    done += bytesRead;
    yield buffer.subarray(0, bytesRead);
  }
}

export async function openInput(source: InputSource, options: InputOptions): Promise<Input> {
  const name = nameOf(source);
  const path = typeof source === 'string' && source !== '-' ? source : undefined;
  const stream =
    source === '-'
      ? process.stdin
      : typeof source === 'string'
        ? undefined
        : source instanceof Readable
          ? source
          : Readable.from(source);
  let handle: FileHandle | undefined;
  let reached = 0;
  const reach = (position: number): void => {
    options.advance(Math.max(0, position - reached));
    reached = Math.max(reached, position);
  };
  async function* counted(start: number | null): AsyncGenerator<Uint8Array, void> {
    const chunks: AsyncIterable<unknown> = stream
      ? addAbortSignal(options.signal, stream)
      : fileBytes((handle ??= await open(name)), start, options.signal);
    let position = start ?? 0;
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
      if (!isUint8Array(bytes)) throw notAnInput(`a stream that gives ${describeValue(chunk)}`);
      reach((position += bytes.length));
      yield bytes;
    }
  }
  const raw = counted(null);
  const close = (): void => {
    stream?.destroy();
    raw.return().catch(() => undefined);
    handle?.close().catch(() => undefined);
  };
  const plainFile = async (headStart: number): Promise<PlainFile | undefined> => {
    const stats = await handle?.stat();
    // Some ordinary files, such as those under /proc, give no size.
    if (!handle || !stats?.isFile() || stats.size < reached) return undefined;
    const descriptor = handle.fd;
    return {
      spanFrom: (skip) => ({ descriptor, start: headStart + skip, end: stats.size }),
      bytesFrom: counted,
      reach,
    };
  };

  try {
    let peeked = await peek(raw, HEAD_BYTES);
    const layers: Wrapper[] = [];
    let member: Member | undefined;
    for (let wrapper; (wrapper = wrapperOf(peeked.head));) {
      layers.push(wrapper);
      const inside = await unwrap(layers, peeked.bytes(), (await plainFile(0))?.spanFrom(0).descriptor);
      if ('name' in inside) member = inside;
      peeked = await peek('name' in inside ? inside.bytes : inside, HEAD_BYTES);
    }
    const compression = layers.length > 0 ? [...new Set(layers)].join(', ') : undefined;
    const encoding =
      options.encoding === undefined ? markedEncoding(peeked.head) : encodingNamed(options.encoding);
    const isConverted = encoding !== undefined && encoding !== UTF_8;
    const markBytes = !isConverted && markedEncoding(peeked.head) === UTF_8 ? 3 : 0;
    if (isConverted) peeked = await peek(toUtf8(peeked.bytes(), encoding), HEAD_BYTES);
    else if (markBytes > 0) peeked = await peek(peeked.bytes(markBytes), HEAD_BYTES);
    const file = isConverted || compression !== undefined ? undefined : await plainFile(markBytes);
    const extension =
      /\.([\w-]+)$/.exec((member?.name ?? name).replace(COMPRESSED, ''))?.[1].toLowerCase() ?? '';
    const tail = file && tailOf(file.spanFrom(HEAD_BYTES));
    return { name, path, file, extension, compression, member, encoding, tail, close, ...peeked };
  } catch (error) {
    close();
    throw blameInput(error, name, error instanceof StreamError ? error.line : undefined);
  }
}

function tailOf({ descriptor, start, end }: Span): Buffer | undefined {
  const tail = Buffer.alloc(Math.max(0, Math.min(TAIL_BYTES, end - start)));
  return tail.length > 0
    ? tail.subarray(0, readSync(descriptor, tail, 0, tail.length, end - tail.length))
    : undefined;
}

/** How much of an input a preview reads. */
const PREVIEW_BYTES = 1 << 20;

/** The same input, but its bytes soon end with an `EndOfPreview`. */
export function startOf(input: Input): Input {
  async function* bytes(skip?: number): ByteStream {
    let given = 0;
    for await (const chunk of input.bytes(skip)) {
      yield chunk;
      if ((given += chunk.length) >= PREVIEW_BYTES) throw new EndOfPreview();
    }
  }
  return { ...input, bytes };
}
