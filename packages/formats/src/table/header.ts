import { InputError, quote } from '@k2graph/base';
import { endColumns, isAttributeName, isEndName } from '../column-names.js';
import type { ReadOptions } from '../read-options.js';
import { dataRows, usualWidth, type SampleRow } from './sample.js';

/** How many rows may stand above the data. */
const MOST_PREAMBLE_ROWS = 20;

export interface Preamble {
  readonly titles: readonly SampleRow[];
  readonly header?: SampleRow;
  /** The sampled rows below them. */
  readonly body: readonly SampleRow[];
}

type Kind = 'number' | 'url' | 'text';

function kindOf(field: string): Kind {
  if (/^[+-]?[.,]?\d[\d.,]*(?:e[+-]?\d+)?$/i.test(field)) return 'number';
  return /^[a-z][a-z\d+.-]*:\/\//i.test(field) ? 'url' : 'text';
}

/** Whether a row is unlike those below it: in every column where they hold only numbers, or URLs, it does not. */
function differsInKind({ fields }: SampleRow, below: readonly SampleRow[]): boolean {
  const sample = below.slice(below.length > 2 * MOST_PREAMBLE_ROWS ? MOST_PREAMBLE_ROWS : 0);
  let differences = 0;
  for (let column = 0; column < usualWidth(sample); column++) {
    // Further titles, a header or a bad line may be among them, so a majority decides.
    const kinds = sample.flatMap((row) => (row.fields[column] ? [kindOf(row.fields[column])] : []));
    const usual = (['number', 'url'] as const).find(
      (kind) => 3 * kinds.filter((other) => other === kind).length >= 2 * kinds.length,
    );
    if (usual === undefined || kinds.length === 0 || column >= fields.length) continue;
    if (kindOf(fields[column]) === usual) return false;
    differences++;
  }
  // One number in one row is too little to go by.
  return differences > (sample.length > 1 ? 0 : 1);
}

/** A word that is also a key further down is a key. */
function recurs({ fields }: SampleRow, below: readonly SampleRow[]): boolean {
  const words = fields.slice(0, 2).filter((field) => field !== '' && kindOf(field) !== 'number');
  return below.some((row) => row.fields.slice(0, 2).some((field) => words.includes(field)));
}

/** pandas and R write row numbers under an empty name. */
function namesRowNumbers({ fields }: SampleRow, below: readonly SampleRow[]): boolean {
  return (
    fields.length > 2 &&
    fields[0] === '' &&
    below.length > 0 &&
    below.every((row) => /^\d+$/.test(row.fields[0]))
  );
}

/** Separates titles and the header from the edges. */
export function findPreamble(name: string, sample: readonly SampleRow[], options: ReadOptions): Preamble {
  const rows = dataRows(sample);
  if (options.header === false) return { titles: [], body: rows };
  const width = usualWidth(rows);
  const wanted = [options.sourceColumn, options.targetColumn, options.weightColumn].flatMap((column) =>
    typeof column === 'string' && !/^\d+$/.test(column) ? [column.toLowerCase()] : [],
  );
  const hasNames = ({ fields }: SampleRow): boolean => {
    const lower = fields.map((field) => field.toLowerCase());
    if (wanted.length > 0 && wanted.every((column) => lower.includes(column))) return true;
    return (
      endColumns(fields)?.weak === false ||
      (fields.some(isEndName) && fields.every((field) => isEndName(field) || isAttributeName(field)))
    );
  };
  // Where no row has two fields the separator is wrong, and two integers are an edge under any.
  const isSplit = rows.some(({ fields }) => fields.length > 1);
  const mayBeAbove = (index: number): boolean =>
    isSplit && !/^\d+[ \t,]+\d+$/.test(rows[index].fields.join('\n'));
  const isUnlike = (index: number): boolean => {
    const [row, below] = [rows[index], rows.slice(index + 1)];
    if (!mayBeAbove(index)) return false;
    return namesRowNumbers(row, below) || (differsInKind(row, below) && !recurs(row, below));
  };
  const isTitle = (index: number): boolean => {
    const filled = rows[index].fields.filter((field) => field !== '');
    return (
      mayBeAbove(index) &&
      filled.some((field) => kindOf(field) !== 'number') &&
      filled.length !== width &&
      !recurs(rows[index], rows.slice(index + 1))
    );
  };
  const split = (titles: number, header?: SampleRow): Preamble => ({
    titles: rows.slice(0, titles),
    header,
    body: rows.slice(titles).filter((row) => row !== header),
  });

  const named = rows.slice(0, MOST_PREAMBLE_ROWS).findIndex(hasNames);
  if (named >= 0) {
    const header = rows[named];
    const above = rows.slice(0, named);
    if (!header.afterBlankLine && !above.every((_, index) => isTitle(index) || isUnlike(index))) {
      throw new InputError(
        `this looks like a header, but the lines above look like edges; pass --skip-lines ${header.line - 1} ` +
          'if it is a header, or --no-header if it is an edge',
        name,
        header.line,
      );
    }
    if (options.header === undefined && named + 2 < rows.length && isUnlike(named + 1)) {
      throw new InputError(
        `${quote(rows[named + 1].fields.join(' '))} is unlike the rows below it, as a second header row would be; ` +
          'remove it, or pass --header if it is an edge',
        name,
        rows[named + 1].line,
      );
    }
    return split(named, header);
  }

  let above = 0;
  while (
    above < Math.min(MOST_PREAMBLE_ROWS, rows.length - 1) &&
    (isUnlike(above) || (isTitle(above) && isLoose(rows, above, width)))
  )
    above++;
  const last = above > 0 ? rows[above - 1] : undefined;
  // R's write.table gives the row names no heading, so its header is one field short.
  if (last && last.fields.length > 1 && last.fields.length >= width - 1 && last.fields.length <= width)
    return split(above - 1, last);
  if (options.header || wanted.length > 0) return split(above, rows.at(above));

  const comment = sample.findLast(
    (row) => row.kind !== 'data' && row.line <= (rows.at(0)?.line ?? 0) && hasNames(row),
  );
  return split(above, above === 0 && comment?.fields.length === width ? comment : undefined);
}

/** A row that is merely wider or narrower than the rest may be an edge; a title stands alone or apart. */
function isLoose(rows: readonly SampleRow[], index: number, width: number): boolean {
  const filled = rows[index].fields.filter((field) => field !== '').length;
  return filled === 1 || filled > width + 1 || rows[index + 1].afterBlankLine;
}
