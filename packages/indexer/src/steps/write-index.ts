import { sumOf } from '@k2graph/base';
import { KEY_SECTIONS } from '@k2graph/graph';
import { withFile, writeRegion } from '@k2graph/storage';
import { StoredFile, type StoredSections } from '../store/sections.js';

export interface WrittenIndex {
  readonly bytes: number;
  /** Of the sections that name the nodes. */
  readonly keyBytes: number;
  /** The index itself, if it went to no file. */
  readonly content?: Uint8Array;
}

const CHUNK_BYTES = 1 << 23;

/** Writes the index to a file or, without a path, into memory. */
export function writeIndex({ sections, path }: { sections: StoredSections; path?: string }): WrittenIndex {
  const file = new StoredFile(sections);
  const keyBatches = KEY_SECTIONS.flatMap(({ name }) => sections[name]?.batches ?? []);
  const sizes = { bytes: file.size, keyBytes: sumOf(keyBatches, ({ bytes }) => bytes) };
  const chunk = new Uint8Array(path === undefined ? file.size : Math.min(file.size, CHUNK_BYTES));
  if (path === undefined) {
    file.fill(chunk, 0);
    return { ...sizes, content: chunk };
  }
  withFile(path, 'w', (descriptor) => {
    for (let position = 0; position < file.size; position += chunk.length) {
      const part = chunk.subarray(0, file.size - position);
      file.fill(part, position);
      writeRegion(descriptor, part, position);
    }
  });
  return sizes;
}
