/** Results with a row for each node or edge. As lines they are bytes, so that keys come out exactly as they went in. */

import { mapped } from '@k2graph/base';
import {
  appendText,
  appendWeight,
  CHUNK_BYTES,
  drain,
  edgeLines,
  LF,
  plainKeyWriter,
  quoteIfBroken,
  TAB,
  type Cell,
  type KeyWriter,
} from '@k2graph/formats';
import { nodeColumns, type Graph, type Keys, type NodeColumn } from '@k2graph/graph';
import type { RowScan } from '@k2graph/k2';
import { ByteBuffer } from '@k2graph/storage';
import type { Command } from 'commander';
import { collect } from './arguments.js';
import { printJsonArray, write, writeChunks } from './output.js';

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

function appendCell(cell: Cell, out: ByteBuffer): void {
  const start = out.length;
  if (cell !== undefined) appendText(String(cell), out);
  quoteIfBroken(out, start);
}

export function* tableLines(rows: Iterable<readonly Cell[]>): Iterable<Uint8Array> {
  const out = new ByteBuffer();
  for (const row of rows) {
    row.forEach((cell, column) => {
      appendCell(cell, out);
      out.push(column === row.length - 1 ? LF : TAB);
    });
    if (out.length >= CHUNK_BYTES) yield drain(out);
  }
  yield drain(out);
}

/** Prints some members of each object, under a header unless that is turned off. */
export function printTable<Name extends string>(
  names: readonly Name[],
  objects: Iterable<Readonly<Record<Name, Cell | null>>>,
  { json, header = true }: RowFlags,
): void {
  function* rows(): Iterable<readonly Cell[]> {
    if (header) yield names;
    for (const object of objects) yield names.map((name) => object[name] ?? undefined);
  }
  if (json) printJsonArray(objects);
  else writeChunks(tableLines(rows()));
}

/** Prints nodes and edges, with what `--show` asks for beside each key. */
export class RowPrinter {
  private readonly shown: readonly NodeColumn[];
  private readonly writeKey: KeyWriter;

  /** At the ends of edges, `keys` are the index's `sourceKeys`. */
  constructor(
    graph: Graph,
    private readonly flags: RowFlags,
    private readonly keys: Keys = graph.index.keys,
  ) {
    const shown = (this.shown = flags.show ? nodeColumns(graph, namesIn(graph, flags.show)) : []);
    const writeKey = plainKeyWriter(keys);
    this.writeKey =
      shown.length === 0
        ? writeKey
        : (position, out): void => {
            writeKey(position, out);
            for (const { valueAt } of shown) {
              out.push(TAB);
              appendCell(valueAt(position), out);
            }
          };
  }

  /** The names of a key's columns. One that the row has among its `others` is marked as an attribute. */
  namesAt(key: string, others: readonly string[] = []): string[] {
    const isEnd = key === 'source' || key === 'target';
    return [
      key,
      ...this.shown.map(({ name }) =>
        isEnd ? `${key}.${name}` : [key, ...others].includes(name) ? `attribute:${name}` : name,
      ),
    ];
  }

  /** A key and what is shown beside it, under `names`. */
  membersAt(names: readonly string[], position: number): Record<string, Cell | null> {
    return Object.fromEntries(
      names.map((name, at) => [
        name,
        at === 0 ? this.keys.keyAt(position) : (this.shown[at - 1].valueAt(position) ?? null),
      ]),
    );
  }

  /** A row for each place in the columns, which is a position unless those are given. In JSON, a row of a key alone is that key. */
  nodes(
    places: Iterable<number>,
    columns: Readonly<Record<string, ArrayLike<number>>> = {},
    positions?: Uint32Array,
  ): void {
    const [names, arrays] = [this.namesAt('key', Object.keys(columns)), Object.values(columns)];
    if (this.flags.json) {
      printJsonArray(
        mapped(places, (place) =>
          names.length + arrays.length === 1
            ? this.keys.keyAt(place)
            : {
                ...this.membersAt(names, positions?.[place] ?? place),
                ...Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values[place]])),
              },
        ),
      );
      return;
    }
    this.heading([...names, ...Object.keys(columns)]);
    const out = new ByteBuffer();
    for (const place of places) {
      this.writeKey(positions?.[place] ?? place, out);
      for (const values of arrays) appendWeight(TAB, values[place], out);
      out.push(LF);
      if (out.length >= CHUNK_BYTES) write(drain(out));
    }
    write(drain(out));
  }

  edges(scan: RowScan, isWeighted: boolean): void {
    const [ofSource, ofTarget] = [this.namesAt('source'), this.namesAt('target')];
    function* objects(printer: RowPrinter): Iterable<object> {
      while (scan.next()) {
        const source = printer.membersAt(ofSource, scan.row);
        for (let at = 0; at < scan.length; at++)
          yield { ...source, ...printer.membersAt(ofTarget, scan.columns[at]), weight: scan.weights?.[at] };
      }
    }
    if (this.flags.json) printJsonArray(objects(this));
    else {
      this.heading([...ofSource, ...ofTarget, ...(isWeighted ? ['weight'] : [])]);
      writeChunks(edgeLines(scan, this.writeKey));
    }
  }

  private heading(names: readonly string[]): void {
    if (this.flags.header) writeChunks(tableLines([names]));
  }
}
