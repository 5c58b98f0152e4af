/** An adjacency matrix, with or without names along its top and its side. A cell that is 0 or blank is no edge. */
import { counted, InputError, quote } from '@k2graph/base';
import { SEMICOLON } from '../bytes/characters.js';
import type { Input } from '../bytes/input.js';
import { checkDeclared, LineTally } from '../parse-lines.js';
import type { ReadContext, ReadResult } from '../reader.js';
import { isNumber, MISSING, TOTAL } from '../readings/cells.js';
import { titleNotices } from '../readings/header.js';
import { dataRows } from '../readings/sample.js';
import { nameOfSeparator } from '../readings/separator.js';
import { titlesOfMatrix } from '../readings/shapes.js';
import { KeySinks } from '../key-sinks.js';
import { decimalGiven, decimalMarkOf, parseShortWeight, readWeight } from '../weights.js';
import { ignoredWeightNotices } from '../weight-notices.js';
import type { Fields } from './fields.js';
import { forEachRecord, splitsOf } from './text-table.js';

export async function readMatrix(input: Input, context: ReadContext): Promise<ReadResult> {
  const { name } = input;
  const { options } = context;
  const [split] = splitsOf(input, options);
  const sample = dataRows(split.sample);
  const titles = sample.slice(0, titlesOfMatrix(sample.map(({ fields }) => fields)));
  const [top = [], ...below] = sample.slice(titles.length).map(({ fields }) => fields);
  const widest = Math.max(0, ...below.map((row) => row.length));
  const hasHeader =
    options.header ??
    (top[0] === '' ||
      top.length < widest ||
      !top.slice(1).every(isNumber) ||
      (!isNumber(top.at(0) ?? '0') && below.every((row) => top.includes(row[0]))));
  const hasSide =
    (hasHeader && (top[0] === '' || top.length < widest)) ||
    below.some((row) => row[0] !== '' && !isNumber(row[0])) ||
    (hasHeader && below.length === top.length - 1);
  const side = Number(hasSide);
  const decimal =
    decimalGiven(options.decimal) ??
    decimalMarkOf(
      below.slice(0, 20).flatMap((row) => row.slice(side)),
      split.syntax.separator === SEMICOLON,
    );
  const tally = new LineTally(name, options.skipBadLines ?? false);
  const keys = new KeySinks(context.sinks, tally);
  let names: readonly string[] | undefined;
  const rowNames: string[] = [];
  let weighty = 0;

  const readRow = (fields: Fields, line: number): void => {
    if (hasHeader && !names) {
      names = fields.texts().slice(top.length < widest && top[0] !== '' ? 0 : side);
      return;
    }
    const source = hasSide ? fields.text(0) : (names?.at(rowNames.length) ?? String(rowNames.length));
    const columns = names?.length ?? Infinity;
    if (source === '' || fields.count - side > columns) {
      tally.refuse(
        line,
        source === ''
          ? 'the row has no name'
          : `found ${counted(fields.count - side, 'cell')} under ${counted(columns, 'name')}`,
      );
      return;
    }
    if (TOTAL.test(source) && !names?.includes(source)) {
      tally.refuse(line, `the row ${quote(source)} looks like a total, and has no column; remove it`);
      return;
    }
    rowNames.push(source);
    keys.addNode(source, line);
    for (let field = side; field < fields.count; field++) {
      let weight = fields.isEmpty(field)
        ? 0
        : parseShortWeight(fields.bytes, fields.starts[field], fields.ends[field], decimal.mark !== ',');
      if (Number.isNaN(weight))
        weight = MISSING.test(fields.text(field)) ? 0 : readWeight(fields.text(field), tally, line, decimal);
      if (Number.isNaN(weight))
        tally.refuse(line, `the cell ${quote(fields.text(field))} is not a finite number`);
      else if (weight !== 0)
        keys.addEdge(source, names?.[field - side] ?? String(field - side), line, weight);
      weighty += Number(weight !== 0 && weight !== 1);
    }
  };
  tally.lines = await forEachRecord(
    input,
    { ...split, start: titles.at(-1)?.end ?? split.start },
    context,
    readRow,
  );

  if (names?.includes('')) throw new InputError('a column has no name', name);
  if (!options.bipartite) for (const column of names ?? []) keys.addNode(column, 1);
  const columnNames = new Set(names);
  if (
    !hasSide ||
    (names &&
      rowNames.every((row) => columnNames.has(row)) &&
      !options.bipartite &&
      options.format === undefined)
  )
    checkDeclared(
      name,
      'row',
      names?.length ?? Math.max(top.length, widest),
      rowNames.length + tally.badLines,
      context,
    );
  return {
    report: { ...tally.report('matrix'), separator: nameOfSeparator(split.syntax.separator) },
    notices: [
      ...titleNotices(name, titles),
      ...tally.notices,
      ...(weighty > 0 ? ignoredWeightNotices(name, options, 'its cells') : []),
    ],
    hasWeights: weighty > 0,
    firstText: tally.firstText,
  };
}
