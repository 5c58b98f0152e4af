/** Results with a row for each node or edge. As lines they are bytes, so that keys come out exactly as they went in. */

import { mapped } from '@k2graph/base';
import { edgeTable, rowChunks, type Cell, type Column, type Table } from '@k2graph/formats';
import { nodeColumns, type Graph, type Keys } from '@k2graph/graph';
import type { RowScan } from '@k2graph/k2';
import type { Command } from 'commander';
import { collect } from './arguments.js';
import { writeChunks } from './output.js';

export interface RowFlags {
  readonly json?: boolean;
  readonly header?: boolean;
  readonly show?: readonly string[];
}

/** `isUsual` is for a command whose rows have a header unless it is turned off. */
export function withHeader(command: Command, isUsual: boolean = false): Command {
  command.option('--header', `start with the names of the columns${isUsual ? ' (the default)' : ''}`);
  return isUsual ? command.option('--no-header', 'leave those out') : command;
}

export function withRowFlags(command: Command, isHeaderUsual: boolean = false): Command {
  return withHeader(command, isHeaderUsual).option(
    '--show <attributes>',
    'print these beside each key; any column of "k2graph nodes" will do',
    collect,
  );
}

/** Names that are given one by one, or with commas between them. */
export const namesIn = ({ index }: Graph, given: readonly string[]): string[] =>
  given.flatMap((text) =>
    index.attributes.columns.some(({ name }) => name === text) ? text : text.split(','),
  );

export function printRows(table: Table, { json, header = false }: RowFlags): void {
  writeChunks(rowChunks(table, { format: json ? 'json' : 'tsv', header }) as Iterable<Uint8Array | string>);
}

export function printCells(names: readonly string[], rows: Iterable<readonly Cell[]>, flags: RowFlags): void {
  printRows({ columns: names.map((name) => ({ name, type: 'text' })), rows: () => rows }, flags);
}

/** Prints some members of each object, under a header unless that is turned off. */
export function printTable<Name extends string>(
  names: readonly Name[],
  objects: Iterable<Readonly<Record<Name, Cell | null>>>,
  flags: RowFlags,
): void {
  printCells(
    names,
    mapped(objects, (object) => names.map((name) => object[name] ?? undefined)),
    { header: true, ...flags },
  );
}

/** Prints a table of nodes or edges, with what `--show` asks for beside each key. */
export function printKeyed(graph: Graph, table: Table, flags: RowFlags): void {
  const { columns } = table;
  const shown = flags.show ? nodeColumns(graph, namesIn(graph, flags.show)) : [];
  const nameBeside = (key: string, name: string): string =>
    key === 'source' || key === 'target'
      ? `${key}.${name}`
      : columns.some((column) => column.name === name)
        ? `attribute:${name}`
        : name;
  const widened: Table = {
    columns: columns.flatMap((column) => [
      column,
      ...(column.keys ? shown : []).map(({ name, type }) => ({ name: nameBeside(column.name, name), type })),
    ]),
    rows: () =>
      mapped(table.rows(), (row) =>
        columns.flatMap(({ keys }, at) => [
          row[at],
          ...(keys ? shown : []).map(({ valueAt }) => valueAt(row[at] as number)),
        ]),
      ),
  };
  printRows(shown.length > 0 ? widened : table, flags);
}

export const keyColumn = (keys: Keys, name: string = 'key'): Column => ({ name, type: keys.type, keys });

export function printNodes(graph: Graph, keys: Keys, positions: Iterable<number>, flags: RowFlags): void {
  printKeyed(
    graph,
    { columns: [keyColumn(keys)], rows: () => mapped(positions, (node) => [node]), isList: true },
    flags,
  );
}

export function printEdges(graph: Graph, scan: () => RowScan, flags: RowFlags): void {
  printKeyed(graph, edgeTable(scan, keyColumn(graph.index.sourceKeys), graph.weighted), flags);
}
