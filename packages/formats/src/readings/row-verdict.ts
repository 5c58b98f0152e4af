/** Whether one row is a header or an edge, by its own cells and those below them. */
import { columnOf, isNumber, kindOf, type Column, type Kind } from './cells.js';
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
import { usualWidth, type SampleRow } from './sample.js';

/** How many rows may stand above the data. */
export const MOST_PREAMBLE_ROWS = 20;

/** No name is of these kinds. */
const DATA_KINDS: readonly Kind[][] = [['integer', 'fraction'], ['date'], ['url'], ['address'], ['mail']];

export const isSentence = (cell: string): boolean => /\S \S+ \S/.test(cell);

/** Whether a row is a header whatever stands below it. */
export const namesEnds = (cells: readonly string[]): boolean =>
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

function areNames(cells: readonly string[], columns: readonly Column[]): boolean {
  // `user1` over `user3` is a key like those below it.
  const stemOf = (key: string): string => (key.length === 1 ? '' : wordsOf(key).slice(0, -1).join() || key);
  const isName = (at: number): boolean =>
    /^(?![a-z]$)[\p{L}\d_ .:()#-]+$/u.test(cells[at]) &&
    !isSentence(cells[at]) &&
    !columns
      .at(at)
      ?.values.slice(0, 50)
      .some((key) => stemOf(key) === stemOf(cells[at]));
  const namesNode = (cell: string): boolean =>
    endNamed(cell) === undefined &&
    !isSentence(cell) &&
    (thingNamed(cell) !== '' || headingRole(cell) === 'key');
  const namesOther = (column: Column, at: number): boolean =>
    cells[at] !== '' &&
    !isSentence(cells[at]) &&
    (namesRow(cells[at]) || namesDetail(cells[at])) &&
    !column.distinct.has(cells[at]);
  return (
    columns.filter((column, at) => isStranger(cells[at], column)).length > 1 ||
    namedPairs(cells).some(({ source, target }) => isName(source) && isName(target)) ||
    (cells.length > 1 && cells.slice(0, 2).every((cell) => thingNamed(cell) !== '')) ||
    (cells.some((cell) => endNamed(cell) !== undefined) && cells.some(namesNode)) ||
    ['1', '2', '3'].every((number) => cells.some((cell, at) => cell.endsWith(number) && isName(at))) ||
    (cells.length > 2 && columns.some(namesOther))
  );
}

/**
 * A header is `unlike` the numbers, dates or URLs below it, or has `names`. An edge has a `key` that comes again further down, or
 * has such `data` itself. Undefined if nothing tells.
 */
export type Verdict = 'unlike' | 'names' | 'key' | 'data' | undefined;

export function verdictOn({ fields: cells }: SampleRow, later: readonly SampleRow[]): Verdict {
  // The header may come again, where files were joined.
  const repeats = ({ fields }: SampleRow): boolean =>
    fields.join().toLowerCase() === cells.join().toLowerCase();
  const below = later.slice(0, 300).filter((row) => !repeats(row) || namedPairs(cells).length === 0);
  const judged = below
    .slice(below.length > 2 * MOST_PREAMBLE_ROWS ? MOST_PREAMBLE_ROWS : 0)
    .map(({ fields }) => fields);
  const columns = cells.slice(0, Math.min(40, usualWidth(below))).map((_, at) => columnOf(judged, at));
  // pandas and R give their row numbers no name, and pandas may number the other columns.
  const hasCorner =
    cells.length > 2 &&
    cells[0] === '' &&
    judged.length > 0 &&
    judged.every(([first]) => kindOf(first) === 'integer');
  if (hasCorner && cells.every((cell, at) => !isNumber(cell) || cell === String(at - 1))) return 'unlike';
  const words = cells.slice(0, 2).filter((cell) => cell !== '' && !isNumber(cell));
  if (below.some(({ fields }) => fields.slice(0, 3).some((key) => words.includes(key)))) return 'key';
  const fits = columns.flatMap((column, at) =>
    DATA_KINDS.filter(
      (kinds) => column.shareOf(...kinds) >= 2 / 3 && (at < 2 || kindOf(cells[at]) !== 'empty'),
    ).map((kinds) => kinds.includes(kindOf(cells[at]))),
  );
  if (fits.includes(true)) return 'data';
  // One number in one row is too little to go by.
  if (fits.length > (judged.length > 1 ? 0 : 1)) return 'unlike';
  return areNames(cells, columns) ? 'names' : undefined;
}
