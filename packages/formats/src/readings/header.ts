/** Which rows of a table stand above its data. */
import { flag, InputError, quote } from '@k2graph/base';
import type { ReadOptions } from '../read-options.js';
import { conditionsOf } from '../table/filters.js';
import { columnOf, isNumber, kindOf, type Column, type Kind } from './cells.js';
import { refusal, shareOf } from './choice.js';
import {
  areAllKnown,
  endNamed,
  headingRole,
  namedPairs,
  namesDetail,
  namesRow,
  thingNamed,
  wordsOf,
} from './column-names.js';
import { dataRows, usualWidth, type SampleRow } from './sample.js';

/** How many rows may stand above the data. */
const MOST_PREAMBLE_ROWS = 20;

export interface Preamble {
  readonly titles: readonly SampleRow[];
  readonly header?: SampleRow;
  /** The sampled rows below them. */
  readonly body: readonly SampleRow[];
  /** Its first row is an edge by the rules, though its words could be names. */
  readonly opensWithWords?: boolean;
}

/** No name is of these kinds. */
const DATA_KINDS: readonly Kind[][] = [['integer', 'fraction'], ['date'], ['url'], ['address'], ['mail']];

const isSentence = (cell: string): boolean => /\S \S+ \S/.test(cell);
const namesOther = (cell: string): boolean => !isSentence(cell) && (namesRow(cell) || namesDetail(cell));

const namesEnds = (cells: readonly string[]): boolean =>
  namedPairs(cells).some(({ isSure }) => isSure) ||
  (cells.some((cell) => /^(source|target|from|to|src|dst)$/i.test(cell)) &&
    areAllKnown(cells) &&
    !cells.some(isSentence));

/** Whether a word is in a column of many codes or capitals, and is none itself. */
const isStranger = (cell: string, column: Column): boolean =>
  column.values.length >= 5 &&
  ['word', 'phrase', 'code'].includes(kindOf(cell)) &&
  ((column.shareOf('code', 'host') === 1 && column.shareOf(kindOf(cell)) === 0) ||
    (cell !== cell.toUpperCase() && column.values.every((value) => /^\p{Lu}[^\p{Ll}]*$/u.test(value))));

