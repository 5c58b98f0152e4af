import { createRequire } from 'node:module';
import { decodeKey } from '@k2graph/succinct';
import type { parse } from 'csv-parse/sync';
import { HASH, SPACE, TAB } from '../bytes/characters.js';

const [OPEN_BRACE, CLOSE_BRACE] = [123, 125];

/** The fields of one record, without padding and without empty ones at the end. Reused for each record. */
export class Fields {
  bytes: Uint8Array = new Uint8Array(0);
  count = 0;
  readonly starts: number[] = [];
  readonly ends: number[] = [];

  /** Splits a record that has no quoted field. */
  split(bytes: Uint8Array, start: number, end: number, separator: number): void {
    this.bytes = bytes;
    this.count = 0;
    const pad = separator === TAB ? SPACE : TAB;
    let last = end;
    while (
      last > start &&
      (bytes[last - 1] === SPACE || bytes[last - 1] === TAB || bytes[last - 1] === separator)
    )
      last--;
    for (let at = start; at < last; at++) {
      while (bytes[at] === SPACE || bytes[at] === pad) at++;
      const first = at;
      if (this.count >= 2) {
        if (separator === SPACE && bytes[at] === HASH && (at + 1 === last || bytes[at + 1] === SPACE)) return;
        // NetworkX ends a line with a dictionary of attributes, separators and all.
        if (bytes[at] === OPEN_BRACE && bytes[last - 1] === CLOSE_BRACE) at = last;
      }
      if (separator === SPACE) while (at < last && bytes[at] !== SPACE && bytes[at] !== TAB) at++;
      else while (at < last && bytes[at] !== separator) at++;
      let stop = at;
      while (stop > first && (bytes[stop - 1] === SPACE || bytes[stop - 1] === pad)) stop--;
      this.starts[this.count] = first;
      this.ends[this.count++] = stop;
    }
  }

  /** Takes a record from `parseQuoted`. */
  assign(values: readonly string[]): void {
    this.bytes = Buffer.from(values.join(''), 'latin1');
    this.count = values.findLastIndex((value) => value !== '') + 1;
    for (let field = 0, at = 0; field < this.count; field++) {
      this.starts[field] = at;
      this.ends[field] = at += values[field].length;
    }
  }

  isEmpty(field: number): boolean {
    return field >= this.count || this.starts[field] === this.ends[field];
  }

  text(field: number): string {
    return field < this.count ? decodeKey(this.bytes.subarray(this.starts[field], this.ends[field])) : '';
  }
}

let parseCsv: typeof parse | undefined;

/** Parses whole records with quoted fields. Each character of a value stands for the byte in its low 8 bits. */
export function parseQuoted(records: readonly Uint8Array[], separator: number): string[][] {
  // Loaded on first use: most edge lists have no quotes, and every worker would pay for it at start-up.
  parseCsv ??= (createRequire(import.meta.url)('csv-parse/sync') as { parse: typeof parse }).parse;
  const text = records
    .map((record) => `${Buffer.from(record.buffer, record.byteOffset, record.length).toString('latin1')}\n`)
    .join('')
    // Bytes that are not text must survive. These would be trimmed as white space, or end a field.
    .replace(/[\0\v\f\x85\xa0]/g, (byte) => String.fromCharCode(0xe000 + byte.charCodeAt(0)));
  const rows = parseCsv(text, {
    delimiter: separator === SPACE ? [' ', '\t'] : String.fromCharCode(separator),
    record_delimiter: '\n',
    relax_column_count: true,
    relax_quotes: true,
    trim: separator !== SPACE,
  });
  return separator === SPACE ? rows.map((row) => row.filter((value) => value !== '')) : rows;
}
