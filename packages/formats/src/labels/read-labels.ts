/** Label files, which give names to the numbered nodes of a graph. */
import { InputError } from '@k2graph/base';
import { MAX_KEY_BYTES } from '@k2graph/succinct';
import type { Input } from '../bytes/input.js';
import { firstLines, forEachLine, quoteLatin1 } from '../bytes/lines.js';
import type { LabelFormat } from '../read-options.js';
import { parseQuoted } from '../table/fields.js';
import { RecordScanner } from '../table/records.js';

export interface LabelDialect {
  readonly format: LabelFormat;
  readonly separator: string;
  /** The names of the columns, if the first line has them. */
  readonly header?: readonly string[];
}

const ID_HEADING = /^"?(|(node|vertex)?[ _]?(id|index))"?$/i;
const NAME_HEADING = /^"?(node[ _]?)?(label|name|url|title|host|domain)s?"?$/i;

const countsUp = (ids: readonly string[]): boolean =>
  ids.every((id, index) => /^\d+$/.test(id) && Number(id) === Number(ids[0]) + index);

export function detectLabelDialect(input: Input, format?: LabelFormat): LabelDialect {
  const lines = firstLines(input, 200).filter((text) => text !== '');
  for (const separator of format === 'names' ? [] : ['\t', ',', ';', ' ']) {
    const header = lines.at(0)?.split(separator) ?? [];
    const rows = lines.slice(1).map((line) => line.split(separator));
    const [id, name] = [ID_HEADING, NAME_HEADING].map((heading) =>
      header.findIndex((text) => heading.test(text)),
    );
    if (id >= 0 && name >= 0 && rows.some((fields) => /^"?\d+"?$/.test(fields[id])))
      return { format: id < name ? 'id-name' : 'name-id', separator, header };
    const ids = [header, ...rows].map((fields) => (fields.length > 1 ? fields[0] : ''));
    const isListed = separator !== '\t' && lines.length > 1 && countsUp(ids) && !lines.join().includes('\t');
    if (isListed && (format === 'id-name' || (format === undefined && Number(ids[0]) < 2)))
      return { format: 'id-name', separator };
  }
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

/** A function from a line to its id and its name. */
function splitter({ format, separator, header }: LabelDialect): (text: string) => (string | undefined)[] {
  const columns = header
    ? [ID_HEADING, NAME_HEADING].map((heading) => header.findIndex((text) => heading.test(text)))
    : [0, 1];
  const isCsv = separator === ',' || separator === ';';
  return (text) => {
    if (isCsv && /^"|[,;]"/.test(text)) {
      const fields = quotedFields(text, separator);
      return columns.map((column) => fields.at(column));
    }
    if (header && header.length > 2) {
      const fields = text.split(separator);
      return columns.map((column) => fields.at(column));
    }
    const cut = format === 'id-name' ? text.indexOf(separator) : text.lastIndexOf(separator);
    if (cut < 0) return [];
    if (format !== 'id-name') return [text.slice(cut + 1), text.slice(0, cut)];
    const nameEnd = text.indexOf('\t', cut + 1);
    return [text.slice(0, cut), text.slice(cut + 1, nameEnd < 0 ? undefined : nameEnd)];
  };
}

/** None if a quote is left open. */
function quotedFields(text: string, separator: string): string[] {
  const bytes = Buffer.from(text, 'latin1');
  const syntax = {
    separator: separator.charCodeAt(0),
    quotes: true,
    commentMarks: [],
    marksMayOpenKeys: false,
  };
  const scanner = new RecordScanner(syntax, bytes);
  scanner.scan(0);
  return scanner.kind === 'malformed' ? [] : parseQuoted([bytes], syntax.separator)[0];
}

/** Calls `add` for each label, with its bytes as a Latin-1 string, and with its id unless the format has none. */
export async function readLabels(
  input: Input,
  dialect: LabelDialect,
  add: (name: string, id: number | undefined) => void,
): Promise<void> {
  const { format } = dialect;
  const split = splitter(dialect);
  let blankLine = 0;
  let inHeader = dialect.header !== undefined;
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
    if (inHeader) {
      inHeader = false;
      return;
    }
    const [id = '', name = ''] = split(text);
    if (name === '' || !/^\d+$/.test(id) || Number(id) >= 2 ** 32 - 1) {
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
