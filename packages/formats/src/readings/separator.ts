/** What separates the fields of a table. */
import { quote, UsageError } from '@k2graph/base';
import { BAR, COMMA, SEMICOLON, SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import type { Syntax } from '../table/records.js';
import { columnOf, type Rows } from './cells.js';
import { namedPairs } from './column-names.js';
import { likelyAmong, ranked, shareOf, type Evidence } from './evidence.js';
import { dataRows, sampleRows } from './sample.js';

/** In order of preference: the rarer a character is inside keys and numbers, the earlier it comes. */
const NAMED = new Map([
  ['tab', TAB],
  ['semicolon', SEMICOLON],
  ['comma', COMMA],
  ['bar', BAR],
  ['space', SPACE],
]);
export const SEPARATORS: readonly number[] = [...NAMED.values()];

export function separatorNamed(name: string): number {
  const separator = NAMED.get(name === '\\t' ? 'tab' : name) ?? (name.length === 1 ? name.charCodeAt(0) : 0);
  if (separator === TAB || (separator > 0 && separator < 127 && !/[\d"\r\n]/.test(name))) return separator;
  throw new UsageError(
    `the separator must be ${[...NAMED.keys()].join(', ')} or one ASCII character; found ${quote(name)}`,
  );
}

export function nameOfSeparator(separator: number): string {
  return [...NAMED].find(([, byte]) => byte === separator)?.[0] ?? quote(String.fromCharCode(separator));
}

interface Split {
  readonly separator: number;
  readonly rows: Rows;
  /** The share of the rows that it splits, and the same below any titles. */
  readonly share: number;
  readonly shareOfBody: number;
  /** The share of the rows that are as wide as the last. */
  readonly evenness: number;
  /** Whether tabs split nearly all rows. */
  readonly hasTabs: boolean;
}

/** Enough rows to outvote a title, a header and a few bad lines. */
const TRIED_ROWS = 300;

const isInteger = (field?: string): boolean => /^\d+([.,]0+)?$/.test(field ?? '');

/** A split that cuts through NetworkX's `{'a': 1, 'b': 2}` is no split. */
const splits = (fields: readonly string[]): boolean => fields.length > 1 && !/ \{'/.test(fields[0]);

/** Whether some field always has a mark that the one beside it never has, as if it were several fields. */
function leavesMarks({ separator, rows }: Split): boolean {
  const body = rows.filter(splits);
  const marks = [',', ';', '|'].filter((mark) => mark.charCodeAt(0) !== separator);
  return (
    body.length > 0 && marks.some((mark) => body.every(([a, b]) => a.includes(mark) !== b.includes(mark)))
  );
}

/** Words that blanks have split from each other meet by chance. */
function sharesValues({ separator, rows, share }: Split): boolean {
  if (separator === SPACE || share < 0.5) return false;
  const columns = Array.from({ length: Math.min(12, rows[rows.length - 1].length) }, (_, column) =>
    columnOf(rows, column),
  );
  return columns.some((column, at) => columns.slice(0, at).some((other) => column.sharedWith(other) > 0));
}

const EVIDENCE: Evidence<Split> = [
  ['it splits some row', 3, ({ share }) => share > 0],
  ['it splits most rows', 20, ({ share }) => share >= 0.5],
  // A tab in most rows is never chance.
  [
    'it splits nearly all',
    20,
    ({ separator, share, shareOfBody }) => share >= 0.5 && (separator === TAB || shareOfBody >= 0.95),
  ],
  [
    'a row names the ends',
    60,
    ({ rows, share }) =>
      share >= 0.5 &&
      rows.slice(0, 20).some((row) => namedPairs(row).some(({ strength }) => strength === 'plain')),
  ],
  [
    'most rows open with two integers',
    30,
    // Blanks swallow the empty cells of a table of tabs.
    (split) =>
      shareOf(split.rows, (row) => isInteger(row[0]) && isInteger(row[1])) >= 0.5 &&
      !(split.separator === SPACE && split.hasTabs && split.evenness < 0.95),
  ],
  ['it is a tab', 9, ({ separator, share }) => separator === TAB && share > 0],
  ['it is no space', 6, ({ separator, share }) => separator !== SPACE && share > 0],
  ['its rows differ in width', -3, (split) => split.separator !== TAB && split.evenness < 0.8],
  ['two of its columns share values', 4, sharesValues],
  [
    'it cuts through quotes',
    -6,
    ({ rows, separator }) =>
      separator !== TAB &&
      shareOf(
        rows,
        (row) =>
          row.filter((field) => field.includes('"')).length > 1 &&
          row.some((field) => /[,;|\t]"/.test(field)),
      ) > 0.5,
  ],
  ['it leaves other marks in one field', -3, leavesMarks],
];

/** The separator, or several if none is clearly the one. */
export function likelySeparators(input: Input, start: Place, syntax: Omit<Syntax, 'separator'>): number[] {
  const tried = SEPARATORS.map((separator) => {
    const sample = dataRows(sampleRows(input, start, { ...syntax, separator }, TRIED_ROWS));
    const rows = sample.map(({ fields }) => fields);
    const evenness = shareOf(sample, ({ written }) => written === sample[sample.length - 1].written);
    const body = rows.slice(Math.max(0, rows.findIndex(splits)));
    return { separator, rows, evenness, share: shareOf(rows, splits), shareOfBody: shareOf(body, splits) };
  });
  const all = ranked(
    tried.map((split) => ({ ...split, hasTabs: tried[0].shareOfBody >= 0.95 })),
    EVIDENCE,
  );
  if (all[0].share === 0) return [SPACE];
  // Where no separator splits most rows, or the rival leaves no stray marks either, the order of preference decides.
  return likelyAmong(all)
    .filter((split, at) => at === 0 || (split.share >= 0.5 && leavesMarks(split) && leavesMarks(all[0])))
    .map(({ separator }) => separator);
}

/** Among numbers a tab is any blank, as it is by default. */
export const separatorOfNumbers = (name: string): number =>
  separatorNamed(name) === TAB ? SPACE : separatorNamed(name);
