/** How a label file is laid out: as a plain list of names, or as a table with ids. */
import { flag, InputError } from '@k2graph/base';
import { SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { firstLines } from '../bytes/lines.js';
import type { LabelFormat, ReadOptions } from '../read-options.js';
import { Column, columnOf } from '../readings/cells.js';
import { narrowed } from '../readings/choice.js';
import { namesId, wordsOf } from '../readings/column-names.js';
import { SEPARATORS } from '../readings/separator.js';
import { areReversedHosts } from '../reversed-hosts.js';
import { columnCalled } from '../table/filters.js';
import { splitsOf, tableOf, type TextTable } from '../table/text-table.js';

export interface LabelDialect {
  readonly format: LabelFormat;
  /** Where it is a table like any other, and not a list whose lines stand as they are. */
  readonly table?: TextTable;
  /** The columns that may have the ids, each with the column of its names. The graph's own ids will tell which. */
  readonly columns: readonly { readonly id: number; readonly name: number }[];
  /** The first line of a list of names may be a heading. */
  readonly mayHaveHeading?: boolean;
  readonly hasReversedHosts: boolean;
  /** A crawl's list may have one address twice, and means one node by it. */
  readonly listsAddresses: boolean;
}

type LabelOptions = ReadOptions & {
  readonly labelFormat?: LabelFormat;
  readonly keyColumn?: string | number;
  readonly labelColumn?: string | number;
};

const HEADING = /^(label|name|title|url|host|domain|username|node|vertex|id)s?$/;
const headsNames = (heading: string): boolean =>
  !namesId(heading) && wordsOf(heading).some((word) => HEADING.test(word));

function tableUnder(input: Input, separator: string, isNamed: ReadOptions): TextTable | undefined {
  try {
    const table = tableOf(input, splitsOf(input, { separator })[0], { separator, ...isNamed });
    return table.titles.length === 0 || table.header ? table : undefined;
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

/** None if the lines may as well be names, as `7 Seas` and `Paris, 1900` are. */
function columnsOf(
  input: Input,
  table: TextTable,
  { labelFormat: format, keyColumn, labelColumn, separator }: LabelOptions,
): LabelDialect['columns'] {
  const { rows, names, syntax } = table;
  const columns = Array.from({ length: Math.min(table.width, 40) }, (_, at) => columnOf(rows, at));
  const isAskedFor =
    (format ?? keyColumn ?? labelColumn) !== undefined ||
    (separator !== undefined && syntax.separator !== SPACE);
  const holdsIds = (column: Column, at: number): boolean =>
    column.shareOf('integer') * column.filled.length >=
      (syntax.separator === TAB ? 0.51 : 0.75) * rows.length &&
    (isAskedFor ||
      namesId(names.at(at) ?? '') ||
      column.distinct.size >= 0.8 * column.filled.length ||
      (syntax.separator === TAB && at === 0)) &&
    (isAskedFor ||
      syntax.separator === TAB ||
      at < names.length ||
      (rows.length > 1 &&
        (syntax.separator !== SPACE ||
          (at === 0 && (column.countsRows || column.values.every((id) => Number(id) <= rows.length))))));
  const [givenId, givenName] = [keyColumn, labelColumn].map((given) =>
    given === undefined || (names.length === 0 && !/^\d+$/.test(String(given)))
      ? undefined
      : columnCalled(input.name, names, given),
  );
  const isHeaded = (at: number): boolean => headsNames(names.at(at) ?? '');
  const isText = (at: number): boolean => !['integer', 'fraction', 'date'].includes(columns[at].kind);
  return [...columns.keys()]
    .filter((id) => rows.length > 0 && id === (givenId ?? id) && holdsIds(columns[id], id))
    .flatMap((id) => {
      const likely = narrowed(
        [...columns.keys()].filter(
          (at) =>
            at !== id &&
            at === (givenName ?? at) &&
            (2 * columns[at].filled.length > rows.length || isHeaded(at)) &&
            (format === undefined || id < at === (format === 'id-name')),
        ),
        isHeaded,
        isText,
        (at) => columns[at].distinct.size >= 0.8 * columns[at].filled.length,
      );
      if (names.length > 0 && likely.length > 1 && isText(likely[0]) && !isHeaded(likely[0]))
        throw new InputError(
          `more than one column could hold the names; pass ${likely
            .slice(0, 5)
            .map((at) => flag('labelColumn', names[at] || at + 1))
            .join(' or ')}`,
          input.name,
        );
      return likely.slice(0, 1).map((name) => ({ id, name }));
    });
}

export function detectLabelDialect(input: Input, options: LabelOptions): LabelDialect {
  const { labelFormat: format, keyColumn, separator = input.separator } = options;
  const about = (
    names: readonly string[],
    isList: boolean,
  ): Pick<LabelDialect, 'hasReversedHosts' | 'listsAddresses'> => ({
    hasReversedHosts: areReversedHosts(names),
    listsAddresses: isList && new Column(names).shareOf('url', 'host', 'address') > 0.5,
  });
  const separators =
    format === 'names' ? [] : [...(separator === undefined ? [] : [separator]), ...SEPARATORS];
  const tables = separators.flatMap(
    (tried) => tableUnder(input, tried, { sourceColumn: keyColumn, targetColumn: options.labelColumn }) ?? [],
  );
  for (const table of tables.filter(
    ({ names, rows }) => names.length > 1 || rows.some((row) => row.length > 1),
  )) {
    const found = columnsOf(input, table, options);
    // Common Crawl's list of domains has a third column of numbers.
    const columns =
      table.header || table.width === 2 ? found : narrowed(found, ({ id, name }) => id === 0 && name === 1);
    if (
      columns.length === 0 &&
      table.names.some(headsNames) &&
      table.syntax.separator !== SPACE &&
      table.body.every(({ written }) => written >= table.names.length)
    )
      throw new InputError(
        `it is a table, but no column has an id for each row; name one with ${flag('keyColumn')}, or give the names alone, one a line`,
        input.name,
      );
    if (columns.length === 0) continue;
    const [{ id, name }] = columns;
    const isList =
      columns.length === 1 &&
      table.syntax.separator === TAB &&
      !table.header &&
      (id === 0 ? name === 1 : table.width === 2) &&
      table.sample.every(({ kind }) => kind !== 'comment') &&
      table.body.some(({ quoted }) => quoted === 0) &&
      // A tab in a field of one line shows that its quotes are meant.
      !table.rows.some((row) => row.some((field) => field.includes('\t') && !/[\r\n]/.test(field)));
    return {
      format: id < name ? 'id-name' : 'name-id',
      table: isList ? undefined : table,
      columns,
      ...about(columnOf(table.rows, name).values, !table.header),
    };
  }
  const lines = firstLines(input, 200);
  if (format === undefined && lines.length > 0 && lines.every((line) => /^\d+\t+$/.test(line)))
    throw new InputError('it has ids, but the column of their names is empty', input.name, 1);
  const mayHaveHeading =
    format === undefined &&
    /^[\w" ]+$/.test(lines.at(0) ?? '') &&
    wordsOf(lines[0]).some((word) => HEADING.test(word));
  return { format: format ?? 'names', columns: [{ id: 0, name: 1 }], mayHaveHeading, ...about(lines, true) };
}
