/** Where results wait between the stages of a build: in shared memory up to a limit, and then on disk. */
import { closeSync, existsSync, openSync, rmSync, writeSync } from 'node:fs';
import { join } from 'node:path';
import { LayoutReader, type Region, type Storable } from '@k2graph/succinct';
import { allocate, toRegions, totalBytes, type ArrayType } from '@k2graph/succinct/internal';
import { causeOf, InputError, OutputError } from '../errors.js';
import { slicesOf } from '../file/checksum.js';
import { workbench } from '../file/kernels.js';
import { copyBytes } from '../threads/copy-bytes.js';
import { BrokenSeal, readFully, sealedReader } from './sealed-file.js';

interface MemoryBlob {
  readonly bytes: number;
  /** End to end, and perhaps with room to spare. */
  readonly parts: readonly SharedArrayBuffer[];
}

interface FileBlob {
  readonly bytes: number;
  readonly path: string;
  /** Set if another task wrote it; see sealed-file.ts. */
  readonly seal?: number;
}

/** Bytes that any thread can read. It is plain data, so it travels in jobs and results. */
export type Blob = MemoryBlob | FileBlob;

/** A finished structure in its stored form. It is part of the index, so it does not count against the budget. */
export type Stored = readonly Region[] | FileBlob;

/** Indices into the counters that all threads share. */
const [HELD, SPILLED, PROGRESS] = [0, 1, 2];

export interface StoreSettings {
  readonly folder: string;
  readonly limit: number;
  /** False where finished structures must outlive the process, as in a staged build. */
  readonly keepsInMemory: boolean;
  readonly counters: BigInt64Array;
}

export function storeSettings(folder: string, limit: number): StoreSettings {
  return { folder, limit, keepsInMemory: true, counters: new BigInt64Array(new SharedArrayBuffer(24)) };
}

