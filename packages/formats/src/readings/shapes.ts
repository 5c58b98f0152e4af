/** Files that split into rows and fields, and yet are no table of edges. */
import { flag, InputError } from '@k2graph/base';
import { itemsOf } from '../table/cell-lists.js';
import { columnOf, isNumber, MISSING, TOTAL, type Rows } from './cells.js';
import type { Ends, Table } from './column-pairs.js';
import { shareOf, type Offer } from './choice.js';

const isZero = (cell: string): boolean => Number(cell.replace(',', '.')) === 0;
const areNumbers = (cells: readonly string[]): boolean =>
  cells.every(
    (cell) => cell === '' || MISSING.test(cell) || isNumber(cell.replace(/(?<=\d)\s(?=\d{3})/g, '')),
  );

/** The names over the columns of a labelled matrix, whose corner may be blank, filled or missing. */
const namesOfMatrix = (top: readonly string[], width: number): readonly string[] =>
  top.length < width && top[0] !== '' ? top : top.slice(1);

/** The rows of one cell that stand above the blank corner of a matrix. */
export function titlesOfMatrix(rows: Rows): number {
  const top = rows.findIndex((row) => row.length > 1);
  return top > 0 && rows[top][0] === '' && rows.slice(0, top).every(([cell]) => !isNumber(cell)) ? top : 0;
}

/** Whether a table has numbers under the names that its rows have. `isAll` says that these are all its rows. */
export function isLabelledMatrix(all: Rows, isAll: boolean): boolean {
  const [top = [], ...rows] = all.slice(titlesOfMatrix(all));
  const names = new Set(namesOfMatrix(top, Math.max(...rows.map((row) => row.length))));
  const labels = new Set(rows.map((row) => row[0]));
  // Words along both sides of a blank corner leave no doubt, so a stray cell is for the matrix's reader to name.
  const leastNumbers = top[0] === '' && !top.some(isNumber) ? 0.75 : 1;
  return (
    names.size > 1 &&
    // Under a filled corner, a few numbers could as well be edges.
    (top[0] === '' || !areNumbers(top.slice(0, 1)) || (top.length === names.size && names.size > 4)) &&
    labels.size === rows.length &&
    (isAll ? labels.size === names.size : labels.size > 0) &&
    rows.every((row) => names.has(row[0]) && row.length <= names.size + 1) &&
    shareOf(
      rows.flatMap((row) => row.slice(1)),
      (cell) => areNumbers([cell]),
    ) >= leastNumbers &&
    rows.some((row) => row.length > 2)
  );
}

function cellsOf(
  rows: Rows,
  rowName: (row: number) => string,
  columnName: (column: number) => string,
): string[][] {
  return rows
    .slice(0, 3)
    .flatMap((cells, row) =>
      cells.flatMap((cell, column) => (isZero(cell) ? [] : [[rowName(row), columnName(column)]])),
    );
}

function asBareMatrix({ names, rows, width }: Table, isAll: boolean): string[][] | undefined {
  if (width < 3 || (isAll ? rows.length !== width : rows.length > width) || !rows.every(areNumbers))
    return undefined;
  const cells = rows.flat();
  const isSymmetric = rows.every(
    (row, at) => isZero(row[at] ?? '') && rows.every((other, from) => row[from] === other[at]),
  );
  const isLikely =
    (width > 4 && (names.length === 0 || shareOf(cells, isZero) > 0.3)) ||
    isSymmetric ||
    cells.every((cell) => isZero(cell) || Number(cell) === 1);
  const nameOf = (at: number): string => names.at(at) ?? String(at);
  return isLikely ? cellsOf(rows, nameOf, nameOf) : undefined;
}

/** Rows with names of their own, and mostly zeros or ones under other names. */
function asIncidenceMatrix({ names, rows }: Table, { named }: Ends): string[][] | undefined {
  const cells = rows.map((row) => row.slice(1));
  const isLikely =
    !named &&
    names.length > 3 &&
    rows.length > 1 &&
    columnOf(rows, 0).distinct.size === rows.length &&
    cells.every(areNumbers) &&
    shareOf(cells.flat(), (cell) => isZero(cell) || (names[0] === '' && cell === '1')) >= 0.5;
  return isLikely
    ? cellsOf(
        cells,
        (row) => rows[row][0],
        (column) => names[column + 1] ?? '',
      )
    : undefined;
}

const listed = (rows: Rows): string[][] =>
  rows.slice(0, 3).flatMap(([node, ...others]) => others.map((other) => [node, other]));

/** A row for each node, of any length, with nodes all along it. */
function asLists(
  { names, rows }: Table,
  { source, named }: Ends,
  isLedByTab: boolean,
): string[][] | undefined {
  const lengths = new Set(rows.map((row) => row.length));
  // As in `Name, Friend 1, Friend 2`.
  const isSeries =
    names.length > 2 &&
    /\d/.test(names[1]) &&
    new Set(names.slice(1).map((name) => name.replace(/\d+/, ''))).size === 1;
  const firsts = columnOf(rows, 0);
  const isNumbered =
    isSeries &&
    !/\d/.test(names[0]) &&
    (names.length > 3 || firsts.kind !== 'integer') &&
    !firsts.countsRows &&
    rows.some((row) => firsts.distinct.has(row[1]));
  if (firsts.distinct.size < rows.length) return undefined;
  if (isLedByTab || isNumbered) return listed(rows);
  if (names.length > 0 || lengths.size < 2 || named !== undefined || source.at > 0) return undefined;
  const [nodes, further] = [
    new Set(rows.flatMap((row) => row.slice(0, 2))),
    rows.flatMap((row) => row.slice(2)),
  ];
  const isLikely = further.every(isNumber)
    ? lengths.size > 2 && further.every((cell) => /^\d+$/.test(cell))
    : shareOf(further, (cell) => nodes.has(cell)) > 0.5;
  return isLikely && further.length > 0 ? listed(rows) : undefined;
}

