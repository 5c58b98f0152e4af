/** Edges that other programs print with something around them, which one command takes off. */
import { flag, InputError } from '@k2graph/base';
import type { Input } from '../bytes/input.js';
import { firstLines } from '../bytes/lines.js';

const areAll = (lines: readonly string[], pattern: RegExp): boolean =>
  lines.every((line) => pattern.test(line));

/** As `uniq -c` writes: a count that fills seven places, a blank, and then the line. */
const areCounted = (lines: readonly string[], separator: string): boolean =>
  areAll(lines, new RegExp(`^(?=[ \\d]{7} ) +\\d+ [^\\s${separator}]+${separator}\\S`));

const countLast = (separator: string): string =>
  `awk '{ n = $1; sub(/^ *[0-9]+ /, ""); print $0 "${separator}" n }'`;

function areCountedPairs(lines: readonly string[]): boolean {
  if (!areAll(lines, /^[^\s,]+,[^\s,]+\t[\d.]+$/)) return false;
  const pairs = lines.map((line) => line.split(/[,\t]/));
  const sources = new Set(pairs.map(([source]) => source));
  return pairs.some(([, target]) => sources.has(target));
}

/** What an input's first lines show, what it then is, and the filter that makes it a table. */
const WRAPPINGS: readonly (readonly [(lines: readonly string[], input: Input) => boolean, string, string])[] =
  [
    [
      (lines) => /^\|? ?:?-{3,}:? ?[|+][-|+: ]*$/.test(lines.at(1) ?? ''),
      'a table drawn in text',
      String.raw`grep -Ev '^[-|+: ]+$|^\([0-9]+ rows?\)$'`,
    ],
    [(lines) => areCounted(lines, '\t'), 'counted lines of a table', countLast('\\t')],
    [(lines) => areCounted(lines, ','), 'counted lines of a table', countLast(',')],
    [
      (lines) =>
        areAll(lines, /^[([]+[^)\]]*,.*[)\]],?$/) &&
        areAll(lines, /^[([][^,\t)\]]*,/) &&
        !areAll(lines, /[)\]]"?[,;\t] ?"?[([]/),
      'tuples in brackets',
      `tr -d "()[]{}'"`,
    ],
    [
      (lines) => areAll(lines, /^'[^']*' ?[,;\t] ?'[^']*'([,;\t]|$)/),
      'a table with single quotes',
      `tr "'" '"'`,
    ],
    [(lines) => areAll(lines.slice(1), /^="[^"]*"[,;\t]/), 'a table of formulas', `sed 's/="/"/g'`],
    [areCountedPairs, 'pairs with a tab before their counts', String.raw`tr , '\t'`],
    [
      ([first], { extension }) => extension === 'lgl' && first.startsWith('#'),
      'an LGL file',
      `awk '/^#/ { source = $2; next } NF { print source, $0 }'`,
    ],
  ];

export function checkUnwrapped(input: Input): void {
  const lines = firstLines(input, 300).filter((line) => line.trim() !== '');
  const [, what, filter] = (lines.length > 1 && WRAPPINGS.find(([fits]) => fits(lines, input))) || [];
  if (filter !== undefined)
    throw new InputError(
      `it looks like ${what}; pass ${flag('separator')} to read it as it is, or else: ${filter} < FILE | k2graph build - -o OUT.k2g`,
      input.name,
    );
}
