/** Rows that k2graph wrote without a header, and marked because a guess would go wrong. See `textChunks`. */
import { encodeKey } from '@k2graph/succinct';
import { COMMA, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { ReadOptions } from '../read-options.js';
import { sampleRows } from '../readings/sample.js';
import { needsQuotes } from './quoting.js';

const MARKED_ROWS = 20;

/** How to read a table in which every target is in quotes, and a source only where it must be. */
export function optionsOfMarkedEdges(input: Input): ReadOptions | undefined {
  const separator = [TAB, COMMA].find((tried) => {
    const syntax = { separator: tried, quotes: true, commentMarks: [], marksMayOpenKeys: false };
    const rows = sampleRows(input, { offset: 0, lines: 0 }, syntax, MARKED_ROWS);
    const needs = (text: string): boolean => needsQuotes(encodeKey(text), 0, encodeKey(text).length, tried);
    return (
      rows.length > 0 &&
      rows.every(
        ({ fields, quoted }) =>
          (quoted & 3) === (needs(fields[0]) ? 3 : 2) &&
          fields.length <= 3 &&
          /^-?\d/.test(fields.at(2) ?? '0'),
      )
    );
  });
  return separator === undefined
    ? undefined
    : {
        separator: String.fromCharCode(separator),
        header: false,
        quotes: true,
        sourceColumn: 1,
        targetColumn: 2,
      };
}

/** What the user names goes before the mark. */
export const saysHowToRead = ({
  format,
  header,
  quotes,
  skipLines,
  sourceColumn,
  targetColumn,
}: ReadOptions): boolean =>
  !['edges', 'tsv', 'csv', undefined].includes(format) ||
  header === true ||
  quotes === false ||
  (skipLines ?? sourceColumn ?? targetColumn) !== undefined;
