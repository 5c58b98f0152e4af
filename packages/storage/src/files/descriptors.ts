/** Whole reads and writes of open files. */
import { causeOf, OutputError } from '@k2graph/base';
import { fileSystem } from '../builtins.js';
import { slicesOf, type Region } from '../region.js';

export function withFile<T>(path: string, flags: string | number, use: (descriptor: number) => T): T {
  try {
    const descriptor = fileSystem().openSync(path, flags);
    try {
      return use(descriptor);
    } finally {
      fileSystem().closeSync(descriptor);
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
      done += fileSystem().writeSync(descriptor, slice, done, slice.length - done, at + done);
    at += slice.length;
  }
}

/** False if the file ends first. */
export function readFully(descriptor: number, into: Uint8Array, position: number): boolean {
  for (let done = 0, got; done < into.length; done += got) {
    got = fileSystem().readSync(descriptor, into, done, into.length - done, position + done);
    if (got === 0) return false;
  }
  return true;
}
