import { readSync } from 'node:fs';
import { open, type FileHandle } from 'node:fs/promises';
import { unescape } from 'node:querystring';
import { addAbortSignal, Readable } from 'node:stream';
import { isUint8Array } from 'node:util/types';
import { causeOf, quote, describeValue, InputError, K2GraphError, UsageError } from '@k2graph/base';
import type { InputSource } from '../read-options.js';
import { archiveFormatOf } from '../web/framing.js';
import { Contents } from './archives.js';
import { EndOfPreview, StreamError, type ByteStream } from './decompress.js';
import { encodingNamed, markedEncoding, toUtf8 } from './encoding.js';
import { HEAD_BYTES, peek } from './peek.js';
import type { Span } from './spans.js';
import { unfenced, unwrapped } from './unwrap.js';
import type { SheetChoice } from './workbook.js';

const TAIL_BYTES = 1 << 14;

/** An ordinary file whose bytes are the input's as they stand, so that it can be read at any position. */
export interface PlainFile {
  /** All of it after the first `skip` bytes of the head. */
  spanFrom(skip: number): Span;
  bytesFrom(position: number): ByteStream;
  /** Counts the file as read up to a position. */
  reach(position: number): void;
}

/** The columns and values of the `column=value` folders that a file lies in, as Spark and Hive write them. */
export type Partition = readonly (readonly [name: string, value: string])[];

/** An input as UTF-8, whatever its compression and encoding. */
export interface Input {
  readonly name: string;
  readonly path?: string;
  readonly file?: PlainFile;
  /** Where its bytes lie in a file as gzip, so that a reader can unpack members by themselves. */
  readonly gzip?: { readonly span: Span; readonly reach: PlainFile['reach'] };
  /** Of the file, or of the one read from its archive: in lower case, and not that of its compression. */
  readonly extension: string;
  readonly compression?: string;
  /** Its name in an archive or a workbook, and the files about nodes that were passed over and not yet reported. */
  readonly member?: string;
  readonly passedOver: string[];
  readonly separator?: string;
  /** All those of its workbook. */
  readonly sheets?: readonly string[];
  readonly partition: Partition;
  /** Set if a byte-order mark or the user named it. */
  readonly encoding?: string;
  /** The first bytes, and whether they are all. */
  readonly head: Buffer;
  readonly headIsAll: boolean;
  /** The last bytes of a plain file that is longer than its head. */
  readonly tail?: Buffer;
  /** Everything after the first `skip` bytes of the head. Call it once. */
  bytes(skip?: number): ByteStream;
}

export const notAnInput = (found: string): UsageError =>
  new UsageError(`an input must be a path, a stream of text or bytes, or some edges, found ${found}`);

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

export interface InputOptions extends Partial<SheetChoice> {
  readonly encoding?: string;
  readonly signal: AbortSignal;
  /** Told the size of each piece read, before decompression. */
  readonly advance: (bytes: number) => void;
}

function partitionOf(path: string): Partition {
  const parts = path
    .split(/[/\\]/)
    .slice(0, -1)
    .flatMap((folder) =>
      /^[^=]+=/.test(folder) ? [folder.split(/=(.*)/s, 2).map((part) => unescape(part))] : [],
    );
  return [
    ...new Map(parts.map(([name, value]) => [name, value === '__HIVE_DEFAULT_PARTITION__' ? '' : value])),
  ];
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

/** The file, or each part of an archive. One must be read before the next is asked for. */
export async function* openInputs(source: InputSource, options: InputOptions): AsyncIterable<Input> {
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
    const outer = { ...(await peek(raw)), layers: [], span: (await plainFile(0))?.spanFrom(0) };
    const contents = new Contents({ of: options.of ?? 'edges', sheet: options.sheet });
    let isFirst = true;
    for await (const { layers, member, span: _, gzipSpan, ...content } of unwrapped(outer, contents)) {
      const marked = await markedEncoding(content.head);
      const encoding = member?.separator
        ? 'utf-8'
        : options.encoding === undefined || archiveFormatOf(content.head)
          ? marked
          : encodingNamed(options.encoding);
      const isConverted = encoding !== undefined && encoding !== 'utf-8';
      const markBytes = !isConverted && marked === 'utf-8' ? 3 : 0;
      const peeked = isConverted
        ? await peek(toUtf8(content.bytes(), encoding))
        : markBytes > 0
          ? await peek(content.bytes(markBytes))
          : content;
      const inFence = await unfenced(peeked);
      const file = isConverted || inFence || layers.length > 0 ? undefined : await plainFile(markBytes);
      yield {
        ...{ path, file, encoding, ...(inFence ?? peeked) },
        gzip: gzipSpan && !isConverted ? { span: gzipSpan, reach } : undefined,
        name: isFirst || !member ? name : `${name}, in ${quote(member.name)}`,
        extension:
          /\.([\w-]+)$/.exec((member?.name ?? name).replace(COMPRESSED, ''))?.[1].toLowerCase() ?? '',
        compression: member?.separator ? 'xlsx' : [...new Set(layers)].join(', ') || undefined,
        member: member?.name,
        passedOver: contents.passedOver,
        separator: member?.separator,
        sheets: member?.sheets,
        partition: [...partitionOf(path ?? ''), ...partitionOf(member?.name ?? '')],
        tail: file && tailOf(file.spanFrom(HEAD_BYTES)),
      };
      isFirst = false;
    }
  } catch (error) {
    throw blameInput(error, name, error instanceof StreamError ? error.line : undefined);
  } finally {
    stream?.destroy();
    raw.return().catch(() => undefined);
    handle?.close().catch(() => undefined);
  }
}

/** Reads a file that is not about edges, or the one file of an archive. With `isPreview`, others there do not matter. */
export async function withInput<Result>(
  source: InputSource,
  { isPreview, ...options }: Partial<InputOptions> & { readonly isPreview?: boolean },
  read: (input: Input) => Result | Promise<Result>,
): Promise<Result> {
  const [results, names] = [Array<Result>(), Array<string>()];
  const { signal = new AbortController().signal, advance = (): void => undefined } = options;
  for await (const input of openInputs(source, { of: 'nodes', ...options, signal, advance })) {
    if (names.push(quote(input.member ?? '')) > 1)
      throw new InputError(
        `it holds both ${names.join(' and ')}; unpack it, and give the files to read`,
        nameOf(source),
      );
    results.push(await read(input));
    if (isPreview) break;
  }
  return results[0];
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
