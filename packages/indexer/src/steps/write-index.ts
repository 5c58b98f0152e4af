import { SECTIONS } from '@k2graph/graph';
import {
  checksumOf,
  encodeHeader,
  headerBytes,
  joinRegions,
  withFile,
  writeRegion,
  type Region,
  type SectionEntry,
} from '@k2graph/storage';
import { regionsOf, type Stored } from '../store/blobs.js';

/** Each section as its parts, end to end, by the name of its kind. */
export type SectionParts = Partial<Record<string, readonly Stored[]>>;

export interface WrittenIndex {
  readonly bytes: number;
  /** The index itself, if it went to no file. */
  readonly content?: Uint8Array;
}

/** Gives `write` the sections in the order of their table and then the header, and returns the size of it all. */
function emit(sections: SectionParts, write: (region: Region, position: number) => void): number {
  const kinds = SECTIONS.filter(({ name }) => sections[name]);
  let position = headerBytes(kinds.length);
  const entries = kinds.map(({ name, required }): SectionEntry => {
    const start = position;
    let checksum = 0;
    for (const part of sections[name] ?? []) {
      for (const region of regionsOf(part)) {
        write(region, position);
        checksum = checksumOf(region, checksum);
        position += region.byteLength;
      }
    }
    return { name, required, checksum, bytes: position - start };
  });
  write(encodeHeader(entries), 0);
  return position;
}

/** Writes the index to a file or, without a path, into memory. */
export function writeIndex({ sections, path }: { sections: SectionParts; path?: string }): WrittenIndex {
  if (path !== undefined)
    return {
      bytes: withFile(path, 'w', (descriptor) =>
        emit(sections, (region, position) => writeRegion(descriptor, region, position)),
      ),
    };
  const body: Region[] = [];
  const bytes = emit(sections, (region, position) =>
    position === 0 ? body.unshift(region) : body.push(region),
  );
  return { bytes, content: joinRegions(body) };
}
