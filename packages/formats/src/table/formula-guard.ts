/**
 * A spreadsheet runs a cell that starts with = + - or @, even a quoted one, so exported CSV puts an apostrophe
 * before such a key. The header's quoting marks a file that was written so, and only there is it taken off.
 */
import { decodeKey } from '@k2graph/succinct';

export const GUARD = 39;
export const GUARDED_HEADER = '"source",target';

const OPENERS = Array.from('=+-@\t\r\n', (opener) => opener.charCodeAt(0));

/** Guards before the opener count too, so that adding one can always be undone. A plain number is harmless. */
export function looksLikeFormula(bytes: Uint8Array, start: number, end: number): boolean {
  let at = start;
  while (at < end && (bytes[at] === GUARD || bytes[at] === 32)) at++;
  return at < end && OPENERS.includes(bytes[at]) && !/^-\d+$/.test(decodeKey(bytes.subarray(at, end)));
}
