import { InputError, quote } from '@k2graph/base';
import { decodeKey } from '@k2graph/succinct';
import type { FileMetaData, SchemaTree } from 'hyparquet';
import { blameInput, type Input, type Partition } from '../bytes/input.js';
import type { Span } from '../bytes/spans.js';
import { tallyLines } from '../parse-lines.js';
import type { ReadOptions } from '../read-options.js';
import type { ReadContext, ReadResult } from '../reader.js';
import type { AttributeColumn } from '../readings/attribute-columns.js';
import { namedPairs, weightColumn } from '../readings/column-names.js';
import {
  areEndsGiven,
  chooseColumns,
  describeColumns,
  readingsOf,
  type Columns,
} from '../readings/columns.js';
import type { Table } from '../readings/column-pairs.js';
import { columnCalled, filtersOf } from '../table/filters.js';
import { SAMPLE_ROWS } from '../readings/sample.js';
import { TEXT_KEY_MARKS } from '../text-keys.js';
import type { TimeRules } from '../times/time-reader.js';
import { decimalGiven, decimalMarkOf } from '../weights.js';
import { ignoredWeightNotices } from '../weight-notices.js';
import {
  bufferOf,
  cellOf,
  ColumnCursor,
  damaged,
  loadColumns,
  timestampsIn,
  timestampText,
  type RowRange,
} from './columns.js';
import type { ParquetJob } from './parse-parquet.js';
import { DIRECTED_KEY } from './write-parquet.js';

/** A job holds its rows' values as JavaScript's own. */
const ROWS_A_JOB = 1 << 20;

interface ParquetFile {
  readonly name: string;
  readonly metadata: FileMetaData;
  readonly names: readonly string[];
  /** Whether each column has one value a row, and is no list or structure. */
  readonly flat: readonly boolean[];
  /** Whether each has one value a row, or one list of those. */
  readonly readable: readonly boolean[];
  readonly timestamps: ReadonlyMap<string, TimeRules | undefined>;
  readonly ranges: readonly RowRange[];
}

/** A list nests its items two levels down. */
const hasOneLeaf = ({ element, children }: SchemaTree): boolean =>
  children.length === 0 ||
  ((element.converted_type === 'LIST' || element.logical_type?.type === 'LIST') &&
    children[0].children.length <= 1 &&
    !children[0].children.at(0)?.children.length);

function rangesOf(file: Span, metadata: FileMetaData): RowRange[] {
  return metadata.row_groups.flatMap((group) => {
    const rows = Number(group.num_rows);
    if (!(rows >= 0 && rows < 2 ** 36)) throw new Error('a row group has an impossible number of rows');
    const own = { ...metadata, row_groups: [group], num_rows: group.num_rows, key_value_metadata: undefined };
    return Array.from({ length: Math.ceil(rows / ROWS_A_JOB) }, (_, part) => ({
      file,
      metadata: own,
      start: part * ROWS_A_JOB,
      end: Math.min(rows, (part + 1) * ROWS_A_JOB),
    }));
  });
}

export async function openParquet({ name, file }: Input): Promise<ParquetFile> {
  if (!file)
    throw new InputError(
      'Parquet is read from its end, so it must be a file, and not piped, compressed again or in an archive',
      name,
    );
  const { parquetMetadataAsync, parquetSchema } = await import('hyparquet');
  try {
    const metadata = await parquetMetadataAsync(bufferOf(file.spanFrom(0)), { geoparquet: false });
    const columns = parquetSchema(metadata).children;
    if (columns.some(({ element }) => typeof (element.name as unknown) !== 'string'))
      throw new Error('a column has no name');
    return {
      name,
      metadata,
      names: columns.map(({ element }) => element.name),
      flat: columns.map(
        ({ element, children }) => children.length === 0 && element.repetition_type !== 'REPEATED',
      ),
      readable: columns.map(hasOneLeaf),
      timestamps: new Map(columns.map(({ element }) => [element.name, timestampsIn(element)])),
      ranges: rangesOf(file.spanFrom(0), metadata),
    };
  } catch (error) {
    throw blameInput(damaged(error), name);
  }
}

