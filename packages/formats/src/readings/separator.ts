/** What separates the fields of a table. */
import { quote, UsageError } from '@k2graph/base';
import { BAR, COMMA, SEMICOLON, SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { firstLines, type Place } from '../bytes/lines.js';
import type { Separator, Syntax } from '../table/records.js';
import type { Rows } from './cells.js';
import { narrowed, shareOf } from './choice.js';
import { areAllKnown, namedPairs } from './column-names.js';
import { dataRows, sampleRows } from './sample.js';

/** In order of preference: the rarer a character is inside keys and numbers, the earlier it comes. */
const NAMED = new Map(
  Object.entries({ tab: TAB, semicolon: SEMICOLON, comma: COMMA, bar: BAR, space: SPACE }),
);
export const SEPARATORS: readonly string[] = ['tab', 'semicolon', 'comma', 'bar', '::', 'space'];

/** The blanks around several characters are padding. */
export function separatorCalled(name: string): Separator {
  const named = NAMED.get(name === '\\t' ? 'tab' : name);
  const [separator, ...rest] = named === undefined ? Buffer.from(name.trim() || name.slice(0, 1)) : [named];
  if (/^$|[\d"\r\n\0]|\p{L}{2}/u.test(named === undefined ? name : ' '))
    throw new UsageError(
      `the separator must be ${[...NAMED.keys()].join(', ')} or some marks, such as ::; found ${quote(name)}`,
    );
  return rest.length > 0 ? { separator, separatorRest: rest } : { separator };
}

/** For the formats that are no tables. */
export function separatorNamed(name: string): number {
  const { separator, separatorRest } = separatorCalled(name);
  if (separatorRest)
    throw new UsageError(`in this format the separator must be one ASCII character; found ${quote(name)}`);
  return separator;
}

/** Among numbers a tab is any blank, as it is by default. */
export const separatorOfNumbers = (name: string): number =>
  separatorNamed(name) === TAB ? SPACE : separatorNamed(name);

export const nameOfSeparator = (separator: number, rest: readonly number[] = []): string =>
  [...NAMED].find(([, byte]) => byte === separator && rest.length === 0)?.[0] ??
  quote(Buffer.from([separator, ...rest]).toString());

interface Split {
  readonly syntax: Syntax;
  readonly name: string;
  readonly rows: Rows;
  /** The share of the rows below any titles that it splits, and the share that are as wide as the last. */
  readonly share: number;
  readonly evenness: number;
}

/** Enough rows to outvote a title, a header and a few bad lines. */
const TRIED_ROWS = 300;

const isInteger = (field?: string): boolean => /^\d+([.,]0+)?$/.test(field ?? '');
/** A split that cuts through NetworkX's `{'a': 1, 'b': 2}` is no split. */
const splits = (fields: readonly string[]): boolean => fields.length > 1 && !/ \{'/.test(fields[0]);
const splitsMost = ({ rows }: Split): boolean => shareOf(rows, splits) >= 0.5;

/** Whether some field always has a mark that the one beside it never has, as if it were several fields. */
const leavesMarks = ({ rows }: Split): boolean =>
  [',', ';', '|'].some((mark) =>
    rows.filter(splits).every(([a, b]) => a.includes(mark) !== b.includes(mark)),
  );

const cutsQuotes = (row: readonly string[]): boolean =>
  row.filter((field) => field.includes('"')).length > 1 && row.some((field) => /[,;|\t]"/.test(field));

function sharesValues({ rows }: Split): boolean {
  const columns = new Map<string, number>();
  return rows.some((row) =>
    row.some((cell, at) => cell !== '' && (columns.get(cell) ?? columns.set(cell, at).get(cell)) !== at),
  );
}

/** The syntax of a table, or several if none is clearly the one. */
export function likelySyntaxes(input: Input, start: Place, marks: Omit<Syntax, keyof Separator>): Syntax[] {
  const lines = firstLines(input, start.lines + 50)
    .slice(start.lines)
    .filter((line) => line.trim() !== '');
  const tried = SEPARATORS.map((name): Split => {
    // A spreadsheet that took each line for one cell has ended it with its own separator.
    const trailer = name !== 'semicolon' && lines.every((line) => line.endsWith(';')) ? SEMICOLON : undefined;
    const syntax = { ...marks, ...separatorCalled(name), trailer };
    const sample = dataRows(sampleRows(input, start, syntax, TRIED_ROWS));
    const rows = sample.map(({ fields }) => fields);
    const evenness = shareOf(sample, ({ written }) => written === sample[sample.length - 1].written);
    return {
      syntax,
      name,
      rows,
      evenness,
      share: shareOf(rows.slice(Math.max(0, rows.findIndex(splits))), splits),
    };
  });
  const splitting = tried.filter(({ share }) => share > 0);
  const left = narrowed(
    splitting,
    splitsMost,
    ({ name, rows }) =>
      rows
        .slice(0, 20)
        .some(
          (row) =>
            (name !== 'space' || areAllKnown(row)) &&
            namedPairs(row).some(({ strength }) => strength === 'plain'),
        ),
    // Blanks swallow the empty cells of a table of tabs.
    ({ name, rows, evenness }) =>
      shareOf(rows, ([a, b]) => isInteger(a) && isInteger(b)) >= 0.5 &&
      !(name === 'space' && tried[0].share >= 0.95 && evenness < 0.95),
    ({ name }) => name === 'tab',
    ({ share }) => share >= 0.95,
    // Addresses and the names in programs have two colons in them.
    ({ name, rows }) => name !== '::' || isInteger(rows[rows.length - 1][0]),
    ({ rows }) => shareOf(rows, cutsQuotes) <= 0.5,
    ({ name }) => name !== 'space',
    sharesValues,
    ({ evenness }) => evenness >= 0.8,
    (split) => !leavesMarks(split),
  );
  const isOpen = left.length > 1 && left.every((split) => splitsMost(split) && leavesMarks(split));
  return (isOpen ? left : [left.at(0) ?? tried[tried.length - 1]]).map(({ syntax }) => syntax);
}
