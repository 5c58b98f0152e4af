import { createWriteStream } from 'node:fs';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { causeOf, describeValue, OutputError, UsageError } from '@k2graph/base';
import type { Chunks } from '../rows/write-rows.js';

/** A path, or a function that takes the bytes. */
export type ExportOutput = string | ((bytes: Uint8Array) => void | Promise<void>);

/** Streams chunks to a file or a function. */
export async function writeChunks(
  chunks: Chunks,
  output: ExportOutput,
  gzip: boolean,
  signal?: AbortSignal,
): Promise<void> {
  if (typeof output !== 'string' && typeof output !== 'function')
    throw new UsageError(`the output must be a path or a function, found ${describeValue(output)}`);
  const sink =
    typeof output === 'string'
      ? createWriteStream(output)
      : async (source: Chunks): Promise<void> => {
          for await (const chunk of source)
            await output(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
        };
  const source = Readable.from(chunks, { highWaterMark: 1 });
  try {
    await (gzip ? pipeline(source, createGzip(), sink, { signal }) : pipeline(source, sink, { signal }));
  } catch (error) {
    signal?.throwIfAborted();
    const isOurs = typeof output === 'string' && error instanceof Error && 'syscall' in error;
    throw isOurs ? new OutputError(`cannot write ${output}: ${causeOf(error)}`) : error;
  }
}
