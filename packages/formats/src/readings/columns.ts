/** What each column of a table is for. Tables of text, JSON and Parquet all come here. */
import { flag, counted, InputError, UsageError } from '@k2graph/base';
import type { Partition } from '../bytes/input.js';
import { decimalMarksOf } from '../nodes/number-marks.js';
import type { InputReport, ReadOptions } from '../read-options.js';
import { areReversedHosts, REVERSED_HOSTS } from '../reversed-hosts.js';
import { columnCalled, filtersOf, passes } from '../table/filters.js';
import type { RowRules } from '../table/row-reader.js';
import { decimalGiven, decimalMarkOf, parseWeight } from '../weights.js';
import { attributeColumns } from './attribute-columns.js';
import { columnOf, DIRECTION } from './cells.js';
import { refusal, type Offer } from './choice.js';
import {
  labelOf,
  namedPairs,
  namesId,
  namesMoment,
  namesRow,
  thingNamed,
  weightColumn,
} from './column-names.js';
import type { Ends, Table } from './column-pairs.js';
import { likelyEnds } from './ends.js';
import { likelyTimes, timeColumns } from './time-column.js';
import { areTimes, timesNotice } from './times.js';

/** The readings of a table's ends. */
export interface Readings {
  /** With the columns of its partition after its own, and with only the rows that `--where` keeps. */
  readonly table: Table;
  readonly likely: readonly Ends[];
  readonly filters: RowRules['filters'];
  readonly allNames: readonly string[];
  readonly partition: Partition;
}

export interface Columns {
  readonly table: Table;
  /** Its `weight` is the column that `--weighted` reads, or would read. */
  readonly rules: Pick<
    RowRules,
    'source' | 'target' | 'weight' | 'type' | 'filters' | 'list' | 'constants' | 'time' | 'attributes'
  >;
  /** Where no times are kept: whether a column seems to hold some. */
  readonly ignoresTimes: boolean;
  readonly allNames: readonly string[];
  readonly notices: readonly string[];
}

export const offerOf = ({ source, target }: Ends, { rows }: Table, moreFlags: string = ''): Offer => ({
  flags: `${moreFlags}${flag('sourceColumn', source.at + 1)} ${flag('targetColumn', target.at + 1)}`,
  edges: rows.slice(0, 3).map((row) => [row.at(source.at) ?? '', row.at(target.at) ?? '']),
});

export function readingsOf(
  file: string,
  own: Table,
  options: ReadOptions,
  folders: Partition = [],
): Readings {
  const partition = folders.filter(([name]) => !own.names.includes(name));
  const extended = (row: readonly string[], side: 0 | 1): readonly string[] =>
    partition.length === 0
      ? row
      : [
          ...Array.from({ length: own.width }, (_, at) => row.at(at) ?? ''),
          ...partition.map((part) => part[side]),
        ];
  const allNames = extended(own.names, 0);
  const [source, target, weight, time] = [
    options.sourceColumn,
    options.targetColumn,
    options.weightColumn,
    options.timeColumn,
  ].map((wanted) => (wanted === undefined ? undefined : columnCalled(file, allNames, wanted)));
  if (source !== undefined && source === target)
    throw new UsageError('the source and the target cannot be the same column');
  const [filters, rows] = [filtersOf(file, allNames, options), own.rows.map((row) => extended(row, 1))];
  const kept = rows.filter((row) => filters.every((filter) => passes(filter, row.at(filter.column) ?? '')));
  const table = { ...own, rows: kept.length > 0 ? kept : rows };
  const takesFolder = (source ?? target) === undefined && namedPairs(own.names).length === 0;
  const ofFolder = takesFolder ? namedPairs(allNames).find(({ isSure }) => isSure) : undefined;
  return {
    table,
    likely: likelyEnds(table, { source, target, weight, time, ...ofFolder }),
    filters,
    allNames,
    partition,
  };
}

export const areEndsGiven = ({ sourceColumn, targetColumn }: ReadOptions): boolean =>
  sourceColumn !== undefined && targetColumn !== undefined;

function noticesOnKeys(
  file: string,
  { source, target }: Ends,
  options: ReadOptions & { readonly reversedHosts?: boolean },
): string[] {
  const things = [source, target].map(({ name = '', column }) =>
    namesId(name) && column.kind === 'integer' ? thingNamed(name) : '',
  );
  return [
    !options.reversedHosts &&
      areReversedHosts([...source.column.distinct, ...target.column.distinct]) &&
      REVERSED_HOSTS,
    !options.bipartite &&
      new Set(['', ...things]).size === 3 &&
      `a ${things[0]} and a ${things[1]} with one id are one node; ${flag('bipartite', true)} keeps them apart`,
  ].flatMap((notice) => (notice ? `${file}: ${notice}` : []));
}

/** With this many values, a column is not in order by chance. */
const SURE_OF_ORDER = 10;

