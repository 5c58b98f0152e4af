/** The container of format 1: a table of sections, each in one stretch of bytes. */

import {
  checkFormat,
  checksumOf,
  HEADER_BYTES,
  MemorySource,
  NAME_BYTES,
  readFront,
  sectionName,
  viewOf,
  type Header,
  type Region,
  type SectionSummary,
} from '@k2graph/storage';

const ENTRY_BYTES = 40;

export interface WholeSection extends SectionSummary {
  readonly region: Region;
}

/** Finds the sections of a file that is in memory. It checks the header's checksum, but not theirs. */
export function readWholeSections(file: Region, { extent: count }: Header): WholeSection[] {
  checkFormat(count < 1024, 'its header is not valid');
  const front = readFront(new MemorySource(file), ENTRY_BYTES * count);
  const view = viewOf(front);
  const sections: WholeSection[] = [];
  let offset = front.length;
  for (let at = HEADER_BYTES; at < front.length; at += ENTRY_BYTES) {
    const name = sectionName(front.subarray(at, at + NAME_BYTES), sections);
    const bytes = Number(view.getBigUint64(at + 32, true));
    checkFormat(
      Number(view.getBigUint64(at + 24, true)) === offset && bytes % 8 === 0,
      `entry ${sections.length} of its section table is not valid`,
    );
    const region = { buffer: file.buffer, byteOffset: file.byteOffset + offset, byteLength: bytes };
    sections.push({
      name,
      required: (view.getUint32(at + 16, true) & 1) === 1,
      bytes,
      region,
      checkChecksums: () =>
        checkFormat(
          checksumOf(region) === view.getUint32(at + 20, true),
          `section "${name}" fails its checksum`,
        ),
    });
    offset += bytes;
  }
  checkFormat(offset === file.byteLength, 'its sections do not add up to its length');
  return sections;
}
