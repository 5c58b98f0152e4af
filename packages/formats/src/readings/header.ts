/** Which rows of a table stand above its data. */
import { flag, InputError, quote } from '@k2graph/base';
import type { ReadOptions } from '../read-options.js';
import { columnOf, isNumber, kindOf, type Column, type Kind } from './cells.js';
import { endNamed, namedPairs, namesAttribute, wordsOf } from './column-names.js';
import { pointsOf, type Evidence } from './evidence.js';
import { conditionsOf } from './filters.js';
import { dataRows, usualWidth, type SampleRow } from './sample.js';

/** How many rows may stand above the data. */
const MOST_PREAMBLE_ROWS = 20;

export interface Preamble {
  readonly titles: readonly SampleRow[];
  readonly header?: SampleRow;
  /** The sampled rows below them. */
  readonly body: readonly SampleRow[];
  /** Whether the first row after the titles might be the other thing: an edge, or a header. */
  readonly isDoubtful?: boolean;
}

/** A row that may be a header, over the columns below it. */
interface TopRow {
  readonly fields: readonly string[];
  readonly columns: readonly Column[];
  /** Its words that are keys further down. */
  readonly recurring: number;
}

/** No name is of these kinds. */
const DATA_KINDS: readonly Kind[][] = [['integer', 'fraction'], ['date'], ['url'], ['address'], ['mail']];

/** The columns of such a kind in which the row has that kind too, or has not. Titles may be below, so a majority decides. */
const columnsThat = (fit: boolean, { fields, columns }: TopRow): number =>
  fields.filter((field, at) =>
    DATA_KINDS.some(
      (kinds) =>
        (columns.at(at)?.shareOf(...kinds) ?? 0) >= 2 / 3 &&
        kinds.includes(kindOf(field)) === fit &&
        (fit || at < 2 || kindOf(field) !== 'empty'),
    ),
  ).length;

/** The columns whose many values all have a form that the row's word lacks. */
const strangers = ({ fields, columns }: TopRow): number =>
  fields.filter((field, at) => {
    const column = columns.at(at);
    if (!column || column.values.length < 5 || !['word', 'phrase', 'code'].includes(kindOf(field)))
      return false;
    const isCapitals = (value: string): boolean => value === value.toUpperCase();
    return (
      (column.shareOf('code', 'host') === 1 && column.shareOf(kindOf(field)) === 0) ||
      (column.values.every(isCapitals) &&
        !isCapitals(field) &&
        column.shareOf('integer', 'fraction', 'date') === 0)
    );
  }).length;

