import { open, type FileHandle } from 'node:fs/promises';
import { addAbortSignal, Readable } from 'node:stream';
import { causeOf, InputError, K2GraphError } from '@k2graph/base';
import type { InputSource } from '../read-options.js';
import { countLines } from './chunks.js';
import { gunzip, StreamError, type ByteStream } from './decompress.js';
import { encodingNamed, markedEncoding, toUtf8 } from './encoding.js';
import type { Span } from './spans.js';
import { UTF_8 } from './windows-1252.js';

/** How much of an input its format, separator and header are decided from. */
const HEAD_BYTES = 1 << 17;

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
  readonly compression?: string;
  /** Set if a byte-order mark or the user settled it. Otherwise the keys' bytes will. */
  readonly encoding?: string;
  /** The first bytes, and whether they are all. */
  readonly head: Buffer;
  readonly headIsAll: boolean;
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

function compressionOf(head: Buffer): 'gzip' | 'zstd' | undefined {
  const magic = head.toString('hex', 0, 4);
  // A parallel zstd starts with a skippable frame.
  return magic.startsWith('1f8b') ? 'gzip' : /^(28b52ffd|5.2a4d18)$/.test(magic) ? 'zstd' : undefined;
}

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
    const chunks: AsyncIterable<Uint8Array | string> = stream
      ? addAbortSignal(options.signal, stream)
      : fileBytes((handle ??= await open(name)), start, options.signal);
    let position = start ?? 0;
    for await (const chunk of chunks) {
      const bytes = typeof chunk === 'string' ? Buffer.from(chunk) : chunk;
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
    let compression: string | undefined;
    // Twice, because some servers compress a file that already is.
    for (let layer = 0, kind; layer < 2 && (kind = compressionOf(peeked.head)); layer++) {
      compression = kind;
      const decompress = kind === 'gzip' ? gunzip : (await import('./unzstd.js')).unzstd;
      peeked = await peek(decompress(peeked.bytes()), HEAD_BYTES);
    }
    const encoding =
      options.encoding === undefined ? markedEncoding(peeked.head) : encodingNamed(options.encoding);
    const isConverted = encoding !== undefined && encoding !== UTF_8;
    const markBytes = !isConverted && markedEncoding(peeked.head) === UTF_8 ? 3 : 0;
    if (isConverted) peeked = await peek(toUtf8(peeked.bytes(), encoding), HEAD_BYTES);
    else if (markBytes > 0) peeked = await peek(peeked.bytes(markBytes), HEAD_BYTES);
    const file = isConverted || compression !== undefined ? undefined : await plainFile(markBytes);
    return { name, path, file, compression, encoding, close, ...peeked };
  } catch (error) {
    close();
    throw blameInput(error, name, error instanceof StreamError ? error.line : undefined);
  }
}
