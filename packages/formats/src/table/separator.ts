import { InputError, quote, UsageError } from '@k2graph/base';
import { BAR, COMMA, SEMICOLON, SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { endColumns } from '../column-names.js';
import type { Syntax } from './records.js';
import { dataRows, sampleRows, type SampleRow } from './sample.js';

/** In order of preference: the rarer a character is inside keys and numbers, the earlier it comes. */
const NAMED = new Map([
  ['tab', TAB],
  ['semicolon', SEMICOLON],
  ['comma', COMMA],
  ['bar', BAR],
  ['space', SPACE],
]);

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

const isInteger = (field?: string): boolean => /^\d+([.,]0+)?$/.test(field ?? '');

/** A split that cuts through NetworkX's `{'a': 1, 'b': 2}` is no split. */
const splits = ({ fields }: SampleRow): boolean => fields.length > 1 && !/ \{'/.test(fields[0]);

export function detectSeparator(input: Input, start: Place, syntax: Omit<Syntax, 'separator'>): number {
  const candidates = [...NAMED.values()].map((separator) => {
    const rows = dataRows(sampleRows(input, start, { ...syntax, separator }));
    const named = rows.slice(0, 20).some(({ fields }) => endColumns(fields)?.weak === false);
    const idRows = rows.filter(({ fields }) => isInteger(fields[0]) && isInteger(fields[1])).length;
    return { separator, rows, named, idRows, splitRows: rows.filter(splits).length };
  });
  type Candidate = (typeof candidates)[number];
  const splitMost = candidates.filter(({ rows, splitRows }) => splitRows > 0 && 2 * splitRows >= rows.length);
  const named = splitMost.find((candidate) => candidate.named);
  if (named) return named.separator;

  const mostIds = candidates.reduce((best, candidate) => (candidate.idRows > best.idRows ? candidate : best));
  if (mostIds.idRows > 0 && 2 * mostIds.idRows >= mostIds.rows.length) return mostIds.separator;

  // Titles and a few bad lines aside, the separator is in every row. A tab in most rows is never chance.
  const splitsAll = ({ separator, rows, splitRows }: Candidate): boolean => {
    const titles = Math.max(0, rows.findIndex(splits));
    return separator === TAB || splitRows >= 0.95 * (rows.length - titles);
  };
  const [best, rival] = splitMost.filter(splitsAll) as (Candidate | undefined)[];
  if (best?.separator === SEMICOLON && rival?.separator === COMMA) {
    if (best.rows.filter(splits).every(({ fields }) => fields[0].includes(',') !== fields[1].includes(','))) {
      throw new InputError(
        'both commas and semicolons could separate its fields; say which with --separator',
        input.name,
      );
    }
  }
  return (best ?? splitMost.at(0) ?? candidates.find(({ splitRows }) => splitRows > 0))?.separator ?? SPACE;
}
