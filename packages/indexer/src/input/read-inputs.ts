/** The first stage of a build: inputs to segments, and label files to batches of names. */
import { counted, InputError, mapInOrder } from '@k2graph/base';
import {
  appendWindows1252,
  describeForeign,
  NO_NODE_SINK,
  utf8Evidence,
  type InputSource,
  type ParseResult,
  type ReadContext,
  type ReadOptions,
} from '@k2graph/formats';
import { detectLabelDialect, openInput, readInput, readLabels, readNodeTable } from '@k2graph/formats/node';
import { ByteBuffer } from '@k2graph/storage';
import { decodeKey, encodeKey, plainInteger, type Names } from '@k2graph/succinct';
import { cellsIn, RowWriter, withEncoding } from '../attributes/rows.js';
import type { IndexOptions } from '../options.js';
import type { ThreadRunner } from '../runners/thread-runner.js';
import type { Store } from '../store/store.js';
import {
  settleEncoding,
  type LabelBatch,
  type ParsedInput,
  type ParsedLabels,
  type ParsedTable,
} from './parsed.js';
import { segmentSettings, segmentSinks, storeNames, type Segment } from './segments.js';
import type { Source } from './sources.js';

function labelBatch(store: Store, names: Names, ids: readonly number[]): LabelBatch {
  const { count, offsets, bytes } = names;
  let allIntegers = true;
  for (let name = 0; name < count && allIntegers; name++)
    allIntegers = plainInteger(bytes, offsets[name], offsets[name + 1]) >= 0;
  const packedIds = Uint32Array.from(ids);
  return {
    names: storeNames(store, names),
    ids: ids.length > 0 ? store.put(packedIds) : undefined,
    largestId: packedIds.reduce((largest, id) => Math.max(largest, id), 0),
    allIntegers,
  };
}

