/** The first 32 bytes of an index, which every format shares. docs/file-format.md specifies them. */

import { counted, IndexError } from '@k2graph/base';
import { checksumOf } from '../checksum.js';
import { checkFormat } from '../format-error.js';
import type { PageSource } from '../pages/page-source.js';
import type { Region } from '../region.js';

export const FORMAT_VERSION = 2;
export const MAGIC: readonly number[] = [0x89, 0x4b, 0x32, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
export const HEADER_BYTES = 32;
export const NAME_BYTES = 16;
const CHECKSUM_AT = 24;

export interface Header {
  readonly version: number;
  /** How much of the directory follows it, in a unit that the format chooses. */
  readonly extent: number;
  /** In a packed index, about how many times its size the pages take once unpacked; and else 0. */
  readonly growth: number;
}

export const hasMagic = (start: Uint8Array): boolean => MAGIC.every((byte, at) => start[at] === byte);

export function checkMagic(start: Uint8Array, name: string): void {
  if (!hasMagic(start)) throw new IndexError(`${name} is not a k2graph index; make one with "k2graph build"`);
}

export const viewOf = ({ buffer, byteOffset, byteLength }: Region): DataView =>
  new DataView(buffer, byteOffset, byteLength);

export function readHeader(source: PageSource, name: string): Header {
  const start = source.read(0, Math.min(HEADER_BYTES, source.size));
  checkMagic(start, name);
  checkFormat(start.length === HEADER_BYTES, 'it is cut short inside its header');
  const view = viewOf(start);
  const version = view.getUint32(8, true);
  if (version > FORMAT_VERSION) {
    throw new IndexError(
      `${name} has format version ${version}, and this k2graph reads up to version ${FORMAT_VERSION}; upgrade k2graph`,
    );
  }
  const declared = Number(view.getBigUint64(16, true));
  checkFormat(
    declared === source.size,
    `it has ${counted(source.size, 'byte')}, but should have ${counted(declared, 'byte')}`,
  );
  checkFormat(version > 0, 'its header is not valid');
  return { version, extent: view.getUint32(12, true), growth: view.getUint32(28, true) };
}

/** The CRC of the header and what follows it, with the CRC's own field left out. */
const frontChecksum = (front: Uint8Array): number =>
  checksumOf(front.subarray(CHECKSUM_AT + 4), checksumOf(front.subarray(0, CHECKSUM_AT)));

/** The header with the `bytes` that its checksum covers too. */
export function readFront(source: PageSource, bytes: number): Uint8Array {
  checkFormat(HEADER_BYTES + bytes <= source.size, 'its header is not valid');
  const front = source.read(0, HEADER_BYTES + bytes);
  checkFormat(
    frontChecksum(front) === viewOf(front).getUint32(CHECKSUM_AT, true),
    'its header fails its checksum',
  );
  return front;
}

/** Fills in the header at the start of `front`, whose other bytes are final. */
export function writeHeader(front: Uint8Array, { version, extent, growth }: Header, fileBytes: number): void {
  const view = viewOf(front);
  front.set(MAGIC);
  view.setUint32(8, version, true);
  view.setUint32(12, extent, true);
  view.setUint32(28, growth, true);
  view.setBigUint64(16, BigInt(fileBytes), true);
  view.setUint32(CHECKSUM_AT, frontChecksum(front), true);
}

/** A section's name, which must differ from those of the `earlier` ones. */
export function sectionName(padded: Uint8Array, earlier: readonly { readonly name: string }[]): string {
  const name = String.fromCharCode(...padded).replace(/\0+$/, '');
  checkFormat(
    /^[A-Za-z][\w.]*$/.test(name) && earlier.every((section) => section.name !== name),
    `entry ${earlier.length} of its section table is not valid`,
  );
  return name;
}

/** About what an index takes in memory, when all of it has been read. */
export const loadedBytes = (fileBytes: number, { growth }: Header): number => fileBytes * (1 + growth);
