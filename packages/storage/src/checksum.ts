import { nodeZlib } from './builtins.js';
import { slicesOf, type Region } from './region.js';

let table: Int32Array | undefined;

/** For browsers, which have no CRC of their own. */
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

/** The CRC-32 of gzip and PNG, going on from `previous`. */
export function checksumOf(region: Region, previous: number = 0): number {
  const crc32 = nodeZlib()?.crc32 ?? portableCrc32;
  let crc = previous;
  for (const slice of slicesOf(region)) crc = crc32(slice, crc);
  return crc;
}
