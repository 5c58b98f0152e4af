import { flag, counted, InputError, quote } from '@k2graph/base';
import { COMMA, SEMICOLON, SPACE, TAB } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { firstLines } from '../bytes/lines.js';
import { areLongIds, hasTextKeyMark } from '../text-keys.js';
import { type LineTally } from '../parse-lines.js';
import { keepsRecords, type ReadOptions } from '../read-options.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { attributesAskedFor, freeName, reservedNames } from '../readings/attribute-columns.js';
import { kindOf } from '../readings/cells.js';
import {
  areEndsGiven,
  chooseColumns,
  describeColumns,
  offerOf,
  readingsOf,
  type Columns,
  type Readings,
} from '../readings/columns.js';
import { refusal, shareOf } from '../readings/choice.js';
import { titleNotices } from '../readings/header.js';
import { dataRows } from '../readings/sample.js';
import { nameOfSeparator } from '../readings/separator.js';
import {
  addRun,
  checkOneTable,
  checkTotal,
  isLabelledMatrix,
  rivalFormats,
  type KindRun,
} from '../readings/shapes.js';
import { checkUnwrapped } from '../readings/wrappings.js';
import { couldBeThousands, decimalGiven, decimalMarkOf } from '../weights.js';
import { ignoredWeightNotices } from '../weight-notices.js';
import { withMembers } from './dictionaries.js';
import { GUARDED_HEADER } from './formula-guard.js';
import { parseRows } from './parse-rows.js';
import type { Dialect } from './parse-table.js';
import { readMatrix } from './read-matrix.js';
import { splitsOf, tableOf, type TextTable } from './text-table.js';

const isText = (field: string | undefined): boolean =>
  field !== undefined && field !== '' && kindOf(field) !== 'integer';

/** Refuses a sample that is more than one table, or as likely to be of another format. */
function checkShape(
  input: Input,
  table: TextTable,
  { likely, table: kept }: Readings,
  { format, where, separator, listSeparator }: ReadOptions,
): void {
  const file = input.name;
  const spaced = table.body.find(
    ({ fields }) => fields.length > 3 && /^\{.*\}$/s.test(fields[fields.length - 1]),
  );
  if (spaced && table.syntax.separator === SPACE)
    throw new InputError(
      "its keys have spaces in them, so its ends cannot be told apart; write it with tabs (in NetworkX: delimiter='\\t')",
      file,
      spaced.line,
    );
  const hasEnd = table.isAll || table.rows.length > table.body.length;
  if (hasEnd && where === undefined) checkTotal(file, table.rows);
  // A letter before each row may say whether it is a node or an edge.
  const isTagged =
    table.width > 2 &&
    table.rows.every(([tag]) => /^[a-z]$/.test(tag)) &&
    new Set(table.rows.map(([tag]) => tag)).size === 2;
  const pairs = [
    ...likely.map(({ source, target }) => [source.at, target.at]),
    ...(isTagged ? [[1, 2]] : []),
  ];
  for (const pair of where === undefined ? pairs : []) {
    const runs: KindRun[] = [];
    table.rows.forEach((row, at) => {
      const [from, to] = pair.map((column) => Number(!isText(row.at(column))));
      addRun(runs, from + 2 * to, table.body.at(at)?.line, 1);
    });
    if (hasEnd) checkOneTable(file, runs);
  }
  const lines = firstLines(input, 300).filter((line) => /^\d/.test(line));
  const isLedByTab =
    separator === undefined &&
    lines.some((line) => /\d \d/.test(line)) &&
    lines.every((line) => /^\d+\t[\d ]*$/.test(line));
  const rivals =
    (format ?? listSeparator) === undefined && likely.length > 0
      ? rivalFormats(kept, likely[0], table.isAll, isLedByTab)
      : [];
  if (rivals.length > 0)
    throw refusal(
      'its rows may not be edges',
      [...rivals, ...likely.map((ends) => offerOf(ends, kept))],
      file,
    );
}

