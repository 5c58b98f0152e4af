import type { Region } from '@k2graph/succinct';

/** Continues a CRC-32 (as in gzip and PNG). Node passes its native one; browsers get `portableCrc32`. */
export type Crc32 = (bytes: Uint8Array, previous: number) => number;

let table: Int32Array | undefined;

export function portableCrc32(bytes: Uint8Array, previous: number): number {
  table ??= Int32Array.from({ length: 256 }, (_, byte) => {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++) remainder = (remainder >>> 1) ^ (remainder & 1 ? 0xedb88320 : 0);
    return remainder;
  });
  let crc = ~previous;
  for (let at = 0; at < bytes.length; at++) crc = (crc >>> 8) ^ table[(crc ^ bytes[at]) & 0xff];
  return ~crc >>> 0;
}

/** Small enough for one typed array, one system call and one call of zlib. */
const SLICE_BYTES = 1 << 30;

export function* slicesOf({ buffer, byteOffset, byteLength }: Region): Iterable<Uint8Array> {
  for (let done = 0; done < byteLength; done += SLICE_BYTES) {
    yield new Uint8Array(buffer, byteOffset + done, Math.min(SLICE_BYTES, byteLength - done));
  }
}

export function checksumOf(region: Region, crc32: Crc32, previous: number = 0): number {
  let crc = previous;
  for (const slice of slicesOf(region)) crc = crc32(slice, crc);
  return crc;
}
