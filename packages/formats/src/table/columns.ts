import { counted, InputError, quote, UsageError } from '@k2graph/base';
import { endColumns, isAttributeName, isEndName, weightColumn } from '../column-names.js';
import type { InputReport, ReadOptions } from '../read-options.js';
import { parseWeight, type DecimalMark } from '../weights.js';
import type { Preamble } from './header.js';
import { usualWidth, type SampleRow } from './sample.js';

export interface Columns {
  readonly source: number;
  readonly target: number;
  /** The column that `--weighted` reads, or would read. */
  readonly weight?: number;
  readonly type?: number;
  readonly width: number;
  /** Empty without a header. */
  readonly names: readonly string[];
  /** Neither the user nor the names said which columns are the ends. */
  readonly areGuessed: boolean;
}

function namesOf({ header, body }: Preamble): string[] {
  if (!header) return [];
  const names = header.fields.map((name, column) => (column === 0 ? name.replace(/^[#%]+/, '') : name));
  // R's write.table and pandas' to_string give the row numbers no heading.
  return countsRows(body) && usualWidth(body) === names.length + 1 ? ['', ...names] : names;
}

/** Whether the first column counts the rows, from 0 or 1. */
export function countsRows(body: readonly SampleRow[]): boolean {
  return [0, 1].some(
    (first) => body.length > 0 && body.every(({ fields }, row) => fields[0] === String(first + row)),
  );
}

function columnCalled(
  file: string,
  names: readonly string[],
  wanted: string | number | undefined,
): number | undefined {
  if (wanted === undefined) return undefined;
  if (/^[1-9]\d*$/.test(String(wanted))) return Number(wanted) - 1;
  if (typeof wanted === 'number' || wanted === '0')
    throw new UsageError(`columns count from 1, found ${wanted}`);
  const exact = names.indexOf(wanted);
  const column = exact >= 0 ? exact : names.findIndex((name) => name.toLowerCase() === wanted.toLowerCase());
  if (column >= 0) return column;
  throw new UsageError(
    `${file} has no column ${quote(wanted)}; its first row is ${names.map(quote).join(', ')}`,
  );
}

export function chooseColumns(file: string, preamble: Preamble, options: ReadOptions): Columns {
  const { body, header } = preamble;
  const names = namesOf(preamble);
  const width = Math.max(names.length, header && body.length < 3 && names.length > 1 ? 0 : usualWidth(body));
  const all = Array.from({ length: width }, (_, column) => column);
  const [givenSource, givenTarget, givenWeight] = [
    options.sourceColumn,
    options.targetColumn,
    options.weightColumn,
  ].map((wanted) => columnCalled(file, names, wanted));
  const usual = endColumns(names);
  const untaken = all.filter((column) => ![givenSource, givenTarget, givenWeight].includes(column));
  const likely = untaken.filter((column) => column >= names.length || !isAttributeName(names[column]));
  const guesses = usual ? [usual.source, usual.target].filter((column) => untaken.includes(column)) : [];
  const needed = Number(givenSource === undefined) + Number(givenTarget === undefined);
  const free =
    guesses.length === needed ? guesses : likely.length >= needed || names.some(isEndName) ? likely : untaken;
  const source = givenSource ?? (guesses.length === 2 ? guesses[0] : free.at(0));
  const target = givenTarget ?? (guesses.length === 2 ? guesses[1] : free.at(needed - 1));
  const loneEnd =
    !usual &&
    needed === 2 &&
    names.some(
      (name, column) => isEndName(name) && column !== (/^(source|from|src)$/i.test(name) ? source : target),
    );
  if (source === undefined || target === undefined || loneEnd) {
    throw new InputError(
      `cannot tell the source and the target among the columns ${names.map(quote).join(', ')}; ` +
        'name them with --source-column and --target-column',
      file,
      header?.line,
    );
  }
  if (source === target) throw new UsageError('the source and the target cannot be the same column');

  const isDirection = (row: SampleRow, column: number): boolean =>
    /^(un)?directed$|^mutual$/i.test(row.fields[column] ?? '');
  const type = all.find(
    (column) => names.at(column)?.toLowerCase() === 'type' && body.some((row) => isDirection(row, column)),
  );
  const others = all.filter(
    (column) => ![source, target, type].includes(column) && !/^(|unnamed: 0)$/i.test(names.at(column) ?? '?'),
  );
  const weight = givenWeight ?? findWeight(file, names, others, body, options.weighted ?? false);
  return { source, target, weight, type, width, names, areGuessed: needed === 2 && !usual };
}

function findWeight(
  file: string,
  names: readonly string[],
  others: readonly number[],
  body: readonly SampleRow[],
  weighted: boolean,
): number | undefined {
  const named = weightColumn(others.map((column) => names.at(column) ?? ''));
  if (named >= 0) return others[named];
  const holdsWeights = (column: number): boolean =>
    body.some(
      ({ fields }) =>
        !Number.isNaN(parseWeight(fields[column] ?? '', 'either')) ||
        /^\{.*weight/.test(fields[column] ?? ''),
    );
  const numeric = others.filter(
    (column) =>
      holdsWeights(column) && !/^(id|index|time|timestamp|date|year)$/i.test(names.at(column) ?? ''),
  );
  // Without a header, the weight follows the ends by convention, and a time may follow the weight.
  if (numeric.length <= 1 || (names.length === 0 && numeric[0] === 2)) return numeric.at(0);
  if (!weighted) return undefined;
  throw new InputError(
    `${counted(numeric.length, 'column')} could hold the weights; name one with --weight-column`,
    file,
  );
}

/** `1,234` may be a thousand, so only a semicolon file, or a comma in another place, shows a decimal comma. */
export function detectDecimal(
  body: readonly SampleRow[],
  column: number,
  bySemicolons: boolean,
): DecimalMark {
  const values = body.map(({ fields }) => fields[column] ?? '');
  const hasComma = values.some(
    (value) =>
      /^-?\d*,\d+(e[+-]?\d+)?$/i.test(value) && (bySemicolons || !/^-?[1-9]\d{0,2},\d{3}$/.test(value)),
  );
  return hasComma ? ',' : bySemicolons && !values.some((value) => value.includes('.')) ? 'either' : '.';
}

export function describeColumns(
  { source, target, weight, type, width, names }: Columns,
  weighted: boolean,
): InputReport['columns'] {
  const label = (column: number): string =>
    names.at(column) ? `${column + 1} ${quote(names[column])}` : String(column + 1);
  const used = [source, target, type, weighted ? weight : undefined];
  return {
    source: label(source),
    target: label(target),
    weight: weighted && weight !== undefined ? label(weight) : undefined,
    ignored: Array.from({ length: width }, (_, column) => column)
      .filter((column) => !used.includes(column))
      .map(label),
  };
}
