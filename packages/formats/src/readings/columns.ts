/** What each column of a table is for. Tables of text, JSON and Parquet all come here. */
import { counted, InputError, quote, UsageError } from '@k2graph/base';
import type { InputReport, ReadOptions } from '../read-options.js';
import { decimalMarkOf, parseWeight } from '../weights.js';
import { areReversedHosts, columnOf, REVERSED_HOSTS } from './cells.js';
import { namesRow, namesTime, weightColumn } from './column-names.js';
import { areFirst, areOneGraph, likelyEnds, rankEnds, type Ends, type Table } from './ends.js';
import { refusal, type Offer } from './evidence.js';
import { columnCalled, filtersOf, passes, type Filter } from './filters.js';

export interface Columns {
  readonly table: Table;
  readonly source: number;
  readonly target: number;
  /** The column that `--weighted` reads, or would read. */
  readonly weight?: number;
  /** Gephi's column of `Directed` and `Undirected`. */
  readonly type?: number;
  readonly filters: readonly Filter[];
  /** Notices about a reading that is most likely right. */
  readonly doubts: readonly string[];
}

const NAME_THE_ENDS = '--source-column and --target-column';

const labelOf = ({ names }: Table, column: number): string =>
  names.at(column) ? `${column + 1} ${quote(names[column])}` : String(column + 1);

export function offerOf({ source, target }: Ends, moreFlags: string = ''): Offer {
  return {
    flags: `${moreFlags}--source-column ${source.at + 1} --target-column ${target.at + 1}`,
    edges: source.column.values.slice(0, 3).map((key, row) => [key, target.column.values[row]]),
  };
}

/** The readings of a table's ends, best first, on the rows that `--where` keeps. */
export function readingsOf(file: string, whole: Table, options: ReadOptions): ReturnType<typeof rankEnds> {
  const [source, target, weight] = [options.sourceColumn, options.targetColumn, options.weightColumn].map(
    (wanted) => (wanted === undefined ? undefined : columnCalled(file, whole.names, wanted)),
  );
  if (source !== undefined && source === target)
    throw new UsageError('the source and the target cannot be the same column');
  const filters = filtersOf(file, whole.names, options);
  const kept = whole.rows.filter((row) =>
    filters.every((filter) => passes(filter, row.at(filter.column) ?? '')),
  );
  return rankEnds(kept.length > 0 ? { ...whole, rows: kept } : whole, { source, target, weight });
}

export const areEndsGiven = ({ sourceColumn, targetColumn }: ReadOptions): boolean =>
  sourceColumn !== undefined && targetColumn !== undefined;

function doubtsAbout(
  file: string,
  [best, ...others]: readonly Ends[],
  options: ReadOptions & { readonly reversedHosts?: boolean },
): string[] {
  const { table, source, target, named } = best;
  const took = (ends: Ends): string =>
    [ends.source, ends.target].map(({ at }) => labelOf(table, at)).join(' and ');
  const twin = others.slice(0, 3).find((other) => areOneGraph(best, other));
  const isOpen = named
    ? named !== 'plain' && others.some((other) => other.named === 'plain')
    : table.width > 2 &&
      (!areFirst(best) || source.column.countsRows || table.names.filter(Boolean).length > 3);
  const doubts: (string | false | undefined)[] = [
    !areEndsGiven(options) &&
      isOpen &&
      `took the columns ${took(best)} for the ends${source.column.countsRows ? ', though the first counts the rows' : ''}; ${NAME_THE_ENDS} choose others`,
    twin &&
      named !== 'plain' &&
      `the columns ${took(twin)} have the same graph under other keys; ${NAME_THE_ENDS} choose them`,
    !options.reversedHosts &&
      areReversedHosts([...source.column.distinct, ...target.column.distinct]) &&
      REVERSED_HOSTS,
  ];
  return doubts.flatMap((doubt) => (doubt ? `${file}: ${doubt}` : []));
}

function findWeight(
  file: string,
  table: Table,
  taken: readonly (number | undefined)[],
  weighted: boolean,
): number | undefined {
  const { names, rows, width } = table;
  const others = [...Array(width).keys()].filter((column) => !taken.includes(column));
  const named = weightColumn(others.map((column) => names.at(column) ?? ''));
  if (named >= 0) return others[named];
  const mayHoldWeights = (column: number): boolean =>
    rows.some((row) => {
      const value = row.at(column) ?? '';
      return !Number.isNaN(parseWeight(value, decimalMarkOf([value], true))) || /^\{.*weight/.test(value);
    });
  const numeric = others.filter(
    (column) =>
      mayHoldWeights(column) &&
      !(column < names.length && (namesRow(names[column]) || namesTime(names[column]))),
  );
  // Without a header, the weight follows the ends by convention, and a time may follow the weight.
  if (names.length === 0 && numeric[0] === 2) return 2;
  const likely = numeric.filter((at) => {
    const column = columnOf(rows, at);
    return (
      (numeric.length === 1 && names.length > 0) ||
      !(column.isStamps || column.isYears || (at === 0 && column.countsRows))
    );
  });
  if (likely.length <= 1 || !weighted) return likely.length === 1 ? likely[0] : undefined;
  throw new InputError(
    `${counted(likely.length, 'column')} could hold the weights (${likely.map((column) => labelOf(table, column)).join(', ')}); name one with --weight-column`,
    file,
  );
}

/** Takes the clear winner among some readings, or refuses the table with those that are likely. */
export function chooseColumns(
  file: string,
  readings: ReturnType<typeof rankEnds>,
  options: ReadOptions,
  line?: number,
): Columns {
  const likely = likelyEnds(readings);
  if (likely.length === 0)
    throw new InputError(`cannot tell its source and target; name them with ${NAME_THE_ENDS}`, file, line);
  // Where no row has two fields, the first bad line says more than any reading would.
  const isSplit = likely[0].table.rows.some((row) => row.length > 1);
  if (isSplit && !areEndsGiven(options) && (likely.length > 1 || likely[0].points < 0))
    throw refusal(
      'cannot tell which columns hold the source and the target',
      likely.map((ends) => offerOf(ends)),
      file,
      line,
    );
  const [{ table, source, target }] = likely;
  const { names, rows } = table;
  const direction = names.findIndex(
    (name, column) =>
      name.toLowerCase() === 'type' &&
      rows.some((row) => /^(un)?directed$|^mutual$/i.test(row.at(column) ?? '')),
  );
  const type = direction < 0 ? undefined : direction;
  const filters = filtersOf(file, names, options);
  const weight =
    options.weightColumn === undefined
      ? findWeight(file, table, [source.at, target.at, type], options.weighted ?? false)
      : columnCalled(file, names, options.weightColumn);
  return {
    table,
    source: source.at,
    target: target.at,
    weight,
    type,
    filters,
    doubts: doubtsAbout(file, readings, options),
  };
}

export function describeColumns(
  { table, source, target, weight, type }: Columns,
  weighted: boolean,
  label: (table: Table, column: number) => string = labelOf,
): InputReport['columns'] {
  const used = [source, target, type, weighted ? weight : undefined];
  return {
    source: label(table, source),
    target: label(table, target),
    weight: weighted && weight !== undefined ? label(table, weight) : undefined,
    ignored: [...Array(table.width).keys()]
      .filter((column) => !used.includes(column))
      .map((column) => label(table, column)),
  };
}
