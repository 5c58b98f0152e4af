import { ByteBuffer } from '@k2graph/storage';
import { decodeKey } from '@k2graph/succinct';
import { blankAt, blankBefore, HASH, QUOTE, SPACE, TAB } from '../bytes/characters.js';
import { appendText } from '../bytes/write-lines.js';
import type { Syntax } from './records.js';

const [OPEN_BRACE, CLOSE_BRACE] = [123, 125];

const follows = (bytes: Uint8Array, start: number, wanted: readonly number[]): boolean =>
  wanted.every((byte, at) => bytes[start + at] === byte);

/** The fields of one record, without padding and without empty ones at the end. Reused for each record. */
export class Fields {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];
  /** With the empty ones at the end. */
  written = 0;
  /** A bit for each of the first 32 that was in quotes. */
  quoted = 0;
  private readonly own = new ByteBuffer();

  private readonly holdsNoEdges: boolean;
  private readonly separatorRest?: readonly number[];

  constructor({ holdsNoEdges = false, separatorRest }: Pick<Syntax, 'holdsNoEdges' | 'separatorRest'> = {}) {
    this.holdsNoEdges = holdsNoEdges;
    this.separatorRest = separatorRest;
  }

  /** With `quotes`, a `RecordScanner` has found that every quote which opens a field is closed. */
  split(bytes: Uint8Array, start: number, end: number, separator: number, quotes: boolean = false): void {
    const { starts, ends, separatorRest: rest } = this;
    const pad = separator === TAB ? SPACE : TAB;
    let [count, quoted, last] = [0, 0, end];
    let doubled: number[] | undefined;
    while (
      last > start &&
      (bytes[last - 1] === SPACE || bytes[last - 1] === TAB || (bytes[last - 1] === separator && !rest))
    )
      last--;
    for (let at = start; at < last; at++) {
      while (bytes[at] === SPACE || bytes[at] === pad) at++;
      let first = at;
      let stop = -1;
      if (quotes && bytes[at] === QUOTE) {
        for (first = ++at; at < last && (bytes[at] !== QUOTE || bytes[at + 1] === QUOTE); at++) {
          if (bytes[at] !== QUOTE) continue;
          (doubled ??= [])[count] = at++;
        }
        stop = at;
        if (count < 32) quoted |= 1 << count;
      } else if (count >= 2 && !this.holdsNoEdges) {
        if (separator === SPACE && bytes[at] === HASH && (at + 1 === last || bytes[at + 1] === SPACE)) break;
        // NetworkX ends a line with a dictionary of attributes, separators and all.
        if (bytes[at] === OPEN_BRACE && bytes[last - 1] === CLOSE_BRACE) at = last;
      }
      if (separator === SPACE) while (at < last && bytes[at] !== SPACE && bytes[at] !== TAB) at++;
      else if (rest) while (at < last && !(bytes[at] === separator && follows(bytes, at + 1, rest))) at++;
      else while (at < last && bytes[at] !== separator) at++;
      if (stop < 0) {
        for (stop = at; stop > first && (bytes[stop - 1] === SPACE || bytes[stop - 1] === pad);) stop--;
        if (bytes[first] >= 0xc2 || bytes[stop - 1] >= 0x80) {
          for (let blank; first < stop && (blank = blankAt(bytes, first)) > 0;) first += blank;
          for (let blank; first < stop && (blank = blankBefore(bytes, stop)) > 0;) stop -= blank;
        }
      }
      if (rest) at += rest.length;
      starts[count] = first;
      ends[count++] = stop;
    }
    this.written = count;
    for (let at = last; separator !== SPACE && at < end; at++)
      this.written += Number(bytes[at] === separator);
    while (count > 0 && starts[count - 1] === ends[count - 1]) count--;
    this.bytes = bytes;
    this.count = count;
    this.quoted = quoted;
    if (doubled) this.undouble(doubled);
  }

  /** Starts a record whose fields are given to `push`. */
  clear(): void {
    this.count = this.quoted = this.own.length = 0;
  }

  push(value: Uint8Array | string): void {
    const { own } = this;
    this.starts[this.count] = own.length;
    if (typeof value !== 'string') own.append(value);
    else appendText(value, own);
    this.ends[this.count++] = own.length;
    this.bytes = own.bytes;
  }

  /** Puts some values after the first `count` fields. */
  extend(count: number, values: readonly string[]): void {
    const { bytes, starts, ends, quoted } = this;
    const kept = Array.from({ length: count }, (_, at) =>
      at < this.count ? Uint8Array.from(bytes.subarray(starts[at], ends[at])) : '',
    );
    this.clear();
    for (const value of [...kept, ...values]) this.push(value);
    this.quoted = quoted;
  }

  isEmpty(field: number): boolean {
    return field >= this.count || this.starts[field] === this.ends[field];
  }

  equals(field: number, value: Uint8Array): boolean {
    if (field >= this.count) return value.length === 0;
    const start = this.starts[field];
    if (this.ends[field] - start !== value.length) return false;
    for (let at = 0; at < value.length; at++) if (this.bytes[start + at] !== value[at]) return false;
    return true;
  }

  text(field: number): string {
    return field < this.count ? decodeKey(this.bytes.subarray(this.starts[field], this.ends[field])) : '';
  }

  texts(): string[] {
    return Array.from({ length: this.count }, (_, field) => this.text(field));
  }

  /** Copies the fields, with one quote for every two in those that `doubled` has. */
  private undouble(doubled: readonly number[]): void {
    const { own, bytes, starts, ends } = this;
    own.length = 0;
    for (let field = 0; field < this.count; field++) {
      const start = own.length;
      for (let at = starts[field]; at < ends[field]; at++) {
        own.push(bytes[at]);
        if (bytes[at] === QUOTE && field in doubled) at++;
      }
      starts[field] = start;
      ends[field] = own.length;
    }
    this.bytes = own.bytes;
  }
}