/** The mark between the items of targets that are lists, whose items are nodes where the whole cells are not. */
function markInLists({ source, target }: Ends): string | undefined {
  const [nodes, cells] = [source.column.distinct, target.column.filled];
  return [',', ';', '|', ' '].find((mark) => {
    const lists = cells
      .filter((cell) => cell.includes(mark) && !nodes.has(cell))
      .map((cell) => itemsOf(cell, mark) ?? []);
    const items = lists.filter((list) => list.length > 1).flat();
    const areIds =
      source.column.kind === 'integer' &&
      items.every((item) => /^\d+$/.test(item)) &&
      (mark === ' ' || lists.some((list) => list.length > 2));
    return (
      5 * items.length > cells.length &&
      (areIds || (mark !== ' ' && shareOf(items, (item) => nodes.has(item) && !/^0+$/.test(item)) > 0.6))
    );
  });
}

/** The other readings that a table may well have. `isLedByTab` says that each line is an id, a tab, and ids with spaces between. */
export function rivalFormats(table: Table, ends: Ends, isAll: boolean, isLedByTab: boolean): Offer[] {
  const adjacency = `${flag('format')} adjacency${table.names.length > 0 ? ` ${flag('header', true)}` : ''}`;
  const mark = ends.target.isList ? undefined : markInLists(ends);
  const inCells =
    mark === undefined
      ? undefined
      : listed(
          table.rows.map((row) => [
            row[ends.source.at],
            ...(itemsOf(row.at(ends.target.at) ?? '', mark) ?? []),
          ]),
        );
  const rivals = [
    [flag('format', 'matrix'), asBareMatrix(table, isAll) ?? asIncidenceMatrix(table, ends)],
    [
      adjacency,
      asLists(table, ends, isLedByTab) ?? (table.width === 2 && ends.source.at === 0 ? inCells : undefined),
    ],
    [flag('listSeparator', mark), inCells],
  ] as const;
  return rivals.flatMap(([flags, edges]) => (edges ? [{ flags, edges }] : []));
}

/** Refuses arrays of JSON that are no edges, but a matrix, lists of neighbours, or all the sources and then all the targets. */
export function checkArrays(file: string, table: Table, isAll: boolean): void {
  const { rows, width } = table;
  const filled = rows.map((row) => row.filter((cell) => cell !== ''));
  const areIds = filled.flat().every((cell) => /^\d+$/.test(cell));
  const areLists =
    areIds &&
    isAll &&
    new Set(filled.map((row) => row.length)).size > 1 &&
    filled.flat().every((id) => Number(id) < rows.length);
  if (asBareMatrix(table, isAll) ?? (areLists || (areIds && rows.length === 2 && width > 4)))
    throw new InputError(
      'its arrays look like a matrix, lists of neighbours or two lists of ends, and not an edge each; ' +
        `save an edge an array, or pass ${flag('sourceColumn', 1)} ${flag('targetColumn', 2)} if they are edges`,
      file,
    );
}

/** Refuses a last row that adds up the others. */
export function checkTotal(file: string, rows: Rows): void {
  const last = rows.at(-1) ?? [];
  const column = last.findIndex((cell) => cell !== '');
  const isTotal = TOTAL.test(last.at(column) ?? '') && last.slice(column + 1).some(isNumber);
  if (isTotal && rows.filter((row) => row.includes(last[column])).length === 1)
    throw new InputError(
      `its last row looks like a total; pass ${flag('where', `${column + 1}!=${last[column]}`)} if it is one, or ${flag('sourceColumn')} and ${flag('targetColumn')} if it is an edge`,
      file,
    );
}

/** Consecutive rows that agree on which of their ends are integers: 1 for the source, and 2 for the target. */
export interface KindRun {
  readonly integers: number;
  /** Of its first row. Unknown for the last rows of a sample. */
  readonly line?: number;
  rows: number;
}

/** Adds rows to the runs. From the fourth run on, the kinds are simply mixed. */
export function addRun(runs: KindRun[], integers: number, line: number | undefined, rows: number): void {
  if (runs.length > 0 && runs[runs.length - 1].integers === integers) runs[runs.length - 1].rows += rows;
  else if (runs.length < 4) runs.push({ integers, line, rows });
}

/** Refuses a file in which one end changes its kind for good, as where edges follow a list of nodes. */
export function checkOneTable(file: string, all: readonly KindRun[]): void {
  // A first line may give the numbers of nodes and edges.
  const runs = all.length === 3 && all[0].rows === 1 && all[0].integers === 3 ? all.slice(1) : all;
  if (runs.length !== 2 || runs.some(({ rows }) => rows < 2)) return;
  const [before, after] = runs;
  const changed = before.integers ^ after.integers;
  // Sorted by their source, text keys that happen to be numbers come first.
  if (changed === 3 || (before.integers === 1 && after.integers === 0)) return;
  const kinds = before.integers & changed ? 'integers to text' : 'text to integers';
  const skipping =
    after.line === undefined || after.integers % 3 !== 0
      ? ''
      : `${flag('skipLines', after.line - 1)} reads the second part alone, and `;
  throw new InputError(
    `its ${changed === 1 ? 'sources' : 'targets'} change from ${kinds} ${after.line === undefined ? 'before its end' : 'here'}, so it is not one table; ` +
      `${skipping}${flag('sourceColumn')} with ${flag('targetColumn')} reads it as it is`,
    file,
    after.line,
  );
}
