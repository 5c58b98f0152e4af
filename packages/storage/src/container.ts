/** The header and section table of an index. docs/file-format.md specifies them. */
import { counted, IndexError } from '@k2graph/base';
import { checksumOf } from './checksum.js';
import { checkFormat } from './format-error.js';
import type { Region } from './region.js';

export const FORMAT_VERSION = 1;
export const MAGIC: readonly number[] = [0x89, 0x4b, 0x32, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
const HEADER_BYTES = 32;
const ENTRY_BYTES = 40;
const NAME_BYTES = 16;
const CHECKSUM_AT = 24;
const REQUIRED = 1;

export interface SectionEntry {
  readonly name: string;
  /** A reader that does not know a required section must refuse the file. */
  readonly required: boolean;
  readonly checksum: number;
  readonly bytes: number;
}

export interface Section extends SectionEntry {
  readonly region: Region;
}

export function headerBytes(sections: number): number {
  return HEADER_BYTES + ENTRY_BYTES * sections;
}

/** The CRC of the header and table, with the CRC's own field left out. */
function headerChecksum(header: Uint8Array): number {
  return checksumOf(header.subarray(CHECKSUM_AT + 4), checksumOf(header.subarray(0, CHECKSUM_AT)));
}

/** The bytes that go before the sections, which follow in the same order. */
export function encodeHeader(entries: readonly SectionEntry[]): Uint8Array {
  const header = new Uint8Array(headerBytes(entries.length));
  const view = new DataView(header.buffer);
  let offset = header.length;
  entries.forEach(({ name, required, checksum, bytes }, index) => {
    const at = headerBytes(index);
    header.set(new TextEncoder().encode(name), at);
    view.setUint32(at + 16, required ? REQUIRED : 0, true);
    view.setUint32(at + 20, checksum, true);
    view.setBigUint64(at + 24, BigInt(offset), true);
    view.setBigUint64(at + 32, BigInt(bytes), true);
    offset += bytes;
  });
  header.set(MAGIC);
  view.setUint32(8, FORMAT_VERSION, true);
  view.setUint32(12, entries.length, true);
  view.setBigUint64(16, BigInt(offset), true);
  view.setUint32(CHECKSUM_AT, headerChecksum(header), true);
  return header;
}

export function checkMagic(start: Uint8Array, name: string): void {
  if (MAGIC.every((byte, at) => start[at] === byte)) return;
  throw new IndexError(`${name} is not a k2graph index; make one with "k2graph build"`);
}

/** Finds the sections. It checks the header's checksum, but not theirs. */
export function readSections({ buffer, byteOffset, byteLength }: Region, name: string): Section[] {
  const bytesAt = (start: number, length: number): Uint8Array =>
    new Uint8Array(buffer, byteOffset + start, length);
  checkMagic(bytesAt(0, Math.min(MAGIC.length, byteLength)), name);
  checkFormat(byteLength >= HEADER_BYTES, 'it is cut short inside its header');
  const start = new DataView(buffer, byteOffset, HEADER_BYTES);
  const version = start.getUint32(8, true);
  if (version > FORMAT_VERSION) {
    throw new IndexError(
      `${name} has format version ${version}, and this k2graph reads up to version ${FORMAT_VERSION}; upgrade k2graph`,
    );
  }
  const count = start.getUint32(12, true);
  const declared = Number(start.getBigUint64(16, true));
  checkFormat(
    declared === byteLength,
    `it has ${counted(byteLength, 'byte')}, but should have ${counted(declared, 'byte')}`,
  );
  checkFormat(version > 0 && count < 1024 && headerBytes(count) <= byteLength, 'its header is not valid');
  const header = bytesAt(0, headerBytes(count));
  checkFormat(headerChecksum(header) === start.getUint32(CHECKSUM_AT, true), 'its header fails its checksum');

  const view = new DataView(buffer, byteOffset, header.length);
  const sections: Section[] = [];
  let offset = header.length;
  for (let index = 0; index < count; index++) {
    const at = headerBytes(index);
    const sectionName = String.fromCharCode(...header.subarray(at, at + NAME_BYTES)).replace(/\0+$/, '');
    const bytes = Number(view.getBigUint64(at + 32, true));
    checkFormat(
      /^[A-Za-z][\w.]*$/.test(sectionName) &&
        sections.every((section) => section.name !== sectionName) &&
        Number(view.getBigUint64(at + 24, true)) === offset &&
        bytes % 8 === 0,
      `entry ${index} of its section table is not valid`,
    );
    sections.push({
      name: sectionName,
      required: (view.getUint32(at + 16, true) & REQUIRED) !== 0,
      checksum: view.getUint32(at + 20, true),
      bytes,
      region: { buffer, byteOffset: byteOffset + offset, byteLength: bytes },
    });
    offset += bytes;
  }
  checkFormat(offset === byteLength, 'its sections do not add up to its length');
  return sections;
}

export function checkChecksums(sections: readonly Section[]): void {
  for (const { name, region, checksum } of sections) {
    checkFormat(checksumOf(region) === checksum, `section "${name}" fails its checksum`);
  }
}
