/** How a label file is laid out. Each way to take two columns of it for ids and names competes with a plain list of names. */
import { flag, InputError } from '@k2graph/base';
import { SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { firstLines } from '../bytes/lines.js';
import type { LabelFormat, ReadOptions } from '../read-options.js';
import { areReversedHosts, columnOf, type Column } from '../readings/cells.js';
import { namesId, wordsOf } from '../readings/column-names.js';
import { likelyAmong, ranked, shareOf, type Evidence } from '../readings/evidence.js';
import { SEPARATORS, separatorNamed } from '../readings/separator.js';
import { splitsOf, tableOf, type TextTable } from '../table/text-table.js';

export interface LabelDialect {
  readonly format: LabelFormat;
  /** Where it is a table like any other, and not a list whose lines stand as they are. */
  readonly columns?: { readonly table: TextTable; readonly id: number; readonly name: number };
  /** The first line of a list of names may be a heading. */
  readonly mayHaveHeading?: boolean;
  readonly hasReversedHosts: boolean;
  /** The names or numbers of a table's other columns. */
  readonly ignored?: readonly string[];
}

interface Reading {
  readonly table: TextTable;
  readonly id: number;
  readonly name: number;
  readonly ids: Column;
  readonly names: Column;
  readonly isAskedFor: boolean;
}

const HEADING = /^(label|name|title|url|host|domain|username|node|vertex|id)s?$/;
const headsNames = (heading: string): boolean =>
  !namesId(heading) && wordsOf(heading).some((word) => HEADING.test(word));
const headsIds = (heading: string): boolean => namesId(heading) || /^(|index|node|vertex)$/i.test(heading);

/** Whether the ids are about as many as their largest, or follow each other from 0 or 1. */
const areDense = ({ values, distinct, countsRows }: Column): boolean =>
  countsRows || (distinct.size === values.length && values.every((id) => Number(id) <= values.length));

/** Above 0, a reading is better than a list of names. */
const EVIDENCE: Evidence<Reading> = [
  ['it is a table at all', -4, () => true],
  [
    'its ids are not integers',
    -30,
    ({ ids, table }) =>
      ids.shareOf('integer') * (1 - ids.emptyShare) < (table.syntax.separator === TAB ? 0.51 : 0.75),
  ],
  [
    'its names are mostly empty',
    -30,
    ({ table, name }) =>
      shareOf(table.rows, (row) => !row.at(name)) >= 0.5 && !headsNames(table.names.at(name) ?? ''),
  ],
  ['its ids repeat', -5, ({ ids }) => ids.distinct.size < 0.8 * ids.values.length],
  ['it has tabs', 12, ({ table }) => table.syntax.separator === TAB],
  [
    'it has several rows, split by no space',
    5,
    ({ table }) => table.syntax.separator !== SPACE && table.rows.length > 1,
  ],
  ['its names hold tabs', -30, ({ names }) => shareOf(names.values, (name) => name.includes('\t')) >= 0.5],
  ['the flags ask for it', 6, ({ isAskedFor }) => isAskedFor],
  [
    'its ids are dense',
    5,
    ({ ids, id, table }) =>
      areDense(ids) && table.rows.length > 1 && (id === 0 || table.syntax.separator !== SPACE),
  ],
  ['its header names the ids', 6, ({ table, id }) => id < table.names.length && headsIds(table.names[id])],
  ['it names them in so many words', 3, ({ table, id }) => namesId(table.names.at(id) ?? '')],
  ['its header names the names', 3, ({ table, name }) => headsNames(table.names.at(name) ?? '')],
  ['its names are numbers', -3, ({ names }) => names.shareOf('integer', 'fraction')],
  ['its names repeat', -3, ({ names }) => names.distinct.size < 0.5 * names.values.length],
  // Common Crawl's list of domains has a third column of numbers.
  [
    'they are the first two of several columns',
    3,
    ({ table, id, name }) => table.width > 2 && table.names.length === 0 && id === 0 && name === 1,
  ],
];

function readingsOf(input: Input, separator: number, options: ReadOptions, format?: LabelFormat): Reading[] {
  const given = { separator: String.fromCharCode(separator) };
  let table: TextTable;
  try {
    table = tableOf(input, splitsOf(input, given)[0], given);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
  const columns = Array.from({ length: Math.min(table.width, 40) }, (_, column) =>
    columnOf(table.rows, column),
  );
  const isAskedFor =
    format !== undefined ||
    (options.separator !== undefined &&
      separatorNamed(options.separator) === separator &&
      separator !== SPACE);
  return columns
    .flatMap((ids, id) => columns.map((names, name) => ({ table, id, name, ids, names, isAskedFor })))
    .filter(({ id, name }) => id !== name && (format === undefined || id < name === (format === 'id-name')))
    .filter(() => table.titles.length === 0 || table.header !== undefined);
}

export function detectLabelDialect(
  input: Input,
  options: ReadOptions & { readonly labelFormat?: LabelFormat },
): LabelDialect {
  const { labelFormat: format, separator } = options;
  const separators = new Set([
    ...(separator === undefined ? [] : [separatorNamed(separator)]),
    ...SEPARATORS,
  ]);
  const readings =
    format === 'names' ? [] : [...separators].flatMap((tried) => readingsOf(input, tried, options, format));
  const [best, ...rivals] = likelyAmong(ranked(readings, EVIDENCE).filter(({ points }) => points > 0)) as (
    Reading | undefined
  )[];
  if (!best) {
    const lines = firstLines(input, 200);
    const mayHaveHeading =
      format === undefined &&
      /^[\w" ]+$/.test(lines.at(0) ?? '') &&
      wordsOf(lines[0]).some((word) => HEADING.test(word));
    return { format: format ?? 'names', mayHaveHeading, hasReversedHosts: areReversedHosts(lines) };
  }
  const { table, id, name, names } = best;
  if (rivals.some((rival) => rival?.table === table && rival.id === name && rival.name === id))
    throw new InputError(
      `either column could hold the ids; say which with ${flag('labelFormat', 'id-name')} or name-id`,
      input.name,
    );
  const isList =
    table.syntax.separator === TAB &&
    !table.header &&
    (id === 0 ? name === 1 : table.width === 2) &&
    table.sample.every(({ kind }) => kind !== 'comment') &&
    table.body.some(({ quoted }) => quoted === 0);
  return {
    format: id < name ? 'id-name' : 'name-id',
    columns: isList ? undefined : { table, id, name },
    hasReversedHosts: areReversedHosts(names.values),
    ignored: Array.from(
      { length: table.width },
      (_, column) => table.names.at(column) || `column ${column + 1}`,
    ).filter((_, column) => column !== id && column !== name),
  };
}
