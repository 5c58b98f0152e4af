import { ATTRIBUTE_SECTIONS, KEY_SECTIONS, RECORD_SECTIONS, type SectionKind } from '@k2graph/graph';
import type { Range } from '@k2graph/k2';
import { checksumOf, fileSystem, readFully, withFile, writeRegion } from '@k2graph/storage';
import type { IndexReport } from '../report.js';
import { bytesOf, StoredFile, type StoredSections } from '../store/sections.js';
import type { StepContext } from './step.js';

/** A file in which several tasks put an index together, a share each. */
export interface Assembly {
  readonly path: string;
  readonly shares: number;
}

export interface WriteJob {
  readonly sections: StoredSections;
  /** If they are packed, what they took before. */
  readonly unpackedBytes?: number;
  readonly path?: string;
  /** With the checksum of each share. */
  readonly assembly?: Assembly & { readonly checksums: readonly number[] };
}

export interface WrittenIndex {
  readonly bytes: number;
  /** Of the sections that name the nodes. */
  readonly keyBytes: number;
  /** With the records. */
  readonly attributeBytes: number;
  /** The index itself, if it went to no file. */
  readonly content?: Uint8Array;
}

const CHUNK_BYTES = 1 << 23;
/** Shares start at multiples of this, since two hosts that write to one block of a shared file may undo each other. */
const ALIGNMENT = 1 << 20;

function shareOf({ size }: StoredFile, share: number, shares: number): Range {
  const bound = (at: number): number =>
    Math.min(size, ALIGNMENT * Math.ceil((Math.ceil(size / ALIGNMENT) * at) / shares));
  return [bound(share), bound(share + 1)];
}

/** `passed` is given each part that has been copied, and where it ends. */
function copyRange(
  file: StoredFile,
  [start, end]: Range,
  descriptor: number,
  passed?: (part: Uint8Array, end: number) => void,
): void {
  const chunk = new Uint8Array(Math.min(end - start, CHUNK_BYTES));
  for (let position = start; position < end; position += chunk.length) {
    const part = chunk.subarray(0, end - position);
    file.fill(part, position);
    writeRegion(descriptor, part, position);
    passed?.(part, position + part.length);
  }
}

/** Undefined if the file ends first. */
function checksumIn(descriptor: number, [start, end]: Range): number | undefined {
  // Small enough to stay in the processor's cache between the read and the checksum.
  const chunk = new Uint8Array(Math.min(end - start, 1 << 19));
  let checksum = 0;
  for (let position = start; position < end; position += chunk.length) {
    const part = chunk.subarray(0, end - position);
    if (!readFully(descriptor, part, position)) return undefined;
    checksum = checksumOf(part, checksum);
  }
  return checksum;
}

/** Returns the share's checksum. A task that runs twice writes the same bytes twice. */
export function assembleShare(
  {
    sections,
    unpackedBytes,
    assembly,
    share,
  }: Omit<WriteJob, 'assembly'> & { assembly: Assembly; share: number },
  { advance }: StepContext,
): number {
  const file = new StoredFile(sections, unpackedBytes);
  const { O_CREAT, O_WRONLY } = fileSystem().constants;
  let checksum = 0;
  withFile(assembly.path, O_CREAT | O_WRONLY, (descriptor) => {
    copyRange(
      file,
      shareOf(file, share, assembly.shares),
      descriptor,
      (part) => (checksum = checksumOf(part, checksum)),
    );
    fileSystem().fsyncSync(descriptor);
  });
  advance(1);
  return checksum;
}

/** False if the file has gone, or lies on another file system. */
function move(from: string, to: string): boolean {
  try {
    fileSystem().renameSync(from, to);
    return true;
  } catch {
    return false;
  }
}

/** Writes the index to a file or, without a path, into memory. It takes the sound shares of an assembly. */
export function writeIndex(
  { sections, unpackedBytes, path, assembly }: WriteJob,
  { store }: StepContext,
): WrittenIndex {
  const file = new StoredFile(sections, unpackedBytes);
  const sizeOf = (kinds: readonly SectionKind[]): number => bytesOf(kinds.map(({ name }) => sections[name]));
  const sizes = {
    bytes: file.size,
    keyBytes: sizeOf(KEY_SECTIONS),
    attributeBytes: sizeOf([...ATTRIBUTE_SECTIONS, ...RECORD_SECTIONS]),
  };
  if (path === undefined) {
    const content = new Uint8Array(file.size);
    file.fill(content, 0);
    return { ...sizes, content };
  }
  if (assembly && move(assembly.path, path)) {
    withFile(path, 'r+', (descriptor) => {
      for (let share = 0; share < assembly.shares; share++) {
        const range = shareOf(file, share, assembly.shares);
        if (checksumIn(descriptor, range) !== assembly.checksums[share]) copyRange(file, range, descriptor);
      }
      fileSystem().ftruncateSync(descriptor, file.size);
    });
    return sizes;
  }
  // A mapping may be written from those at the same time.
  const ofKeys = new Set(KEY_SECTIONS.flatMap(({ name }) => sections[name]?.batches ?? []));
  withFile(path, 'w', (descriptor) =>
    copyRange(file, [0, file.size], descriptor, (_, offset) => {
      for (const batch of file.takeBatchesBefore(offset)) if (!ofKeys.has(batch)) store.release(batch.blob);
    }),
  );
  return sizes;
}

/** What a report says of an index's size. */
export function sizesOf(
  { keyBytes, attributeBytes, ...written }: WrittenIndex,
  edges: number,
): Pick<IndexReport, 'bytes' | 'bitsPerEdge' | 'graphBitsPerEdge' | 'keyBitsPerEdge'> &
  Pick<WrittenIndex, 'content'> {
  const bitsOf = (bytes: number): number => (edges > 0 ? (8 * bytes) / edges : 0);
  return {
    ...written,
    bitsPerEdge: bitsOf(written.bytes),
    graphBitsPerEdge: bitsOf(written.bytes - keyBytes - attributeBytes),
    keyBitsPerEdge: bitsOf(keyBytes),
  };
}
