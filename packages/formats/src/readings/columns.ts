/** What each column of a table is for. Tables of text, JSON and Parquet all come here. */
import { flag, counted, InputError, quote, UsageError } from '@k2graph/base';
import type { InputReport, ReadOptions } from '../read-options.js';
import { decimalMarkOf, parseWeight } from '../weights.js';
import { areReversedHosts, columnOf, REVERSED_HOSTS } from './cells.js';
import { namesMoment, namesRow, weightColumn } from './column-names.js';
import { areFirst, areOneGraph, likelyEnds, rankEnds, type Ends, type Table } from './ends.js';
import { refusal, type Offer } from './evidence.js';
import { columnCalled, filtersOf, passes, type Filter } from './filters.js';
import { areTimes, timesNotice } from './times.js';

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

const NAME_THE_ENDS = `${flag('sourceColumn')} and ${flag('targetColumn')}`;

const labelOf = ({ names }: Table, column: number): string =>
  names.at(column) ? `${column + 1} ${quote(names[column])}` : String(column + 1);

export function offerOf({ source, target }: Ends, moreFlags: string = ''): Offer {
  return {
    flags: `${moreFlags}${flag('sourceColumn', source.at + 1)} ${flag('targetColumn', target.at + 1)}`,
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

/** With this many values, a column is not in order by chance. */
const SURE_OF_ORDER = 10;

/** The column of the weights; or, if there is none, one that was passed over because its values are times. */
function findWeight(
  file: string,
  { table, source, target }: Ends,
  type: number | undefined,
  weighted: boolean,
): { weight?: number; times?: number } {
  const { names, rows, width } = table;
  const others = [...Array(width).keys()].filter((column) => ![source.at, target.at, type].includes(column));
  const named = weightColumn(others.map((column) => names.at(column) ?? ''));
  if (named >= 0) return { weight: others[named] };
  const mayHoldWeights = (column: number): boolean =>
    rows.some((row) => {
      const value = row.at(column) ?? '';
      return !Number.isNaN(parseWeight(value, decimalMarkOf([value], true))) || /^\{.*weight/.test(value);
    });
  const numeric = others.filter(
    (column) =>
      mayHoldWeights(column) &&
      !(column < names.length && (namesRow(names[column]) || namesMoment(names[column]))),
  );
  // A clock that starts with the recording shows only in that it never goes back.
  const rises = (at: number): boolean => {
    const column = names.length === 0 ? columnOf(rows, at) : undefined;
    return column !== undefined && column.isSorted && column.distinct.size >= SURE_OF_ORDER;
  };
  const countsRows = (at: number): boolean =>
    at === 0 && (numeric.length > 1 || names.length === 0) && columnOf(rows, at).countsRows;
  const candidates = numeric.filter((at) => !countsRows(at));
  const times = candidates.filter(
    (at) => areTimes(rows.map((row) => row.at(at) ?? '')) || (at < source.at && rises(at)),
  );
  const rest = candidates.filter((at) => !times.includes(at));
  // Without a header, the weight follows the ends by convention, and a time may follow the weight.
  const likely = names.length === 0 && rest[0] === 2 ? [2] : rest;
  if (likely.length === 0) return { times: times.at(0) };
  const [weight] = likely;
  // A list in the order of its weights rises too, but only a log has the same pair again and again.
  const mayBeLog = (): boolean =>
    new Set(rows.map((row) => `${row[source.at]}\n${row[target.at]}`)).size < rows.length;
  if (likely.length === 1 && !(rises(weight) && mayBeLog())) return { weight };
  if (!weighted) return {};
  const problem =
    likely.length === 1
      ? `its column ${weight + 1} never falls, so it may hold times; read it as weights with ${flag('weightColumn', weight + 1)}`
      : `${counted(likely.length, 'column')} could hold the weights (${likely.map((column) => labelOf(table, column)).join(', ')}); name one with ${flag('weightColumn')}`;
  throw new InputError(`${problem}, or count the lines with ${flag('weightColumn', 'none')}`, file);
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
  const { weighted = false } = options;
  const { weight, times } =
    options.weightColumn === undefined
      ? findWeight(file, likely[0], type, weighted)
      : { weight: columnCalled(file, names, options.weightColumn) };
  return {
    table,
    source: source.at,
    target: target.at,
    weight,
    type,
    filters,
    doubts: [
      ...doubtsAbout(file, readings, options),
      ...(weighted && times !== undefined ? [timesNotice(file, times)] : []),
    ],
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