function dialectOf(input: Input, table: TextTable, columns: Columns, options: ReadOptions): Dialect {
  const { syntax, header, body, names } = table;
  const { source, target, weight, constants } = columns.rules;
  const { weighted = false } = options;
  const textRows = body.filter(({ fields }) => isText(fields[source]) || isText(fields[target]));
  // A field after the last named one may be the rest of a weight with a decimal comma.
  const width =
    weighted && syntax.separator === COMMA && weight === names.length - 1 ? names.length : table.width;
  return {
    ...syntax,
    ...columns.rules,
    dictionary: table.dictionary,
    weight: weighted ? weight : undefined,
    decimal:
      decimalGiven(options.decimal) ?? decimalMarkOf(weightsIn(columns), syntax.separator === SEMICOLON),
    unquotedWidth: syntax.separator <= SPACE && options.quotes === undefined ? table.width : undefined,
    dropsPointZero:
      !hasTextKeyMark(input.head) &&
      options.quotes === undefined &&
      areLongIds(table.rows.flatMap((row) => [row[source], row[target]])),
    mostFields: areEndsGiven(options) || constants ? undefined : width,
    knownText: textRows.length > 0,
    header: header && {
      names: header.fields,
      quoted: header.quoted,
      refusesOthers: options.header === undefined,
    },
    suspectsKeys: true,
    suspectsQuotes:
      syntax.separator === TAB &&
      !textRows.every(({ quoted }) => ((quoted >> target) & 1) === 1) &&
      shareOf(textRows, ({ quoted }) => ((quoted >> source) & 1) + ((quoted >> target) & 1) === 2) < 0.5,
    guarded: input.head.toString('latin1', 0, GUARDED_HEADER.length) === GUARDED_HEADER,
  };
}

const weightsIn = ({ table, rules: { weight } }: Columns): string[] =>
  weight === undefined ? [] : table.rows.map((row) => row.at(weight) ?? '');

/** A first line such as `6 5`, over five edges among six nodes, may well give their numbers. */
function sizeLineOf(
  { header, body }: TextTable,
  { rules: { source, target } }: Columns,
  rows: number,
): number | undefined {
  const [first, ...rest] = body;
  if (header || rest.length < 3 || source !== 0 || target !== 1) return undefined;
  const [nodes, edges, more] = first.fields
    .join(' ')
    .split(/[\s,]+/)
    .map(Number) as [number, number, number?];
  const fits =
    more === undefined &&
    edges === rows - 1 &&
    rest.every(({ fields }) => Math.max(Number(fields[0]), Number(fields[1])) <= nodes);
  return fits ? first.line : undefined;
}

/** With so many edges, the line is no coincidence. */
const SURE_OF_SIZE_LINE = 20;

function noticesOf(
  name: string,
  table: TextTable,
  columns: Columns,
  tally: LineTally,
  options: ReadOptions,
): string[] {
  const { titles, header, body, names, width, opensWithWords, syntax } = table;
  const notices = titleNotices(name, titles);
  const ends = body.flatMap(({ fields }) => [fields[columns.rules.source], fields[columns.rules.target]]);
  if (opensWithWords && ends.slice(0, 2).some(isText))
    notices.push(
      `${name}, line ${body[0].line}: read as an edge from ${quote(ends.at(0) ?? '')} to ${quote(ends.at(1) ?? '')}; pass --header if it names the columns, or --no-header if not`,
    );
  if (header && width > names.length)
    notices.push(
      `${name}: its header has ${counted(names.length, 'name')} and its rows ${counted(width, 'field')}; the names went to the first`,
    );
  if (tally.firstText && shareOf(ends, (end) => /^[-+]?\d[\d.,eE+\s]*$/.test(end)) >= 0.5) {
    const { line, key } = tally.firstText;
    notices.push(
      `${name}, line ${line}: ${quote(key)} is not a plain integer below 2^53, so all keys are text and sort as text`,
    );
  }
  const weights =
    options.weighted && !options.decimal && syntax.separator === SEMICOLON ? weightsIn(columns) : [];
  if (!decimalMarkOf(weights, true).shown && couldBeThousands(weights, '.'))
    notices.push(
      `${name}: read the point in ${quote(weights.find((weight) => weight.includes('.')) ?? '')} as a decimal point; pass --decimal , if it marks thousands`,
    );
  const sizeLine =
    options.header === undefined && !options.skipLines ? sizeLineOf(table, columns, tally.edges) : undefined;
  if (sizeLine === undefined) return notices;
  const doubt = `this may give the numbers of nodes and edges; pass ${flag('skipLines', sizeLine)} if it does, or ${flag('header', false)} if it is an edge`;
  if (tally.edges > SURE_OF_SIZE_LINE) throw new InputError(doubt, name, sizeLine);
  return [...notices, `${name}, line ${sizeLine}: ${doubt}`];
}