/** The column of the weights; or, if there is none, one that was passed over because its values are times. */
function findWeight(
  file: string,
  table: Table,
  { source, target }: Ends,
  taken: readonly (number | undefined)[],
  weighted: boolean,
): { weight?: number; times?: number } {
  const { names, rows, width } = table;
  const others = [...Array(width).keys()].filter(
    (column) => ![source.at, target.at, ...taken].includes(column),
  );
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
      : `${counted(likely.length, 'column')} could hold the weights (${likely.map((column) => labelOf(names, column)).join(', ')}); name one with ${flag('weightColumn')}`;
  throw new InputError(`${problem}, or count the lines with ${flag('weightColumn', 'none')}`, file);
}

/** Takes the one reading, or refuses the table with those that are likely. */
export function chooseColumns(
  file: string,
  { table, likely, filters, allNames, partition }: Readings,
  options: ReadOptions,
  line?: number,
  bySemicolons: boolean = false,
): Columns {
  const { names, rows, width } = table;
  const [ends] = likely;
  if (likely.length === 0)
    throw new InputError(
      `cannot tell its source and target; name them with ${flag('sourceColumn')} and ${flag('targetColumn')}`,
      file,
      line,
    );
  // Where no row has two fields, the first bad line says more than any reading would.
  if (rows.some((row) => row.length > 1) && (likely.length > 1 || ends.isUnlikely))
    throw refusal(
      'cannot tell which columns hold the source and the target',
      likely.map((other) => offerOf(other, table)),
      file,
      line,
    );
  const direction = names.findIndex(
    (name, column) => /^type$/i.test(name) && rows.some((row) => DIRECTION.test(row.at(column) ?? '')),
  );
  const [source, target, type] = [ends.source.at, ends.target.at, direction < 0 ? undefined : direction];
  const { weighted = false, listSeparator: separator } = options;
  const whole = { rows, names: allNames, width: width + partition.length };
  const without = (...taken: readonly (number | undefined)[]): number[] =>
    [...Array(whole.width).keys()].filter((column) => ![source, target, type, ...taken].includes(column));
  const given =
    options.weightColumn === undefined ? undefined : columnCalled(file, allNames, options.weightColumn);
  const { timeFormat, timeZone } = options;
  const time = timeColumns(file, whole, without(given), options);
  const { weight, times } =
    given === undefined ? findWeight(file, table, ends, [type, ...time], weighted) : { weight: given };
  const unused = without(weighted ? weight : undefined, ...time);
  const kept = attributeColumns(file, allNames, rows.length > 0 ? whole.width : Infinity, unused, options);
  const marks = decimalMarksOf(
    kept.map(({ column }) => rows.map((row) => row.at(column) ?? '')),
    bySemicolons,
  );
  const attributes = kept.map((column, at) => ({
    ...column,
    decimal: decimalGiven(options.decimal) ?? marks[at],
  }));
  // Lists at both ends are keys, as NetworkX's tuples are.
  const hasList = separator !== undefined || ends.source.isList !== ends.target.isList;
  const usesFolder = [
    source,
    target,
    weight ?? 0,
    ...time,
    ...[...filters, ...kept].map(({ column }) => column),
  ].some((column) => column >= width);
  return {
    table,
    allNames,
    ignoresTimes:
      time.length === 0 &&
      unused.length > 0 &&
      likelyTimes({ ...whole, rows: rows.slice(0, 50) }, unused.slice(0, 40), {}).length > 0,
    rules: {
      ...{ source, target, weight, type, filters },
      time: time.length === 0 ? undefined : { columns: time, timeFormat, timeZone },
      attributes: options.edgeAttributes === undefined ? undefined : attributes,
      list: hasList ? { column: ends.source.isList ? source : target, separator } : undefined,
      constants:
        usesFolder && partition.length > 0
          ? { at: width, values: partition.map(([, value]) => value) }
          : undefined,
    },
    notices: [
      ...noticesOnKeys(file, ends, options),
      ...(weighted && times !== undefined ? [timesNotice(file, times)] : []),
    ],
  };
}

export function describeColumns(
  { table, allNames, ignoresTimes, rules: { source, target, weight, type, time, attributes = [] } }: Columns,
  weighted: boolean,
  label: (column: number) => string = (column) => labelOf(allNames, column),
): InputReport['columns'] {
  const kept = attributes.map(({ column }) => column);
  const used = [source, target, type, weighted ? weight : undefined, ...(time?.columns ?? []), ...kept];
  return {
    source: label(source),
    target: label(target),
    weight: weighted && weight !== undefined ? label(weight) : undefined,
    ...(time && { time: time.columns.map(label).join(' with ') }),
    ...(kept.length > 0 && { attributes: kept.map(label) }),
    ignored: [...Array(table.width).keys()].filter((column) => !used.includes(column)).map(label),
    ...(ignoresTimes && { ignoresTimes }),
  };
}
