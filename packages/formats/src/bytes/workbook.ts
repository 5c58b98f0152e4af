/** A sheet of an .xlsx file, as CSV with a line for each of its rows. */
import { fstatSync, readSync } from 'node:fs';
import { Readable } from 'node:stream';
import { causeOf, flag, quote } from '@k2graph/base';
import readWorkbook from 'read-excel-file/node';
import { narrowed } from '../readings/choice.js';
import { StreamError, type ByteStream } from './decompress.js';
import { placeOfSheet } from './sheets.js';

/** What is wanted of a workbook or an archive. */
export interface SheetChoice {
  readonly of: 'edges' | 'nodes';
  /** Names, or numbers from 1. Of those that a workbook has, the first is for edges and the last for nodes. */
  readonly sheet?: string | number | readonly (string | number)[];
}

/** The library holds a whole workbook on the heap. */
const MOST_BYTES = 1 << 28;
const USUAL_NAMES = {
  edges: /edge|link|connection|relation|ties/i,
  nodes: /node|vert(ex|ices)|element|attribute/i,
};

export function checkSize(bytes: number): void {
  if (bytes > MOST_BYTES)
    throw new StreamError('the workbook unpacks to more than the limit of 256 MiB; save the sheet as CSV');
}

/** The library rounds a fraction of a day down, which makes half of all whole seconds end in .999. A cell has no zone, and a clock alone lies on day 0. */
const dateText = (date: Date): string =>
  new Date(date.getTime() + Number(date.getUTCMilliseconds() === 999))
    .toJSON()
    .replace(/^1899-12-30T/, '')
    .replace(/((T00:00:00)?\.000)?Z$/, '');

function fieldOf(cell: Date | string | boolean | null): string {
  const text = cell instanceof Date ? dateText(cell) : cell === null ? '' : String(cell);
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export async function sheetOf(
  descriptor: number,
  { of, sheet = [] }: SheetChoice,
): Promise<{ name: string; bytes: ByteStream; separator: string; sheets: string[] }> {
  const file = Buffer.alloc(fstatSync(descriptor).size);
  readSync(descriptor, file, 0, file.length, 0);
  // An id stays as it is written, and 0.10000000000000001 is 0.1.
  const parseNumber = (digits: string): string => (/^-?\d+$/.test(digits) ? digits : String(Number(digits)));
  const all = await readWorkbook(file, { parseNumber }).catch((error: unknown) => {
    // The library trips over a missing part, and its message is then about its own code.
    const cause =
      error instanceof TypeError ? 'it has no sheets, or a part of it is malformed' : causeOf(error);
    throw new StreamError(`the workbook cannot be read (${cause}); save the sheet as CSV`);
  });
  const asked = [sheet].flat();
  const sheets = all.map((found) => found.sheet);
  const named = asked.flatMap((name) => all[placeOfSheet(sheets, name)] ?? []);
  const likely =
    asked.length > 0 && (named.length > 0 || all.length > 1)
      ? named.slice(...(of === 'edges' ? [0, 1] : [-1]))
      : narrowed(
          all,
          ({ data }) => data.length > 0,
          (found) => USUAL_NAMES[of].test(found.sheet),
        );
  if (likely.length !== 1)
    throw new StreamError(
      `it has the sheets ${all
        .slice(0, 20)
        .map((found) => quote(found.sheet))
        .join(', ')}; name that of the ${of} with ${flag('sheet')}`,
    );
  const [{ sheet: name, data }] = likely;
  const text = data
    .map((row) => `${(row as Parameters<typeof fieldOf>[0][]).map(fieldOf).join()}\n`)
    .join('');
  return { name, bytes: Readable.from([Buffer.from(text)]), separator: 'comma', sheets };
}
