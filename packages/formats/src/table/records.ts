/** Where a table's records and fields end. */
import { MAX_KEY_BYTES } from '@k2graph/succinct';
import { afterMark, CR, lastLineEnd, LF, QUOTE, SPACE, TAB } from '../bytes/characters.js';

export interface Separator {
  /** A space stands for any run of spaces and tabs. */
  readonly separator: number;
  /** The further bytes of one such as `::`. */
  readonly separatorRest?: readonly number[];
}

export interface Syntax extends Separator {
  /** A byte that pads the ends of the lines. */
  readonly trailer?: number;
  readonly quotes: boolean;
  /** The bytes that open a comment line. */
  readonly commentMarks: readonly number[];
  /** A mark directly before other text may open a key instead, as in `#tag` or `%C3%A9`. */
  readonly marksMayOpenKeys: boolean;
  /** No remark or dictionary follows the second field, as one may in an edge list. */
  readonly holdsNoEdges?: boolean;
}

export type RecordKind =
  | 'plain'
  | 'quoted'
  | 'comment'
  /** One or more lines with nothing but blanks. */
  | 'blank'
  /** A quote is not closed where its field ends. Only with separators whose files are always quoted properly. */
  | 'malformed'
  /** The bytes end before the record does. */
  | 'unfinished';

const isBlank = (byte: number): boolean => byte === SPACE || byte === TAB;

/** Steps through records. A record is a line, unless a quoted field has line breaks in it. */
export class RecordScanner {
  kind: RecordKind = 'plain';
  /** The record opens with a comment mark, but may be an edge. */
  marked = false;
  /** Where its text starts, after any byte-order mark; where that ends; and where the next record starts. */
  start = 0;
  end = 0;
  next = 0;
  /** The lines that it takes. */
  lines = 1;
  /** Whether the last quoted field may have a line break in it. */
  private passedBreak = false;

  /** If `more`, the bytes are not the end of the input. */
  constructor(
    private readonly syntax: Syntax,
    private readonly bytes: Uint8Array,
    private readonly more: boolean = false,
  ) {}

  scan(place: number): void {
    const { bytes, syntax } = this;
    const start = (this.start = afterMark(bytes, place));
    let first = start;
    while (bytes[first] === SPACE || (bytes[first] === TAB && syntax.separator !== TAB)) first++;
    if (bytes[first] <= CR && this.scanBlankLines(first)) return;
    this.kind = 'plain';
    this.lines = 1;
    this.marked = syntax.commentMarks.includes(bytes[first]);
    if (this.marked) {
      const after = bytes[first + 1];
      if (!syntax.marksMayOpenKeys || after <= SPACE || after === bytes[first]) this.kind = 'comment';
    }

    let at = first;
    let breaks = false;
    let literal = !syntax.quotes || this.kind === 'comment';
    for (; at < bytes.length; at++) {
      const byte = bytes[at];
      if (byte > QUOTE) continue;
      if (byte === LF || byte === CR) break;
      if (byte !== QUOTE || literal || !this.opensField(start, at)) continue;
      const close = this.closingQuote(at);
      if (close === bytes.length) at = close - 1;
      else if (close >= 0) {
        breaks ||= this.passedBreak;
        at = close;
        this.kind = 'quoted';
      } else {
        // Many tab-separated files know nothing of quoting, and have keys such as `"Weird Al" Yankovic`.
        this.kind = isBlank(syntax.separator) ? 'plain' : 'malformed';
        literal = true;
        at = first - 1;
      }
    }
    for (this.end = at; this.end > start && bytes[this.end - 1] === syntax.trailer;) this.end--;
    this.next = at + (bytes[at] === CR && bytes[at + 1] === LF ? 2 : 1);
    if (this.more && at >= bytes.length - (bytes[at] === CR ? 1 : 0)) this.kind = 'unfinished';
    if (this.kind !== 'quoted' || !breaks) return;
    for (let inside = start; inside < at; inside++) {
      if (bytes[inside] === LF || (bytes[inside] === CR && bytes[inside + 1] !== LF)) this.lines++;
    }
  }

  /** Takes all the whole blank lines from here on as one record, so that millions of them cost next to nothing. */
  private scanBlankLines(from: number): boolean {
    const { bytes } = this;
    // A last CR may be half of a CRLF.
    const end = bytes.length - Number(this.more && bytes[bytes.length - 1] === CR);
    let [lines, next] = [0, from];
    for (let at = from; at < end; at++) {
      const byte = bytes[at];
      if (byte === LF || byte === CR) {
        if (byte === CR && at + 1 < end && bytes[at + 1] === LF) at++;
        lines++;
        next = at + 1;
      } else if (!isBlank(byte)) break;
    }
    if (lines === 0) return false;
    this.kind = 'blank';
    this.marked = false;
    this.end = this.start;
    this.next = next;
    this.lines = lines;
    return true;
  }

  private opensField(recordStart: number, quote: number): boolean {
    const separator = this.syntax.separatorRest?.at(-1) ?? this.syntax.separator;
    let at = quote - 1;
    if (separator === SPACE) return at < recordStart || isBlank(this.bytes[at]);
    while (at >= recordStart && this.bytes[at] !== separator && isBlank(this.bytes[at])) at--;
    return at < recordStart || this.bytes[at] === separator;
  }

  /** The quote that ends the field; −1 if none does; the length of the bytes if more are needed to tell. */
  private closingQuote(open: number): number {
    const { bytes, more } = this;
    const { separator } = this.syntax;
    const limit = open + 2 * MAX_KEY_BYTES + 2;
    const stop = Math.min(bytes.length, limit + 1);
    let close = open + 1;
    this.passedBreak = false;
    for (; close < stop; close++) {
      const byte = bytes[close];
      if (byte > QUOTE) continue;
      if (byte <= CR) this.passedBreak = true;
      if (byte !== QUOTE) continue;
      if (bytes[close + 1] !== QUOTE) break;
      close++;
    }
    if (close >= stop) return more && bytes.length <= limit ? bytes.length : -1;
    let after = close + 1;
    while (bytes[after] !== separator && isBlank(bytes[after])) after++;
    if (after === bytes.length) return more ? after : close;
    const ends =
      bytes[after] === separator ||
      bytes[after] === this.syntax.trailer ||
      bytes[after] === LF ||
      bytes[after] === CR;
    return ends || (separator === SPACE && after > close + 1) ? close : -1;
  }
}

/** The end of the last whole record, in bytes that start with a record. */
export function lastRecordEnd(syntax: Syntax, bytes: Buffer): number {
  if (!syntax.quotes || !bytes.includes(QUOTE)) return lastLineEnd(bytes);
  const scanner = new RecordScanner(syntax, bytes, true);
  for (let start = 0; ; start = scanner.next) {
    scanner.scan(start);
    if (scanner.kind === 'unfinished') return start;
  }
}