/** A file without rows has no header either, so it lacks no column that a flag names. */
function emptyTable(input: Input, options: ReadOptions): ReadResult {
  const names = (attributesAskedFor(options) ?? []).map((asked) =>
    freeName(String(asked).replace(/^\d+$/, 'column$&'), reservedNames(options)),
  );
  const lines = firstLines(input, Infinity).length;
  return {
    report: { name: input.name, format: 'edges', lines, edges: 0, badLines: 0 },
    notices: [],
    edgeColumns: { names },
  };
}

/** Reads an edge list, CSV or TSV. `usualSeparator` is the one that the format's name implies. */
export async function readTable(
  input: Input,
  context: ReadContext,
  usualSeparator?: string,
): Promise<ReadResult> {
  const { options } = context;
  if (options.separator === undefined && !areEndsGiven(options)) checkUnwrapped(input);
  const { name } = input;
  const splits = splitsOf(input, options, usualSeparator);
  const [{ sample, isAll }] = splits;
  if (isAll && sample.every(({ kind }) => kind === 'comment')) return emptyTable(input, options);
  if (
    options.format === undefined &&
    !areEndsGiven(options) &&
    isLabelledMatrix(
      dataRows(sample).map(({ fields }) => fields),
      isAll,
    )
  )
    return readMatrix(input, context);

  const tables = splits
    .map((split) => tableOf(input, split, options))
    .map((table) => (keepsRecords(options) ? withMembers(table) : table));
  const readings = tables.map((table) => readingsOf(name, table, options, input.partition));
  if (tables.length > 1) {
    const offers = tables.map(({ syntax }, at) =>
      offerOf(
        readings[at].likely[0],
        readings[at].table,
        `${flag('separator', nameOfSeparator(syntax.separator))} `,
      ),
    );
    throw refusal('cannot tell what separates its fields', offers, name);
  }
  const [table] = tables;
  if (!areEndsGiven(options)) checkShape(input, table, readings[0], options);
  const columns = chooseColumns(
    name,
    readings[0],
    options,
    table.header?.line,
    table.syntax.separator === SEMICOLON,
  );
  const tally = await parseRows(input, table.dataStart, dialectOf(input, table, columns, options), context);
  if (!areEndsGiven(options)) checkOneTable(name, tally.runs);

  const { weighted = false } = options;
  return {
    report: {
      ...tally.report('edges'),
      separator: nameOfSeparator(table.syntax.separator, table.syntax.separatorRest),
      headerLine: table.header?.line ?? null,
      columns: describeColumns(columns, weighted),
    },
    notices: [
      ...tally.notices,
      ...columns.notices,
      ...noticesOf(name, table, columns, tally, options),
      ...ignoredWeightNotices(
        name,
        options,
        columns.rules.weight === undefined ? undefined : `column ${columns.rules.weight + 1}`,
        columns.rules,
      ),
    ],
    firstText: tally.firstText,
    hasWeights: columns.rules.weight !== undefined,
    timeClues: tally.timeClues,
    edgeColumns: { names: columns.rules.attributes?.map(({ name: kept }) => kept) ?? [], isUntyped: true },
  };
}
