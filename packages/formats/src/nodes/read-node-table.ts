/** A table with a row for each node. Which column has the keys is left to the build, which knows the graph's. */

import { InputError, quote } from '@k2graph/base';
import { MAX_LINE_BYTES, LINE_TOO_LONG } from '../bytes/chunks.js';
import { checkUtf8 } from '../bytes/encoding.js';
import { blameInput, withInput, type Input } from '../bytes/input.js';
import { forEachLine, quoteLatin1 } from '../bytes/lines.js';
import { recordOn } from '../json/json-line.js';
import { LineTally } from '../parse-lines.js';
import { ColumnCursor, isReal, loadColumns, typedCellOf } from '../parquet/columns.js';
import { openParquet } from '../parquet/read-parquet.js';
import { detectFormat } from '../detect-format.js';
import type { InputSource, ReadOptions } from '../read-options.js';
import type { ReadContext } from '../reader.js';
import { MOST_ATTRIBUTES } from './attribute.js';
import { NodeRecords, recordOfMembers, setCell, type NodeColumns, type NodeSink } from './node-rows.js';
import { readNodeText, type TextColumns } from './read-node-text.js';
import { MAX_KEY_BYTES } from '@k2graph/succinct';

export interface NodeTable extends TextColumns {
  readonly name: string;
  readonly notices: readonly string[];
  /** As in `Input`. */
  readonly sheets?: readonly string[];
}

async function readRecords(
  input: Input,
  isLines: boolean,
  tally: LineTally,
  sink: NodeSink,
): Promise<NodeColumns> {
  const records = new NodeRecords(sink);
  if (isLines) {
    await forEachLine(input, { bytes: MAX_LINE_BYTES, problem: LINE_TOO_LONG }, (text, line) => {
      const record = recordOn(text, true);
      if (record) records.add(undefined, recordOfMembers(record), line);
      else if (text.trim() !== '') tally.refuse(line, `expected a JSON object: ${quoteLatin1(text)}`);
    });
  } else {
    const [{ GraphDocument }, { forEachToken }] = await Promise.all([
      import('../json/document.js'),
      import('../json/tokens.js'),
    ]);
    const listsNodes = (array: string): boolean => array === '' || array === 'nodes';
    const document = new GraphDocument((array, record, line) => {
      if (listsNodes(array)) records.add(undefined, recordOfMembers(record), line);
    }, listsNodes);
    await forEachToken(input, (token, line) => document.take(token, line));
    if (![...document.arrays].some(listsNodes))
      throw new InputError(
        'expected an array with an object for each node (in pandas: orient="records")',
        input.name,
      );
  }
  return { ...records.result(), ids: undefined };
}

async function readParquetRows(input: Input, tally: LineTally, sink: NodeSink): Promise<NodeColumns> {
  const { metadata, names: all, flat, ranges } = await openParquet(input);
  const names = all.filter((_, column) => flat[column]).slice(0, MOST_ATTRIBUTES);
  const areReal = names.map((name) => isReal(metadata, name));
  for (const range of ranges) {
    const pages = await loadColumns(range, names).catch((error: unknown) =>
      Promise.reject(blameInput(error, input.name) as Error),
    );
    const cursors = pages.map((own) => new ColumnCursor(own));
    for (let row = range.start; row < range.end; row++) {
      sink.addRow(++tally.lines);
      cursors.forEach((cursor, column) => {
        const value = cursor.at(row);
        const cell = typedCellOf(value, areReal[column]);
        if (cell) setCell(sink, column, cell);
        else if (!(value instanceof Uint8Array)) return;
        else if (value.length <= MAX_KEY_BYTES) sink.set(column, 'text', value, 0, value.length);
        else tally.refuse(tally.lines, `its ${quote(names[column])} is longer than the limit of 1 MiB`);
      });
    }
  }
  return {
    names,
    leftBehind: all.filter((name) => !names.includes(name)).map((name) => ({ of: 'nodes', name })),
  };
}

export function readNodeTable(
  source: InputSource,
  context: Pick<ReadContext, 'buffers' | 'signal'> & { readonly options: ReadOptions },
  sink: NodeSink,
  advance: (bytes: number) => void,
): Promise<NodeTable> {
  const { options, signal } = context;
  return withInput(
    source,
    { encoding: options.encoding, sheet: options.sheet, signal, advance },
    async (input) => {
      const { name } = input;
      const format = options.separator === undefined ? detectFormat(input) : 'edges';
      if (['graphml', 'gexf', 'gml', 'pajek'].includes(format))
        throw new InputError(
          `it is a graph in ${format}, and no table; build it, and list its nodes with "k2graph nodes"`,
          name,
        );
      if (format !== 'parquet') checkUtf8(input);
      const tally = new LineTally(name, options.skipBadLines ?? false);
      const columns = await (format === 'parquet'
        ? readParquetRows(input, tally, sink)
        : format === 'json' || format === 'jsonl'
          ? readRecords(input, format === 'jsonl', tally, sink)
          : readNodeText(input, context, tally, sink));
      return { ...columns, name, notices: tally.notices, sheets: input.sheets };
    },
  );
}
