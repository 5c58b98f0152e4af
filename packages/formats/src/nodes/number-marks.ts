/** Which mark is the decimal one, in each column of a table of nodes. */

import { couldBeThousands, decimalMarkOf, POINT, type DecimalMark } from '../weights.js';
import { kindOfText } from './cells.js';

const isNumber = (text: string): boolean =>
  (['.', ','] as const).some((mark) => /^(integer|number)$/.test(kindOfText(text, { mark, shown: true })));

/**
 * From the values of each column. One that does not show its mark has that of the others. Where none does, `1,200` could
 * be a thousand or not, and so could `1.200` in a file of semicolons. Such a column gets the other mark, and stays text.
 */
export function decimalMarksOf(
  columns: readonly (readonly string[])[],
  bySemicolons: boolean,
): DecimalMark[] {
  const numbers = columns.map((values) => {
    const known = values.filter((value) => kindOfText(value) !== 'unknown');
    // A column of lists or addresses says nothing of how the file writes numbers.
    return known.every(isNumber) ? known : [];
  });
  const ofTable = decimalMarkOf(numbers.flat(), false);
  return numbers.map((values) => {
    const shown = [decimalMarkOf(values, false), ofTable].find((mark) => mark.shown);
    if (shown || !bySemicolons) return shown ?? POINT;
    if (couldBeThousands(values, ',')) return POINT;
    return { mark: couldBeThousands(values, '.') ? ',' : 'either', shown: false };
  });
}
