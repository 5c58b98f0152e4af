import {
  afterMark,
  blankAt,
  blankBefore,
  COMMA,
  CR,
  HASH,
  LF,
  PERCENT,
  QUOTE,
  SEMICOLON,
  SPACE,
  TAB,
} from '../bytes/characters.js';

/** Whether a reader would split, trim or skip a text, were it not quoted. With `allowsTags`, `#tag` and `%C3%A9` go bare. */
export function needsQuotes(
  bytes: Uint8Array,
  start: number,
  end: number,
  separator: number,
  allowsTags: boolean = false,
): boolean {
  const isTag =
    allowsTags && end - start > 1 && bytes[start + 1] > SPACE && bytes[start + 1] !== bytes[start];
  if (
    start === end ||
    ((bytes[start] === HASH || bytes[start] === PERCENT) && !isTag) ||
    blankAt(bytes, start) > 0 ||
    (end - start >= 3 && afterMark(bytes, start) > start) ||
    blankBefore(bytes, end) > 0
  )
    return true;
  for (let at = start; at < end; at++) {
    const byte = bytes[at];
    if (byte > SEMICOLON) continue;
    if (byte === QUOTE || byte === LF || byte === CR || byte === TAB || byte === separator) return true;
    // A spreadsheet in much of Europe splits a CSV file at semicolons.
    if (byte === SEMICOLON && separator === COMMA) return true;
  }
  return false;
}