/** The first rows, with only some columns filled in. */
async function sampleOf(
  { name, names, readable, timestamps, ranges }: ParquetFile,
  columns: readonly number[],
): Promise<Table> {
  const wanted = names.filter((_, column) => readable[column] && columns.includes(column));
  // A page has far more values than a sample, and a timestamp is slow to print.
  const bare = wanted.filter((column) => timestamps.get(column));
  const textOf = (value: unknown, column: string): unknown =>
    typeof value === 'bigint' && bare.includes(column)
      ? timestampText(value, timestamps.get(column)?.unit)
      : value;
  const rows: string[][] = [];
  for (const range of ranges.slice(0, 8)) {
    const end = Math.min(range.end, range.start + SAMPLE_ROWS - rows.length);
    if (end === range.start || wanted.length === 0) break;
    const pages = await loadColumns({ ...range, end }, wanted, bare).catch((error: unknown) =>
      Promise.reject(blameInput(error, name) as Error),
    );
    const cursors = new Map(wanted.map((column, at) => [column, new ColumnCursor(pages[at])]));
    for (let row = range.start; row < end; row++)
      rows.push(
        names
          .map((column) => cellOf(textOf(cursors.get(column)?.at(row), column)))
          .map((cell) => (typeof cell === 'string' ? cell : decodeKey(cell))),
      );
  }
  return { names, rows, width: names.length };
}

/** Looks at the columns that flags or names point to, and at the others only if that does not settle it. */
async function columnsOf(file: ParquetFile, options: ReadOptions, partition: Partition): Promise<Columns> {
  const { name } = file;
  const names = [
    ...file.names,
    ...partition.flatMap(([column]) => (file.names.includes(column) ? [] : column)),
  ];
  const flagged = [
    options.sourceColumn,
    options.targetColumn,
    options.weightColumn,
    options.timeColumn,
  ].flatMap((wanted) => (wanted === undefined ? [] : columnCalled(name, names, wanted)));
  const pointed = [
    ...flagged,
    ...filtersOf(name, names, options).map(({ column }) => column),
    ...namedPairs(names).flatMap(({ source, target }) => [source, target]),
    ...[weightColumn(names), names.findIndex((column) => /^type$/i.test(column))],
  ];
  const readings = readingsOf(name, await sampleOf(file, pointed), options, partition);
  const hasWeight = !options.weighted || options.weightColumn !== undefined || weightColumn(names) >= 0;
  const isSettled =
    hasWeight &&
    (!options.time || (options.timeColumn !== undefined && names.length <= 3)) &&
    (areEndsGiven(options) ||
      readings.likely.every(({ named, isUnlikely }) => named === 'plain' && !isUnlikely));
  return chooseColumns(
    name,
    isSettled
      ? readings
      : readingsOf(name, await sampleOf(file, [...pointed, ...Array(40).keys()]), options, partition),
    options,
  );
}

/** `all` passes over lists and structures. */
function withFlatAttributes(
  { name, names, flat }: ParquetFile,
  columns: Columns,
  options: ReadOptions,
): Columns {
  const isNested = ({ column }: AttributeColumn): boolean => flat.at(column) === false;
  const nested = columns.rules.attributes?.find(isNested);
  if (nested && options.edgeAttributes !== 'all')
    throw new InputError(
      `its column ${quote(names[nested.column])} holds lists or structures, which no attribute can`,
      name,
    );
  return {
    ...columns,
    rules: { ...columns.rules, attributes: columns.rules.attributes?.filter((kept) => !isNested(kept)) },
  };
}