export function withFile<T>(path: string, flags: string, use: (descriptor: number) => T): T {
  try {
    const descriptor = openSync(path, flags);
    try {
      return use(descriptor);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new OutputError(`cannot ${flags === 'r' ? 'read back' : 'write'} ${path}: ${causeOf(error)}`);
  }
}

export function writeRegion(descriptor: number, region: Region, position: number): void {
  let at = position;
  for (const slice of slicesOf(region)) {
    for (let done = 0; done < slice.length;)
      done += writeSync(descriptor, slice, done, slice.length - done, at + done);
    at += slice.length;
  }
}

export class Store {
  constructor(readonly settings: StoreSettings) {}

  get spilledBytes(): number {
    return Number(Atomics.load(this.settings.counters, SPILLED));
  }

  /** The work done in the current stage, by all threads. */
  get progress(): number {
    return Number(Atomics.load(this.settings.counters, PROGRESS));
  }

  advance(amount: number): void {
    Atomics.add(this.settings.counters, PROGRESS, BigInt(amount));
  }

  /** Room to fill with `writeBlob`. Memory is never counted as free again: only the collector knows when it is. */
  reserve(bytes: number): Blob {
    const { counters, limit, folder } = this.settings;
    if (Number(Atomics.add(counters, HELD, BigInt(bytes))) + bytes < limit) {
      return { bytes, parts: [new SharedArrayBuffer(bytes)] };
    }
    Atomics.add(counters, SPILLED, BigInt(bytes));
    const path = join(folder, crypto.randomUUID());
    withFile(path, 'wx', () => undefined);
    return { bytes, path };
  }

  /** A copy of the arrays, end to end. */
  put(...arrays: Region[]): Blob {
    const blob = this.reserve(totalBytes(arrays));
    writeBlob(blob, 0, ...arrays);
    return blob;
  }

  /** `put`, but in the memory of blobs that nothing will read again, if they have enough of it. */
  putOver(spent: readonly (Blob | undefined)[], array: Region): Blob {
    const parts = spent.flatMap((blob) => (blob && 'parts' in blob ? blob.parts : []));
    if (parts.reduce((sum, part) => sum + part.byteLength, 0) < array.byteLength) return this.put(array);
    const blob = { bytes: array.byteLength, parts };
    writeBlob(blob, 0, array);
    return blob;
  }

  keep(structure: Storable): Stored {
    const regions = toRegions(structure);
    return this.settings.keepsInMemory ? regions : (this.put(...regions) as FileBlob);
  }

  /** Frees the disk space of blobs that nothing will read again. */
  release(...blobs: (Blob | undefined)[]): void {
    for (const blob of blobs)
      if (blob && 'path' in blob && blob.seal === undefined) rmSync(blob.path, { force: true });
  }
}

/** Lays `slice` over a blob from the offset `at`, and gives `visit` each pair of stretches that coincide. */
function overlay(
  { parts }: MemoryBlob,
  slice: Uint8Array,
  at: number,
  visit: (ofSlice: Uint8Array, ofBlob: Uint8Array) => void,
): void {
  let start = 0;
  for (const part of parts) {
    const [from, to] = [Math.max(start, at), Math.min(start + part.byteLength, at + slice.length)];
    if (from < to) visit(slice.subarray(from - at, to - at), new Uint8Array(part, from - start, to - from));
    start += part.byteLength;
  }
}

export function writeBlob(blob: Blob, offset: number, ...arrays: Region[]): void {
  const writeAll = (write: (slice: Uint8Array, at: number) => void): void => {
    let at = offset;
    for (const slice of arrays.flatMap((array) => [...slicesOf(array)])) {
      write(slice, at);
      at += slice.length;
    }
  };
  if ('parts' in blob)
    writeAll((slice, at) => {
      overlay(blob, slice, at, copyBytes);
    });
  else
    withFile(blob.path, 'r+', (descriptor) => {
      writeAll((slice, at) => {
        writeRegion(descriptor, slice, at);
      });
    });
}

/** Lends `use` a function that fills an array from a byte offset, with the file opened once. */
export function withBlob<T>(blob: Blob, use: (read: (offset: number, into: Region) => void) => T): T {
  const reader =
    (fill: (slice: Uint8Array, at: number) => void) =>
    (offset: number, into: Region): void => {
      let at = offset;
      for (const slice of slicesOf(into)) {
        fill(slice, at);
        at += slice.length;
      }
    };
  if ('parts' in blob)
    return use(
      reader((slice, at) => {
        overlay(blob, slice, at, (ofSlice, ofBlob) => {
          copyBytes(ofBlob, ofSlice);
        });
      }),
    );
  const { path, bytes, seal } = blob;
  const readPlainly =
    (descriptor: number) =>
    (slice: Uint8Array, at: number): void => {
      if (!readFully(descriptor, slice, at))
        throw new OutputError(`the temporary file ${path} is shorter than when it was written`);
    };
  try {
    if (seal !== undefined && !existsSync(path)) throw new BrokenSeal();
    return withFile(path, 'r', (descriptor) =>
      use(reader(seal === undefined ? readPlainly(descriptor) : sealedReader(descriptor, bytes, seal))),
    );
  } catch (error) {
    throw error instanceof BrokenSeal ? new InputError(BROKEN_PIECE, path) : error;
  }
}

export const BROKEN_PIECE = 'this piece of the build is missing or damaged';

/** Whether all of a sealed blob is as it was written. */
export function checkBlob(blob: Blob): boolean {
  const part = new Uint8Array(Math.min(blob.bytes, 1 << 22));
  try {
    withBlob(blob, (read) => {
      for (let at = 0; at < blob.bytes; at += part.length) read(at, part.subarray(0, blob.bytes - at));
    });
    return true;
  } catch {
    return false;
  }
}

export function readBlob(blob: Blob, offset: number, into: Region): void {
  withBlob(blob, (read) => {
    read(offset, into);
  });
}

/** Part of a blob as an array, which must not be changed: it may be the blob's own memory. */
export function viewBlob<T extends Region>(
  blob: Blob,
  type: ArrayType<T>,
  offset: number = 0,
  length: number = (blob.bytes - offset) / type.BYTES_PER_ELEMENT,
): T {
  if ('parts' in blob && blob.parts.length === 1) return new type(blob.parts[0], offset, length);
  const array = new type(new ArrayBuffer(length * type.BYTES_PER_ELEMENT), 0, length);
  readBlob(blob, offset, array);
  return array;
}

export function regionsOf(stored: Stored): readonly Region[] {
  if (!('path' in stored)) return stored;
  const loaded = allocate(Float64Array, stored.bytes / 8);
  readBlob(stored, 0, loaded);
  return [loaded];
}

export function readerOf(stored: Stored): LayoutReader {
  return new LayoutReader(regionsOf(stored));
}

/** An array of leftovers that this thread reuses from job to job. */
export function scratch<T>(name: string, type: ArrayType<T>, length: number): T {
  return workbench().array(name, type, length);
}