/** Whether two of its words mark ends, and are not just keys like those below, as `user1` is over `user3`. */
function hasNamesInPairs({ fields, columns }: TopRow): boolean {
  const stemOf = (key: string): string => (key.length === 1 ? '' : wordsOf(key).slice(0, -1).join() || key);
  return namedPairs(fields).some(({ source, target }) =>
    [source, target].every(
      (at) =>
        /^[\p{L}\d_ .:()#-]+$/u.test(fields[at]) &&
        !/^[a-z]$/.test(fields[at]) &&
        !columns
          .at(at)
          ?.values.slice(0, 50)
          .some((key) => stemOf(key) === stemOf(fields[at])),
    ),
  );
}

const namesEndsSurely = (fields: readonly string[]): boolean =>
  namedPairs(fields).some(({ isSure }) => isSure) ||
  (fields.some((field) => endNamed(field) !== undefined) &&
    fields.every((field) => endNamed(field) !== undefined || namesAttribute(field)));

/** Above 0, a row is no edge. */
const EVIDENCE: Evidence<TopRow> = [
  // One number in one row is too little to go by.
  [
    'it has words over numbers, dates or URLs',
    6,
    (top) => columnsThat(false, top) > (top.columns[0].values.length > 1 ? 0 : 1),
  ],
  ['it has two words of another form than their columns', 3, (top) => strangers(top) > 1],
  ['it has names in a pair', 3, hasNamesInPairs],
  [
    'it has the name of an attribute, over other values',
    3,
    ({ fields, columns }) =>
      fields.length > 2 &&
      fields.some(
        (field, at) => field !== '' && namesAttribute(field) && columns.at(at)?.distinct.has(field) === false,
      ),
  ],
  [
    'it has no name over row numbers, as pandas and R write',
    30,
    ({ fields, columns }) =>
      fields.length > 2 &&
      fields[0] === '' &&
      fields.every((field, at) => !isNumber(field) || field === String(at - 1)) &&
      columns[0].values.length > 0 &&
      columns[0].shareOf('integer') === 1 &&
      columns[0].emptyShare === 0,
  ],
  ['it has a number, a date or a URL where they belong', -10, (top) => columnsThat(true, top) > 0],
  ['its words are keys further down', -10, ({ recurring }) => recurring > 0],
];

function topRow(rows: readonly SampleRow[], index: number): TopRow {
  const { fields } = rows[index];
  // The header may come again, where files were joined.
  const below = rows
    .slice(index + 1, index + 301)
    .filter(
      (row) => row.fields.join().toLowerCase() !== fields.join().toLowerCase() || !namedPairs(fields).length,
    );
  const judged = below
    .slice(below.length > 2 * MOST_PREAMBLE_ROWS ? MOST_PREAMBLE_ROWS : 0)
    .map((row) => row.fields);
  const words = fields.slice(0, 2).filter((field) => field !== '' && !isNumber(field));
  return {
    fields,
    columns: Array.from({ length: Math.min(40, usualWidth(below)) }, (_, at) => columnOf(judged, at)),
    recurring: words.filter((word) => below.some((row) => row.fields.slice(0, 3).includes(word))).length,
  };
}

/** Separates titles and the header from the data. */
export function findPreamble(name: string, sample: readonly SampleRow[], options: ReadOptions): Preamble {
  const rows = dataRows(sample);
  if (options.header === false) return { titles: [], body: rows };
  const width = usualWidth(rows);
  const wanted = [
    options.sourceColumn,
    options.targetColumn,
    options.weightColumn,
    ...conditionsOf(options).map((condition) => condition.name),
  ].flatMap((column) => (typeof column === 'string' && !/^\d+$/.test(column) ? [column.toLowerCase()] : []));
  const hasNames = ({ fields }: SampleRow): boolean =>
    (wanted.length > 0 && wanted.every((column) => fields.some((field) => field.toLowerCase() === column))) ||
    namesEndsSurely(fields);
  // Where no row has two fields the separator is wrong, and two integers are an edge under any.
  const isSplit = rows.some(({ fields }) => fields.length > 1);
  const mayBeAbove = (index: number): boolean =>
    isSplit && !/^\d+[ \t,]+\d+$/.test(rows[index].fields.join('\n'));
  const pointsAt = (index: number): number =>
    mayBeAbove(index) ? pointsOf(topRow(rows, index), EVIDENCE) : -Infinity;
  const isTitle = (index: number): boolean => {
    const filled = rows[index].fields.filter((field) => field !== '');
    return (
      mayBeAbove(index) &&
      !filled.every(isNumber) &&
      filled.length !== width &&
      topRow(rows, index).recurring === 0
    );
  };
  const split = (titles: number, header?: SampleRow, isDoubtful?: boolean): Preamble => ({
    titles: rows.slice(0, titles),
    header,
    body: rows.slice(titles).filter((row) => row !== header),
    isDoubtful: options.header === undefined && isDoubtful,
  });

  const named = rows.slice(0, MOST_PREAMBLE_ROWS).findIndex(hasNames);
  if (named >= 0) {
    const header = rows[named];
    if (
      !header.afterBlankLine &&
      !rows.slice(0, named).every((_, index) => isTitle(index) || pointsAt(index) > 0)
    ) {
      throw new InputError(
        `this looks like a header, but the lines above look like edges; pass ${flag('skipLines', header.line - 1)} ` +
          `if it is a header, or ${flag('header', false)} if it is an edge`,
        name,
        header.line,
      );
    }
    const second = rows.at(named + 1);
    if (
      second &&
      options.header === undefined &&
      named + 2 < rows.length &&
      !hasNames(second) &&
      pointsAt(named + 1) >= 6
    ) {
      throw new InputError(
        `${quote(second.fields.join(' '))} is unlike the rows below it, as a second header row would be; ` +
          `remove it, or pass ${flag('header', true)} if it is an edge`,
        name,
        second.line,
      );
    }
    return split(named, header);
  }

  let above = 0;
  // Below a row of the table's width, it takes stronger evidence to pass over another.
  const leastPoints = (): number => (above > 0 && rows[above - 1].fields.length === width ? 6 : 1);
  while (
    above < Math.min(MOST_PREAMBLE_ROWS, rows.length - 1) &&
    (pointsAt(above) >= leastPoints() || (isTitle(above) && isLoose(rows, above, width)))
  )
    above++;
  const last = above > 0 ? rows[above - 1] : undefined;
  // R's write.table gives the row names no heading, so its header is one field short.
  if (last && last.fields.length > 1 && last.fields.length >= width - 1 && last.fields.length <= width)
    return split(above - 1, last, pointsAt(above - 1) < 6);
  if (options.header || wanted.length > 0) return split(above, rows.at(above));

  // Where several lines open with a mark, they may be edges from hashtags.
  const isMarkedOnce = sample.filter(({ kind }) => kind === 'marked').length === 1;
  const namesInComment = (row: SampleRow): boolean =>
    hasNames(row) ||
    ((row.kind === 'comment' || isMarkedOnce) &&
      namedPairs(row.fields).some(({ strength }) => strength === 'twin'));
  const comment = sample.findLast(
    (row) => row.kind !== 'data' && row.line <= (rows.at(0)?.line ?? 0) && namesInComment(row),
  );
  if (above === 0 && comment?.fields.length === width) return split(0, comment);
  const first = rows.at(above)?.fields ?? [];
  const couldBeNames =
    first.length > 1 &&
    (pointsAt(above) === 0 ||
      namedPairs(first).some(({ source }) => /^(node|vertex|id)/i.test(first[source])));
  return split(above, undefined, couldBeNames);
}

/** A row that is merely wider or narrower than the rest may be an edge; a title stands alone or apart. */
function isLoose(rows: readonly SampleRow[], index: number, width: number): boolean {
  const filled = rows[index].fields.filter((field) => field !== '').length;
  return filled === 1 || filled > width + 1 || rows[index + 1].afterBlankLine;
}