export async function parseInput(
  source: InputSource,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<ParsedInput> {
  const { budget, store, signal, buffers } = runner;
  const settings = segmentSettings(runner, options);
  const local = segmentSinks(store, settings);
  const fromWorkers: Segment[] = [];
  const rows =
    options.attributes === false && options.keysFrom === undefined
      ? undefined
      : new RowWriter(store, 4 * budget.chunkBytes);
  const context: ReadContext = {
    options,
    buffers,
    signal,
    sinks: local.sinks,
    nodeSink: rows ?? NO_NODE_SINK,
    async *parse(jobs): AsyncIterable<ParseResult> {
      const parsed = mapInOrder(jobs, 2 * budget.threads, async (job) => {
        const outcome = await runner.parse({ job, settings });
        if ('bytes' in job) buffers.recycle(job.bytes);
        return outcome;
      });
      let declined = false;
      for await (const { result, segments } of parsed) {
        declined ||= result.declined ?? false;
        if (!declined) for (const segment of segments) fromWorkers.push(segment);
        yield result;
      }
    },
  };
  const { nodeColumns, hasTextKeys, ...result } = await readInput(source, context, runner.meter.advance);

  const { report } = result;
  const segments = [...local.finish(), ...fromWorkers];
  const { encoding, isWindows1252, notices } = settleEncoding(
    report.name,
    report.encoding,
    segments.map((segment) => segment.names),
  );
  const marked = segments.reduce(
    (sum, { role, undirectedEdges }) => sum + (role === 'mentions' ? 0 : undirectedEdges),
    0,
  );
  const directed = marked === 0 ? report.directed : report.directed !== false && marked < report.edges;
  if (directed && marked > 0)
    notices.push(`${report.name} is mixed: it has ${counted(marked, 'undirected edge')}, kept both ways`);
  const batches = rows?.finish() ?? [];
  const ofValues = settleEncoding(report.name, report.encoding, cellsIn(batches));
  if (notices.length === 0) notices.push(...ofValues.notices);
  const unread = (rows ? [] : (nodeColumns?.names ?? [])).flatMap((name) =>
    name === null ? [] : ({ of: 'nodes', name } as const),
  );
  return {
    ...result,
    rows: nodeColumns && {
      ...nodeColumns,
      name: report.name,
      leftBehind: [...nodeColumns.leftBehind, ...unread],
      batches: withEncoding(batches, (column) =>
        column === nodeColumns.ids ? isWindows1252 : ofValues.isWindows1252,
      ),
    },
    labels: result.labels && {
      name: report.name,
      format: 'names',
      encoding: report.encoding,
      batches: [labelBatch(store, result.labels, [])],
    },
    report: {
      ...report,
      directed,
      encoding: ['bvgraph', 'parquet'].includes(report.format) ? undefined : encoding,
    },
    notices: [...result.notices, ...notices],
    segments: segments.map((segment) => ({
      ...segment,
      names: segment.names && { ...segment.names, isWindows1252 },
      ...(hasTextKeys && options.labels === undefined && { largestId: Infinity }),
      ...(directed === false && { undirectedEdges: segment.edges, undirectedMarks: undefined }),
    })),
  };
}

export async function parseLabels(
  path: string,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<ParsedLabels> {
  const { budget, store, signal } = runner;
  const { advance } = runner.meter;
  const input = await openInput(path, { encoding: options.encoding, signal, advance });
  try {
    const foreign = options.labelFormat === undefined ? describeForeign(input) : undefined;
    if (foreign !== undefined) throw new InputError(foreign, input.name);
    const dialect = detectLabelDialect(input, options);
    const batches: LabelBatch[] = [];
    // Names gather as strings and become bytes a batch at a time, which is far cheaper than one by one.
    let texts: string[] = [];
    let ids: number[] = [];
    let length = 0;
    const flush = (): void => {
      const offsets = new Uint32Array(texts.length + 1);
      texts.forEach((text, index) => (offsets[index + 1] = offsets[index] + text.length));
      batches.push(
        labelBatch(
          store,
          { count: texts.length, offsets, bytes: Buffer.from(texts.join(''), 'latin1') },
          ids,
        ),
      );
      [texts, ids, length] = [[], [], 0];
    };
    await readLabels(input, dialect, runner, (name, id) => {
      texts.push(name);
      if (id !== undefined) ids.push(id);
      length += name.length + 16;
      if ((dialect.mayHaveHeading && batches.length === 0) || length >= Math.min(budget.chunkBytes, 1 << 20))
        flush();
    });
    if (texts.length > 0) flush();
    const { format, mayHaveHeading, hasReversedHosts, ignored } = dialect;
    return {
      name: input.name,
      format,
      mayHaveHeading,
      hasReversedHosts,
      ignored,
      encoding: input.encoding,
      batches,
    };
  } finally {
    input.close();
  }
}

/** `options` are those for the table, and not those for the edges. */
export async function parseTable(
  { source, folder }: Source,
  options: ReadOptions,
  runner: ThreadRunner,
): Promise<ParsedTable> {
  const { budget, store, buffers, signal } = runner;
  const rows = new RowWriter(store, 4 * budget.chunkBytes);
  const { top, encoding, ...table } = await readNodeTable(
    source,
    { options, buffers, signal },
    rows,
    runner.meter.advance,
  );
  const batches = rows.finish();
  const texts = top?.cells.map((cell) => encodeKey(cell?.text ?? '')) ?? [];
  const { isWindows1252, notices } = settleEncoding(table.name, encoding, [
    ...cellsIn(batches),
    ...texts.map((text) => utf8Evidence(text, Uint32Array.of(0, text.length), 1)),
  ]);
  const converted = (text: Uint8Array): string => {
    const out = new ByteBuffer();
    appendWindows1252(text, 0, text.length, out);
    return decodeKey(out.view());
  };
  return {
    ...table,
    folder,
    top:
      top && isWindows1252
        ? {
            ...top,
            cells: top.cells.map((cell, column) => cell && { ...cell, text: converted(texts[column]) }),
          }
        : top,
    batches: withEncoding(batches, () => isWindows1252),
    notices: [...table.notices, ...notices],
  };
}

/** Those of a build's options that hold for its tables of nodes too. */
export const forTables = ({ encoding, decimal, skipBadLines }: ReadOptions): ReadOptions => ({
  encoding,
  decimal,
  skipBadLines,
});
