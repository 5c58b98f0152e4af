import { UsageError } from '@k2graph/base';
import { SPACE } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { attributeColumns } from '../readings/attribute-columns.js';
import { columnCalled, filtersOf } from './filters.js';
import { separatorOfNumbers } from '../readings/separator.js';
import { decimalGiven, POINT } from '../weights.js';
import { ignoredWeightNotices } from '../weight-notices.js';
import { parseRows } from './parse-rows.js';
import type { Dialect } from './parse-table.js';

export interface FixedTable extends Pick<Dialect, 'matrix' | 'mostFields'> {
  readonly format: string;
  readonly start: Place;
  readonly directed: boolean;
  /** Whether a third column holds weights. */
  readonly values: 'none' | 'optional' | 'required';
  /** The columns before the source, and what opens a comment. */
  readonly tags?: number;
  readonly comments?: string;
  /** Counted from 1. Default: the one after the target. */
  readonly weightColumn?: number;
  /** Where the format has records: how many columns its first rows have, and which may hold times, from 1. */
  readonly width?: number;
  readonly timeColumn?: number;
}

/** Reads `source target [weight …]` lines with `%` comments, where a format's own header has settled the rest. */
export async function readFixedTable(
  input: Input,
  context: ReadContext,
  table: FixedTable,
): Promise<ReadResult> {
  const { name } = input;
  const { options } = context;
  const { format, start, directed, values, matrix, mostFields, tags = 0, comments = '%#' } = table;
  const { weighted = false, weightColumn = table.weightColumn ?? tags + 3 } = options;
  if (!(Number.isInteger(Number(weightColumn)) && Number(weightColumn) >= tags + 3)) {
    throw new UsageError(`the weight column of ${name} must be a number from ${tags + 3} up`);
  }
  const weight = weighted && values !== 'none' ? Number(weightColumn) - 1 : undefined;
  const { width = 0 } = table;
  const { timeColumn = table.timeColumn, timeFormat, timeZone } = options;
  const time = options.time && timeColumn !== undefined ? columnCalled(name, [], timeColumn) : undefined;
  const unused = [...Array(width).keys()].filter(
    (column) => column > tags + 1 && column !== weight && column !== time,
  );
  const attributes = attributeColumns(name, [], width || Infinity, unused, options);
  const dialect: Dialect = {
    time: time === undefined ? undefined : { columns: [time], timeFormat, timeZone },
    attributes: attributes.length > 0 ? attributes : undefined,
    separator: options.separator === undefined ? SPACE : separatorOfNumbers(options.separator),
    quotes: false,
    commentMarks: [...Buffer.from(comments)],
    marksMayOpenKeys: false,
    source: tags,
    target: tags + 1,
    weight,
    optionalWeight: values === 'optional' ? '' : undefined,
    decimal: decimalGiven(options.decimal) ?? POINT,
    filters: filtersOf(name, [], options),
    mostFields,
    matrix,
  };
  const tally = await parseRows(input, start, dialect, context);
  const columns = {
    source: String(tags + 1),
    target: String(tags + 2),
    weight: weight === undefined ? undefined : String(weight + 1),
    ...(time !== undefined && { time: String(time + 1) }),
    ...(attributes.length > 0 && { attributes: attributes.map(({ column }) => String(column + 1)) }),
    ignored: [],
    ...(time === undefined && table.timeColumn !== undefined && { ignoresTimes: true }),
  };
  return {
    report: { ...tally.report(format), directed, columns },
    notices: [
      ...tally.notices,
      ...ignoredWeightNotices(name, options, values === 'none' ? undefined : `column ${weightColumn}`, {
        weight: Number(weightColumn) - 1,
        attributes,
      }),
    ],
    firstText: tally.firstText,
    hasWeights: weight !== undefined && tally.foundWeights,
    timeClues: tally.timeClues,
    edgeColumns: { names: attributes.map(({ name: kept }) => kept), isUntyped: true },
    columnOffset: matrix?.targetOffset || undefined,
  };
}