export async function readParquet(input: Input, context: ReadContext): Promise<ReadResult> {
  const file = await openParquet(input);
  const { name, metadata, ranges } = file;
  const { weighted = false, skipBadLines = false, decimal } = context.options;
  const columns = withFlatAttributes(
    file,
    await columnsOf(file, context.options, input.partition),
    context.options,
  );
  const { table, rules: chosen } = columns;
  const { source, target, type, filters, constants, list, time } = chosen;
  const weight = weighted ? chosen.weight : undefined;
  const others = [source, target, type, weight, ...filters.map(({ column }) => column)];
  const isOwn = ({ column }: AttributeColumn): boolean => column < file.names.length;
  const own = chosen.attributes?.filter(isOwn) ?? [];
  const kept = own.map(({ column, name: attribute }) => [file.names[column], attribute] as const);
  const [date = -1] = time?.columns ?? [];
  const timestamps = file.timestamps.get(file.names[date]);
  // Timestamps are read as integers, unless something else needs their text.
  const needsText =
    time?.columns.length !== 1 || [...others, ...own.map(({ column }) => column)].includes(date);
  const needed = [...others, ...(time?.columns ?? [])].flatMap((column) =>
    column === undefined || (constants && column >= constants.at) ? [] : column,
  );
  // A column of lists may have only empty ones, or ones of one item, in the sample.
  const listed = [target, source].find((column) => file.flat.at(column) === false);
  const unfit = needed.find((column) => !(column === listed ? file.readable : file.flat).at(column));
  if (unfit !== undefined)
    throw new InputError(
      unfit < file.names.length
        ? `its column ${quote(file.names[unfit])} holds structures, or lists at both ends; unnest it first`
        : `it has no column ${unfit + 1}`,
      name,
    );
  const marks =
    decimalGiven(decimal) ??
    decimalMarkOf(
      table.rows.map((row) => row.at(weight ?? Infinity) ?? ''),
      false,
    );
  const rules = {
    ...chosen,
    list: listed === undefined ? list : { column: listed },
    weight,
    time: time && { ...time, ...timestamps, ...(needsText && { unit: undefined }) },
    attributes: chosen.attributes?.filter((column) => !isOwn(column)),
    decimal: marks,
    suspectsKeys: true,
  };
  const names = file.names
    .slice(0, Math.max(...needed) + 1)
    .map((column, at) => (needed.includes(at) ? column : undefined));

  const jobs = context.isPreview
    ? ranges.slice(0, 1).map((range) => ({ ...range, end: Math.min(range.end, SAMPLE_ROWS) }))
    : ranges;
  async function* results(): ReturnType<ReadContext['parse']> {
    let done = 0;
    for await (const result of context.parse(
      jobs.map((range): ParquetJob => ({ kind: 'parquet', ...range, rules, names, kept, skipBadLines })),
    )) {
      input.file?.reach(Math.floor((++done / jobs.length) * jobs[0].file.end));
      yield result;
    }
  }
  const tally = await tallyLines(name, 0, results(), context);
  const ignoresTimes = !time && (columns.ignoresTimes || [...file.timestamps.values()].some(Boolean));
  const declared = metadata.key_value_metadata?.find(({ key }) => key === DIRECTED_KEY)?.value;
  return {
    report: {
      ...tally.report('parquet'),
      directed: declared === undefined ? undefined : declared === 'true',
      columns: describeColumns({ ...columns, ignoresTimes }, weighted),
    },
    notices: [
      ...tally.notices,
      ...columns.notices,
      ...ignoredWeightNotices(
        name,
        context.options,
        chosen.weight === undefined ? undefined : `column ${chosen.weight + 1}`,
        chosen,
      ),
    ],
    firstText: tally.firstText,
    hasWeights: weight !== undefined,
    timeClues: tally.timeClues,
    edgeColumns: { names: chosen.attributes?.map(({ name: attribute }) => attribute) ?? [] },
    hasTextKeys: metadata.key_value_metadata?.some(({ key }) => key === TEXT_KEY_MARKS.parquet),
  };
}
