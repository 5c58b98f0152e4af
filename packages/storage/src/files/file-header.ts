import { HEADER_BYTES } from '../container/header.js';
import { readFully, withFile } from './descriptors.js';

/** The header of an index on disk, as text. Its checksum covers all the others, so it tells one index from another. */
export function headerOfFile(path: string): string {
  const header = new Uint8Array(HEADER_BYTES);
  withFile(path, 'r', (descriptor) => readFully(descriptor, header, 0));
  return header.join();
}
