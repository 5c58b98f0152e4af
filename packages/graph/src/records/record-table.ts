/** Records as the rows of a table, and as objects. */
import type { AttributeValue, Cell, Column, Table } from '@k2graph/formats';
import { keyColumn } from '../keys/key-column.js';
import type { Key } from '../keys/keys.js';
import type { ViewMatrix } from '../view/view-matrix.js';
import { timeAt, type Clock } from './clock.js';
import { recordsOf } from './view-records.js';

/** One row of the input. */
export interface EdgeRecord {
  readonly source: Key;
  readonly target: Key;
  /** ISO 8601 in UTC, or a plain number. */
  readonly time?: string | number;
  readonly weight?: number;
  /** Without those that it lacks. */
  readonly attributes?: Record<string, AttributeValue>;
}

export const timeColumn = ({ kind, parts }: Clock, name: string = 'time'): Column => ({
  name,
  type: kind === 'date' ? 'text' : parts > 1 ? 'number' : 'integer',
  isTime: true,
});

/** By source, target and time. */
export function recordTable({ matrix }: { readonly matrix: ViewMatrix }): Table {
  const { index, records } = matrix;
  const { clock, survey, attributes } = recordsOf(index);
  const own: Column[] = [
    keyColumn(index.sourceKeys, 'source'),
    keyColumn(index.sourceKeys, 'target'),
    ...(clock ? [timeColumn(clock)] : []),
    ...(survey ? [{ name: 'weight', type: 'number' } as const] : []),
  ];
  const { length: width } = attributes.columns;
  const isTaken = (name: string): boolean => own.some((column) => column.name === name);
  return {
    columns: [
      ...own,
      ...attributes.columns.map(({ name, type }) => ({
        name: isTaken(name) ? `attribute:${name}` : name,
        type,
      })),
    ],
    *rows(): Iterable<readonly Cell[]> {
      const row: Cell[] = [];
      let lastTick = -1;
      for (const [batch, start, stop] of records.inRowOrder({
        ticks: true,
        weights: !!survey,
        numbers: width > 0,
      }))
        for (let at = start; at < stop; at++) {
          row[0] = batch.rows[at];
          row[1] = batch.columns[at];
          if (clock && batch.ticks[at] !== lastTick) row[2] = timeAt(clock, (lastTick = batch.ticks[at]));
          if (survey) row[own.length - 1] = batch.weights[at];
          for (let column = 0; column < width; column++)
            row[own.length + column] = attributes.valueAt(column, batch.numbers[at]);
          yield row;
        }
    },
  };
}

export function* recordObjects(matrix: ViewMatrix): IterableIterator<EdgeRecord> {
  const keys = matrix.index.sourceKeys;
  const { clock, survey, attributes } = recordsOf(matrix.index);
  const { columns } = attributes;
  for (const row of recordTable({ matrix }).rows()) {
    const values = row.slice(row.length - columns.length);
    yield {
      source: keys.keyAt(row[0] as number),
      target: keys.keyAt(row[1] as number),
      ...(clock && { time: row[2] as string | number }),
      ...(survey && { weight: row[clock ? 3 : 2] as number }),
      ...(columns.length > 0 && {
        attributes: Object.fromEntries(
          values.flatMap((value, column) => (value === undefined ? [] : [[columns[column].name, value]])),
        ),
      }),
    };
  }
}
