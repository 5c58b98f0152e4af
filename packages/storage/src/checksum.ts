import CRC32 from 'crc-32';
import { nodeZlib } from './builtins.js';
import { slicesOf, type Region } from './region.js';

/** For browsers, which have no CRC of their own. */
export const portableCrc32 = (bytes: Uint8Array, previous: number): number =>
  CRC32.buf(bytes, previous) >>> 0;

/** The CRC-32 of gzip and PNG, going on from `previous`. */
export function checksumOf(region: Region, previous: number = 0): number {
  const crc32 = nodeZlib()?.crc32 ?? portableCrc32;
  let crc = previous;
  for (const slice of slicesOf(region)) crc = crc32(slice, crc);
  return crc;
}
