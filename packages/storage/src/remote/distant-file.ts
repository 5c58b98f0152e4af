import { unreadable } from '../files/file-store.js';

/** A half-open range of a file's bytes. */
export type Span = readonly [start: number, end: number];

/** A file that is read by ranges, and with a delay. */
export interface DistantFile {
  readonly name: string;
  readonly size: number;
  /** Exactly those bytes, of the version that was opened. */
  read(span: Span, signal?: AbortSignal): Promise<Uint8Array>;
}

/** The first read of a file takes this much, which has the root and, of a small index, the whole directory. */
export const FRONT_BYTES = 1 << 15;

export function blobFile(blob: Blob & { readonly name?: string }): DistantFile {
  const name = blob.name ?? 'the index';
  return {
    name,
    size: blob.size,
    read: (span) =>
      blob
        .slice(...span)
        .arrayBuffer()
        .then(
          (buffer) => new Uint8Array(buffer),
          (error: unknown) => Promise.reject(unreadable(name, error)),
        ),
  };
}
