import { counted, InputError, quote } from '@k2graph/base';
import { encodeKey, wholeNumber } from '@k2graph/succinct';
import { COMMA, SEMICOLON } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { headLines, type Place } from '../bytes/lines.js';
import { weightNotices } from '../parse-lines.js';
import type { ReadOptions } from '../read-options.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { chooseColumns, describeColumns, detectDecimal } from './columns.js';
import { checkShape, doubtsAbout } from './doubts.js';
import { GUARDED_HEADER } from './formula-guard.js';
import { findPreamble } from './header.js';
import { parseRows } from './parse-rows.js';
import type { Dialect } from './parse-table.js';
import { sampleRows, type SampleRow } from './sample.js';
import { detectSeparator, nameOfSeparator, separatorNamed } from './separator.js';

/** Passes over `skipLines` and Excel's `sep=;` line. */
function findStart(input: Input, { skipLines = 0 }: ReadOptions): { start: Place; separator?: string } {
  let start: Place = { offset: 0, lines: 0 };
  for (const { text, end } of headLines(input)) {
    if (start.lines === skipLines) {
      const separator = /^"?sep=(.)"?$/i.exec(text)?.[1];
      return { start: separator === undefined ? start : end, separator };
    }
    start = end;
  }
  if (start.lines < skipLines && !input.headIsAll) {
    throw new InputError(
      '--skip-lines reaches past the first 128 KiB; cut the lines off with "tail -n +N"',
      input.name,
    );
  }
  return { start };
}

/** The last line of a row, as it was written. */
function textOfRow({ head }: Input, { end }: SampleRow): Uint8Array {
  const text = head.toString('latin1', 0, end.offset).replace(/[\r\n]{1,2}$/, '');
  return Uint8Array.from(
    Buffer.from(text.slice(Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r')) + 1), 'latin1'),
  );
}

function isText(field: string | undefined): boolean {
  const bytes = encodeKey(field ?? '');
  return bytes.length > 0 && wholeNumber(bytes, 0, bytes.length) < 0;
}

/** Reads an edge list, CSV or TSV. `usualSeparator` is the one that the format's name implies. */
export async function readTable(
  input: Input,
  context: ReadContext,
  usualSeparator?: string,
): Promise<ReadResult> {
  const { options } = context;
  const { name } = input;
  const weighted = options.weighted ?? false;
  const { start, separator: declaredSeparator } = findStart(input, options);
  const marks = {
    quotes: options.quotes ?? true,
    commentMarks: [...Buffer.from(options.comments ?? '#%')],
    marksMayOpenKeys: options.comments === undefined,
  };
  const separatorName = options.separator ?? declaredSeparator ?? usualSeparator;
  const separator =
    separatorName === undefined ? detectSeparator(input, start, marks) : separatorNamed(separatorName);
  const preamble = findPreamble(name, sampleRows(input, start, { ...marks, separator }), options);
  const { titles, header, body } = preamble;
  const columns = chooseColumns(name, preamble, options);
  checkShape(name, preamble, columns);
  const { source, target, weight, type, names } = columns;
  // A field after the last named one may be the rest of a weight with a decimal comma.
  const width = weighted && separator === COMMA && weight === names.length - 1 ? names.length : columns.width;
  const textRows = body.filter(({ fields }) => isText(fields[source]) || isText(fields[target])).length;
  const dialect: Dialect = {
    ...marks,
    separator,
    source,
    target,
    weight: weighted ? weight : undefined,
    decimal: options.decimal ?? detectDecimal(body, weight ?? -1, separator === SEMICOLON),
    type,
    mostFields: options.sourceColumn !== undefined && options.targetColumn !== undefined ? Infinity : width,
    knownText: textRows > 0,
    header: header && options.header === undefined ? textOfRow(input, header) : undefined,
    guarded: input.head.toString('latin1', 0, GUARDED_HEADER.length) === GUARDED_HEADER,
  };
  const tally = await parseRows(input, (header ?? titles.at(-1))?.end ?? start, dialect, context);

  const notices = [
    ...tally.notices,
    ...doubtsAbout(name, preamble, columns, options, separator === SEMICOLON),
  ];
  if (tally.repeatedHeaders > 0)
    notices.push(`${name}: passed over ${counted(tally.repeatedHeaders, 'repeat')} of the header`);
  if (tally.firstSpanning !== undefined)
    notices.push(
      `${name}, line ${tally.firstSpanning}: a quoted field goes on over several lines; pass --no-quotes if those are rows`,
    );
  const ends = body.flatMap(({ fields }) => [fields[source], fields[target]]);
  const numberLike = ends.filter((end) => /^[-+]?\d[\d.,eE+\s]*$/.test(end)).length;
  for (const { line, fields } of titles)
    notices.push(`${name}, line ${line}: passed over as a title: ${quote(fields.join(' '))}`);
  if (
    !header &&
    textRows > 0 &&
    body[0].fields.length > 1 &&
    options.header === undefined &&
    !body.slice(1).some(({ fields }) => [source, target].some((end) => fields.includes(body[0].fields[end])))
  ) {
    const [from, to] = [source, target].map((end) => quote(body[0].fields[end] ?? ''));
    notices.push(
      `${name}, line ${body[0].line}: read as an edge from ${from} to ${to}; pass --header if it names the columns`,
    );
  }
  if (tally.firstText && 2 * numberLike >= ends.length) {
    const { line, key } = tally.firstText;
    notices.push(
      `${name}, line ${line}: ${quote(key)} is not a plain integer below 2^53, so all keys are text and sort as text`,
    );
  }
  const markedEdges = tally.markedEdges + (tally.firstText ? tally.doubtfulEdges : 0);
  if (markedEdges > 0) {
    notices.push(
      `${name}: read ${counted(markedEdges, 'line')} starting with # or % as edges; pass --comments '#%' if they are comments`,
    );
  }
  if (!tally.firstText && tally.doubtfulEdges > 0) {
    notices.push(
      `${name}: took ${counted(tally.doubtfulEdges, 'line')} starting with # or % for comments; pass --comments '' if they are edges`,
    );
  }
  notices.push(...weightNotices(name, weighted, weight === undefined ? undefined : `column ${weight + 1}`));
  return {
    report: {
      name,
      format: 'edges',
      separator: nameOfSeparator(separator),
      headerLine: header?.line ?? null,
      columns: describeColumns(columns, weighted),
      lines: tally.lines,
      edges: tally.edges,
      badLines: tally.badLines,
    },
    notices,
    firstText: tally.firstText,
  };
}
