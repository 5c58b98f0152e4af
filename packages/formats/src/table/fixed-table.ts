import { UsageError } from '@k2graph/base';
import { SPACE } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import type { Place } from '../bytes/lines.js';
import { weightNotices } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { parseRows } from './parse-rows.js';
import type { Dialect } from './parse-table.js';

export interface FixedTable extends Pick<Dialect, 'matrix' | 'mostFields'> {
  readonly format: string;
  readonly start: Place;
  readonly directed: boolean;
  /** Whether a third column holds weights. */
  readonly values: 'none' | 'optional' | 'required';
}

/** Reads `source target [weight …]` lines with `%` comments, where a format's own header has settled the rest. */
export async function readFixedTable(
  input: Input,
  context: ReadContext,
  table: FixedTable,
): Promise<ReadResult> {
  const { name } = input;
  const { format, start, directed, values, matrix, mostFields } = table;
  const { weighted = false, weightColumn = 3, decimal = '.' } = context.options;
  if (!(Number.isInteger(Number(weightColumn)) && Number(weightColumn) >= 3)) {
    throw new UsageError(`the weight column of ${name} must be a number from 3 up`);
  }
  const weight = weighted && values !== 'none' ? Number(weightColumn) - 1 : undefined;
  const dialect: Dialect = {
    separator: SPACE,
    quotes: false,
    commentMarks: [...Buffer.from('%#')],
    marksMayOpenKeys: false,
    source: 0,
    target: 1,
    weight,
    weightIsOptional: values === 'optional',
    decimal,
    mostFields,
    knownText: false,
    matrix,
  };
  const { lines, edges, badLines, notices, firstText } = await parseRows(input, start, dialect, context);
  const columns = {
    source: '1',
    target: '2',
    weight: weight === undefined ? undefined : String(weight + 1),
    ignored: [],
  };
  return {
    report: { name, format, directed, columns, lines, edges, badLines },
    notices: [...notices, ...weightNotices(name, weighted, values === 'none' ? undefined : 'column 3')],
    firstText,
    columnOffset: matrix?.targetOffset || undefined,
  };
}
