/** Tables that parse as edge lists, but whose first rows suggest that they mean something else. */
import { counted, InputError, quote } from '@k2graph/base';
import type { ReadOptions } from '../read-options.js';
import { countsRows, type Columns } from './columns.js';
import type { Preamble } from './header.js';
import type { SampleRow } from './sample.js';

const NAME_THE_ENDS = '--source-column and --target-column';
const NOT_A_MATRIX = 'list its edges first (in pandas: stack(); in SciPy: mmwrite of a sparse matrix)';

const columnOf = (rows: readonly SampleRow[], column: number): string[] =>
  rows.map(({ fields }) => fields[column] ?? '');

/** Refuses what is surely no list of pairs. */
export function checkShape(file: string, { header, body }: Preamble, { areGuessed, width }: Columns): void {
  if (!areGuessed) return;
  const [first, second, third] = [0, 1, 2].map((column) => columnOf(body, column));
  const top = (header ?? body.at(0))?.fields ?? [];
  const below = header ? first : first.slice(1);
  if (
    top.length > 2 &&
    top[0] === '' &&
    below.length > 1 &&
    below.every((name, row) => name === top[row + 1])
  )
    throw new InputError(`it is an adjacency matrix; ${NOT_A_MATRIX}`, file);
  if (header || width !== 3 || new Set(second).size > 1 || /\d/.test(second[0])) return;
  if (/^[-=<>→]+$/.test(second[0]) || third.some((key) => /\D/.test(key) && first.includes(key)))
    throw new InputError(
      `its second column is always ${quote(second[0])}; pass --source-column 1 --target-column 3, or 2 if that is the target`,
      file,
    );
}

/** Notices about a reading that may well be right. */
export function doubtsAbout(
  file: string,
  { header, body }: Preamble,
  { areGuessed, names, width, source, target, weight }: Columns,
  { weighted, decimal }: ReadOptions,
  bySemicolons: boolean,
): string[] {
  const doubts: string[] = [];
  if (header && areGuessed && names.filter((name) => name !== '').length > 3)
    doubts.push(
      `took ${quote(names[source])} and ${quote(names[target])} for the ends; ${NAME_THE_ENDS} choose others`,
    );
  if (header && width > names.length)
    doubts.push(
      `its header has ${counted(names.length, 'name')} and its rows ${counted(width, 'field')}; the names went to the first`,
    );
  if (!header && areGuessed && width > 2 && body.length > 2) {
    const isSquare = body.length === width || (width > 300 && body.length < width);
    const isBinary = body.every(({ fields }) => fields.every((field) => /^[01](\.0*(e\+00)?)?$/.test(field)));
    if (isSquare && (isBinary || width > 4))
      doubts.push(`read each row as an edge; if it is an adjacency matrix, ${NOT_A_MATRIX}`);
    else if (countsRows(body))
      doubts.push(
        `took its first column, which counts the rows, for the source; ${NAME_THE_ENDS} choose others`,
      );
  }
  const withPoint =
    weighted && weight !== undefined ? columnOf(body, weight).filter((value) => value.includes('.')) : [];
  if (
    bySemicolons &&
    !decimal &&
    withPoint.length > 0 &&
    withPoint.every((value) => /^-?[1-9]\d{0,2}\.\d{3}$/.test(value))
  )
    doubts.push(
      `read the point in ${quote(withPoint[0])} as a decimal point; thousands marks must be taken out first`,
    );
  return doubts.map((doubt) => `${file}: ${doubt}`);
}
