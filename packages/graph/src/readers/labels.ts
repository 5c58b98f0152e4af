/** Label files, which give names to the numbered nodes of a graph. */
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import split from 'split2';
import { InputError, quote } from '../errors.js';
import { decodeKey, MAX_KEY_BYTES } from '../keys/key-text.js';
import { StreamError } from './bytes/decompress.js';
import { blameInput, type Input } from './bytes/input.js';
import type { LabelFormat } from './read-options.js';
import { headLines } from './table/read-table.js';

export interface LabelLayout {
  readonly format: LabelFormat;
  readonly separator: string;
}

const countsUp = (ids: readonly string[]): boolean =>
  ids.every((id, index) => /^\d+$/.test(id) && Number(id) === Number(ids[0]) + index);

export function detectLabelLayout(input: Input, format?: LabelFormat): LabelLayout {
  const lines = [...headLines(input)].slice(0, 200).flatMap(({ text }) => (text === '' ? [] : [text]));
  const spaced =
    lines.length > 1 &&
    lines.every((line) => /^\d+ [^\t]+$/.test(line)) &&
    countsUp(lines.map((line) => line.split(' ')[0]));
  if (spaced && (format === 'id-name' || (format === undefined && /^[01] /.test(lines[0]))))
    return { format: 'id-name', separator: ' ' };
  if (format !== undefined) return { format, separator: '\t' };

  const rows = lines.map((line) => line.split('\t'));
  const most = (fits: (fields: string[]) => boolean): boolean =>
    2 * rows.filter((fields) => fields.length > 1 && fits(fields)).length > rows.length;
  const idFirst = most((fields) => /^\d+$/.test(fields[0]));
  const idLast = most((fields) => /^\d+$/.test(fields[fields.length - 1]));
  if (!idFirst || !idLast)
    return { format: idFirst ? 'id-name' : idLast ? 'name-id' : 'names', separator: '\t' };
  // Common Crawl's domain list has a third column of numbers. Numeric names leave only the order to go by.
  const firstCountsUp = most((fields) => fields.length > 2) || countsUp(rows.map((fields) => fields[0]));
  const lastCountsUp =
    rows.every((fields) => fields.length === 2) && countsUp(rows.map((fields) => fields[1]));
  if (firstCountsUp !== lastCountsUp)
    return { format: firstCountsUp ? 'id-name' : 'name-id', separator: '\t' };
  throw new InputError(
    'either column could hold the ids; say which with --label-format id-name or name-id',
    input.name,
  );
}

/**
 * Calls `add` for each label, with its bytes as a Latin-1 string, and with its id unless the format has none.
 * Latin-1 gives each byte a character of its own, so bytes that are not UTF-8 pass through unchanged.
 */
export async function readLabels(
  input: Input,
  { format, separator }: LabelLayout,
  add: (name: string, id: number | undefined) => void,
): Promise<void> {
  let line = 0;
  let blankLine = 0;
  const refuse = (problem: string, text: string): never => {
    throw new InputError(
      `${problem}: ${quote(decodeKey(Buffer.from(text.slice(0, 400), 'latin1')))}`,
      input.name,
      line,
    );
  };
  const take = (text: string): undefined => {
    line++;
    if (text === '') {
      blankLine ||= line;
      return;
    }
    if (text.length > MAX_KEY_BYTES) refuse('the label is longer than the limit of 1 MiB', text);
    if (format === 'names') {
      if (blankLine > 0)
        throw new InputError('the line is empty, but each line must name one node', input.name, blankLine);
      add(text, undefined);
      return;
    }
    const cut = format === 'id-name' ? text.indexOf(separator) : text.lastIndexOf(separator);
    const nameEnd = text.indexOf('\t', cut + 1);
    const id = format === 'id-name' ? text.slice(0, cut) : text.slice(cut + 1);
    const name =
      format === 'id-name' ? text.slice(cut + 1, nameEnd < 0 ? undefined : nameEnd) : text.slice(0, cut);
    if (cut < 0 || name === '' || !/^\d+$/.test(id) || Number(id) >= 2 ** 32 - 1) {
      refuse(
        `expected ${format === 'id-name' ? 'an id, a tab and a name' : 'a name, a tab and an id'}, with the id below 2^32 − 1`,
        text,
      );
    }
    add(name, Number(id));
  };

  // A lone CR ends a line only in a file with no LF, since a crawl's URL may contain one.
  const matcher = input.head.includes(10) ? /\r?\n/ : /\r\n?|\n/;
  async function* latin1(): AsyncIterable<string> {
    let sinceLineEnd = 0;
    for await (const bytes of input.bytes()) {
      const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString('latin1');
      sinceLineEnd = /[\r\n]/.test(text) ? 0 : sinceLineEnd + text.length;
      if (sinceLineEnd > MAX_KEY_BYTES) throw new StreamError('the label is longer than the limit of 1 MiB');
      yield text;
    }
  }
  try {
    await pipeline(Readable.from(latin1(), { highWaterMark: 1 }), split(matcher, take).resume());
  } catch (error) {
    throw blameInput(error, input.name, line + 1);
  }
}
