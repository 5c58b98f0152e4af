import { causeOf, IndexError, UsageError } from '@k2graph/base';
import { fileSystem } from '../builtins.js';
import type { ByteStore } from '../pages/page-cache.js';
import { readFully } from './descriptors.js';

/** An open file, as data that other threads of the process can use too. */
export interface FileHandle {
  readonly name: string;
  readonly descriptor: number;
  readonly size: number;
  /** Set to 1 on closing, after which the descriptor may be another file's. */
  readonly closed: Int32Array;
}

export const unreadable = (name: string, error: unknown): IndexError =>
  new IndexError(`cannot read ${name}: ${causeOf(error)}`, { cause: error });

/** An index on disk. It holds the file open, so replacing that changes nothing for it. */
export class FileStore implements ByteStore {
  readonly size: number;

  constructor(readonly handle: FileHandle) {
    this.size = handle.size;
  }

  static open(path: string | URL): FileStore {
    const name = String(path);
    let descriptor: number | undefined;
    try {
      descriptor = fileSystem().openSync(path, 'r');
      const stats = fileSystem().fstatSync(descriptor);
      if (stats.isFIFO() || stats.isSocket()) throw new Error('it is a pipe, and an index must be a file');
      return new FileStore({
        name,
        descriptor,
        size: stats.size,
        closed: new Int32Array(new SharedArrayBuffer(4)),
      });
    } catch (error) {
      if (descriptor !== undefined) fileSystem().closeSync(descriptor);
      throw unreadable(
        name,
        /^https?:\/\//i.test(name) ? new Error('it is a URL, which openRemoteGraph opens') : error,
      );
    }
  }

  fill(into: Uint8Array, offset: number): void {
    const { name, descriptor, closed } = this.handle;
    if (Atomics.load(closed, 0) === 1) throw new UsageError(`${name} is closed`);
    let isWhole: boolean;
    try {
      isWhole = readFully(descriptor, into, offset);
    } catch (error) {
      throw unreadable(name, error);
    }
    if (!isWhole) throw new IndexError(`${name} became shorter while it was open`);
  }

  close(): void {
    const { descriptor, closed } = this.handle;
    if (Atomics.exchange(closed, 0, 1) === 0) fileSystem().closeSync(descriptor);
  }
}
