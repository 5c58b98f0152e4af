/** The bytes that readers and writers look for. */
export const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const PERCENT = 37;
export const COMMA = 44;
export const SEMICOLON = 59;
export const BAR = 124;

/** Files that were joined with `cat` have a byte-order mark wherever one of them starts. */
export const afterMark = (bytes: Uint8Array, at: number): number =>
  bytes[at] === 0xef && bytes[at + 1] === 0xbb && bytes[at + 2] === 0xbf ? at + 3 : at;

/** The end of the last whole line. A final CR is held back, since it may be half of a CRLF. */
export function lastLineEnd(bytes: Buffer): number {
  const end = bytes.lastIndexOf(LF) + 1;
  return end + bytes.subarray(end, -1).lastIndexOf(CR) + 1;
}

/** The length of a blank that starts here, or 0. Those are the space, and its no-break, narrow, zero-width and ideographic kin. */
export function blankAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === SPACE) return 1;
  if (bytes[at] === 0xc2) return bytes[at + 1] === 0xa0 ? 2 : 0;
  const last = bytes[at + 1] === 0x80 ? bytes[at + 2] : 0;
  return (bytes[at] === 0xe2 && ((last >= 0x80 && last <= 0x8b) || last === 0xaf)) ||
    (bytes[at] === 0xe3 && last === 0x80)
    ? 3
    : 0;
}

export const blankBefore = (bytes: Uint8Array, end: number): number =>
  bytes[end - 1] === SPACE ? 1 : blankAt(bytes, end - 2) === 2 ? 2 : blankAt(bytes, end - 3) === 3 ? 3 : 0;
