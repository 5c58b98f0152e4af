import { crc32 } from 'node:zlib';
import { checksumOf } from '../../file/checksum.js';
import { encodeHeader, headerBytes, type SectionEntry } from '../../file/container.js';
import { SECTION_IS_REQUIRED, type SectionName } from '../../file/sections.js';
import { regionsOf, withFile, writeRegion, type Stored } from '../store.js';

/** Each section as its parts, end to end. */
export type SectionParts = Partial<Record<SectionName, readonly Stored[]>>;

/** Writes the file, and returns its size. */
export function writeIndex({ sections, path }: { sections: SectionParts; path: string }): number {
  const names = (Object.keys(SECTION_IS_REQUIRED) as SectionName[]).filter((name) => sections[name]);
  return withFile(path, 'w', (descriptor) => {
    let position = headerBytes(names.length);
    const entries = names.map((name): SectionEntry => {
      const start = position;
      let checksum = 0;
      for (const part of sections[name] ?? []) {
        for (const region of regionsOf(part)) {
          writeRegion(descriptor, region, position);
          checksum = checksumOf(region, crc32, checksum);
          position += region.byteLength;
        }
      }
      return { name, required: SECTION_IS_REQUIRED[name], checksum, bytes: position - start };
    });
    writeRegion(descriptor, encodeHeader(entries), 0);
    return position;
  });
}
