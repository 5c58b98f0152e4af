/** Label files, which give names to the numbered nodes of a graph. */
import { InputError } from '../errors.js';
import { MAX_KEY_BYTES } from '../keys/key-text.js';
import type { Input } from './bytes/input.js';
import { firstLines, forEachLine, quoteLatin1 } from './bytes/lines.js';
import type { LabelFormat } from './read-options.js';

export interface LabelLayout {
  readonly format: LabelFormat;
  readonly separator: string;
}

const countsUp = (ids: readonly string[]): boolean =>
  ids.every((id, index) => /^\d+$/.test(id) && Number(id) === Number(ids[0]) + index);

export function detectLabelLayout(input: Input, format?: LabelFormat): LabelLayout {
  const lines = firstLines(input, 200).filter((text) => text !== '');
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

const TOO_LONG = { bytes: MAX_KEY_BYTES, problem: 'the label is longer than the limit of 1 MiB' };

/** Calls `add` for each label, with its bytes as a Latin-1 string, and with its id unless the format has none. */
export async function readLabels(
  input: Input,
  { format, separator }: LabelLayout,
  add: (name: string, id: number | undefined) => void,
): Promise<void> {
  let blankLine = 0;
  await forEachLine(input, TOO_LONG, (text, line) => {
    if (text === '') {
      blankLine ||= line;
      return;
    }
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
      const expected = format === 'id-name' ? 'an id, a tab and a name' : 'a name, a tab and an id';
      throw new InputError(
        `expected ${expected}, with the id below 2^32 − 1: ${quoteLatin1(text)}`,
        input.name,
        line,
      );
    }
    add(name, Number(id));
  });
}
