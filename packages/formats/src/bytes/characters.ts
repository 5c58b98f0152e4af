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