/** `unlike` has words over numbers, dates or URLs. `names` is a header by its words, and `key` has a cell that is a key further down. */
function verdictOn(
  { fields }: SampleRow,
  all: readonly SampleRow[],
): 'unlike' | 'names' | 'key' | 'data' | undefined {
  // The header may come again, where files were joined.
  const repeats = (row: SampleRow): boolean =>
    row.fields.join().toLowerCase() === fields.join().toLowerCase();
  const below = all.slice(0, 300).filter((row) => !repeats(row) || namedPairs(fields).length === 0);
  const judged = below
    .slice(below.length > 2 * MOST_PREAMBLE_ROWS ? MOST_PREAMBLE_ROWS : 0)
    .map((row) => row.fields);
  const columns = fields.slice(0, Math.min(40, usualWidth(below))).map((_, at) => columnOf(judged, at));
  // pandas and R give their row numbers no name.
  const hasCorner =
    fields.length > 2 &&
    fields[0] === '' &&
    columns[0].shareOf('integer') * columns[0].filled.length === judged.length;
  if (
    hasCorner &&
    judged.length > 0 &&
    fields.every((cell, at) => !isNumber(cell) || cell === String(at - 1))
  )
    return 'unlike';
  if (
    fields
      .slice(0, 2)
      .some(
        (cell) =>
          cell !== '' && !isNumber(cell) && below.some((row) => row.fields.slice(0, 3).includes(cell)),
      )
  )
    return 'key';
  const fits = columns.flatMap((column, at) =>
    DATA_KINDS.filter(
      (kinds) => column.shareOf(...kinds) >= 2 / 3 && (at < 2 || kindOf(fields[at]) !== 'empty'),
    ).map((kinds) => kinds.includes(kindOf(fields[at]))),
  );
  if (fits.includes(true)) return 'data';
  // One number in one row is too little to go by.
  if (fits.length > (judged.length > 1 ? 0 : 1)) return 'unlike';
  // `user1` over `user3` is a key like those below it.
  const stemOf = (key: string): string => (key.length === 1 ? '' : wordsOf(key).slice(0, -1).join() || key);
  const isName = (at: number): boolean =>
    /^(?![a-z]$)[\p{L}\d_ .:()#-]+$/u.test(fields[at]) &&
    !isSentence(fields[at]) &&
    !columns
      .at(at)
      ?.values.slice(0, 50)
      .some((key) => stemOf(key) === stemOf(fields[at]));
  const areNames =
    columns.filter((column, at) => isStranger(fields[at], column)).length > 1 ||
    namedPairs(fields).some(({ source, target }) => isName(source) && isName(target)) ||
    (fields.length > 1 && fields.slice(0, 2).every((cell) => thingNamed(cell) !== '')) ||
    (fields.some((cell) => endNamed(cell) !== undefined) &&
      fields.some(
        (cell) =>
          endNamed(cell) === undefined &&
          !isSentence(cell) &&
          (thingNamed(cell) !== '' || headingRole(cell) === 'key'),
      )) ||
    [1, 2, 3].every((number) => fields.some((cell, at) => cell.endsWith(String(number)) && isName(at))) ||
    (fields.length > 2 &&
      columns.some(
        (column, at) => fields[at] !== '' && namesOther(fields[at]) && !column.distinct.has(fields[at]),
      ));
  return areNames ? 'names' : undefined;
}

/** Whether nearly every row has a key that another has too, so that an edge on its own would stand out. */
function areConnected(rows: readonly SampleRow[]): boolean {
  const counts = new Map<string, number>();
  for (const key of rows.flatMap(({ fields }) => fields.slice(0, 2)))
    counts.set(key, (counts.get(key) ?? 0) + 1);
  return (
    rows.length >= 8 &&
    shareOf(rows, ({ fields }) => fields.slice(0, 2).some((key) => counts.get(key) !== 1)) >= 0.95
  );
}

/** Separates titles and the header from the data. `folders` are the names of a partition's columns. */
export function findPreamble(
  file: string,
  sample: readonly SampleRow[],
  options: ReadOptions,
  folders: readonly string[] = [],
): Preamble {
  const rows = dataRows(sample);
  if (options.header === false) return { titles: [], body: rows };
  const refuse = (row: SampleRow, problem: string): never => {
    throw new InputError(problem, file, row.line);
  };
  const split = (titles: number, header?: SampleRow): Preamble => ({
    titles: rows.slice(0, titles),
    header,
    body: rows.slice(titles).filter((row) => row !== header),
  });
  const wanted = [
    options.sourceColumn,
    options.targetColumn,
    options.weightColumn,
    ...conditionsOf(options).map(({ name }) => name),
  ].flatMap((column) =>
    typeof column === 'string' && !/^\d+$/.test(column) && !folders.includes(column)
      ? [column.toLowerCase()]
      : [],
  );
  const hasWanted = ({ fields }: SampleRow): boolean =>
    wanted.length > 0 && wanted.every((name) => fields.some((cell) => cell.toLowerCase() === name));
  const top = rows.slice(0, MOST_PREAMBLE_ROWS);
  if (top.some(hasWanted)) return split(top.findIndex(hasWanted), top.find(hasWanted));

  const [width, isSplit] = [usualWidth(rows), rows.some(({ fields }) => fields.length > 1)];
  // Where no row has two fields the separator is wrong, and two integers are an edge under any.
  const verdictAt = (at: number): ReturnType<typeof verdictOn> =>
    isSplit && !/^\d+[ \t,]+\d+$/.test(rows[at].fields.join('\n'))
      ? verdictOn(rows[at], rows.slice(at + 1))
      : 'key';
  const filledAt = (at: number): string[] => rows[at].fields.filter((cell) => cell !== '');
  const isTitle = (at: number): boolean =>
    !filledAt(at).every(isNumber) && filledAt(at).length !== width && verdictAt(at) !== 'key';
  const isHeader = (at: number): boolean => ['unlike', 'names'].includes(verdictAt(at) ?? '');

  const named = top.findIndex(
    ({ fields }) =>
      (namesEnds(fields) ||
        (fields.length <= width && namesEnds([...fields, ...folders]) && !namesEnds(folders))) &&
      (fields.length <= width ||
        areAllKnown(fields) ||
        rows.every((row) => row.fields.length === 1 || row.written >= fields.length) ||
        rows.length < 3),
  );
  const isAbove = (_: SampleRow, at: number): boolean =>
    isTitle(at) || isHeader(at) || (verdictAt(at) === undefined && rows[at].fields.some(isSentence));
  if (named >= 0 && (rows[named].afterBlankLine || top.slice(0, named).every(isAbove))) {
    if (
      options.header === undefined &&
      named + 2 < rows.length &&
      !namesEnds(rows[named + 1].fields) &&
      verdictAt(named + 1) === 'unlike'
    )
      refuse(
        rows[named + 1],
        `${quote(rows[named + 1].fields.join(' '))} is unlike the rows below it, as a second header row would be; remove it, or pass ${flag('header', true)} if it is an edge`,
      );
    return split(named, rows[named]);
  }
  if (named >= 0 && !options.header)
    refuse(
      rows[named],
      `this looks like a header, but the lines above look like edges; pass ${flag('skipLines', rows[named].line - 1)} if it is a header, or ${flag('header', false)} if it is an edge`,
    );

  // A row that is merely wider or narrower than the rest may be an edge; a title stands alone or apart.
  const standsApart = (at: number): boolean =>
    filledAt(at).length === 1 || filledAt(at).length > width + 1 || rows[at + 1].afterBlankLine;
  const isPassedOver = (at: number): boolean =>
    (at > 0 && rows[at - 1].fields.length === width ? verdictAt(at) === 'unlike' : isHeader(at)) ||
    (isTitle(at) && standsApart(at));
  let above = 0;
  while (above < Math.min(MOST_PREAMBLE_ROWS, rows.length - 1) && isPassedOver(above)) above++;
  // R's write.table gives the row names no heading, so its header is one field short.
  const lastWidth = above > 0 ? rows[above - 1].fields.length : 0;
  if (lastWidth > 1 && (lastWidth === width || lastWidth === width - 1))
    return split(above - 1, rows[above - 1]);
  if (options.header || wanted.length > 0 || above === rows.length) return split(above, rows.at(above));

  // Where several lines open with a mark, they may be edges from hashtags.
  const isMarkedOnce = sample.filter(({ kind }) => kind === 'marked').length === 1;
  const namesColumns = (row: SampleRow): boolean =>
    namesEnds(row.fields) ||
    ((row.kind === 'comment' || isMarkedOnce) &&
      namedPairs(row.fields).some(({ strength }) => strength === 'twin')) ||
    (row.kind === 'marked' && isMarkedOnce && verdictOn(row, rows) === 'names');
  const comment = sample.findLast(
    (row) => row.kind !== 'data' && row.line <= rows[0].line && namesColumns(row),
  );
  if (above === 0 && comment?.fields.length === width) return split(0, comment);

  const { fields, line } = rows[above];
  const counts = rows.findIndex(
    (row, at) => at >= above && (row.fields.length > 1 || !/^\d+$/.test(row.fields[0])),
  );
  if (counts > above && counts <= above + 3 && isSplit && !options.skipBadLines)
    refuse(
      rows[above],
      `expected at least 2 fields, found 1; if the first lines are counts, pass ${flag('skipLines', rows[counts - 1].line)}`,
    );
  const areWords = fields.length > 1 && verdictAt(above) === undefined && !fields.some(isSentence);
  if (
    areWords &&
    fields.every((cell) => /^[\p{L}_ ]+$/u.test(cell)) &&
    areConnected(rows.slice(above + 1)) &&
    !rows.slice(above + 1).some((row) => row.fields.some((cell) => fields.slice(0, 2).includes(cell)))
  )
    throw refusal(
      'its first row may name the columns',
      [true, false].map((header) => ({
        flags: flag('header', header),
        edges: rows.slice(above + Number(header)).map((row) => row.fields.slice(0, 2)),
      })),
      file,
      line,
    );
  return {
    ...split(above),
    opensWithWords:
      areWords || namedPairs(fields).some(({ source }) => /^(node|vertex|id)/i.test(fields[source])),
  };
}
