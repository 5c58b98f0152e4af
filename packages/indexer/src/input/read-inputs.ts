/** The first stage of a build: inputs to segments, and tables of nodes to rows. */
import { counted, mapInOrder, sumOf } from '@k2graph/base';
import {
  NO_NODE_SINK,
  type InputSource,
  type ParseResult,
  type ReadContext,
  type ReadOptions,
  type ReadResult,
} from '@k2graph/formats';
import { readInputs, readNodeTable } from '@k2graph/formats/node';
import { cellsIn, RowWriter } from '../attributes/rows.js';
import type { IndexOptions } from '../options.js';
import type { ThreadRunner } from '../runners/thread-runner.js';
import { labelBatch } from './parse-labels.js';
import { strayByteNotices, type ParsedInput, type ParsedTable } from './parsed.js';
import { segmentSettings, segmentSinks, type Segment } from './segments.js';
import type { Source } from './sources.js';

interface Collector {
  readonly context: ReadContext;
  finish(result: ReadResult): ParsedInput;
}

/** Keeps what a reader finds in one file. */
function collectorOf(options: IndexOptions, runner: ThreadRunner): Collector {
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
  const finish = ({ nodeColumns, hasTextKeys, ...result }: ReadResult): ParsedInput => {
    const { report } = result;
    const [segments, batches] = [[...local.finish(), ...fromWorkers], rows?.finish() ?? []];
    const notices = strayByteNotices(report.name, [
      ...segments.map((segment) => segment.names),
      ...segments.flatMap(({ attributes = [] }) => attributes.map(([, cells]) => cells)),
      ...cellsIn(batches),
    ]);
    const marked = sumOf(segments, ({ role, undirectedEdges }) =>
      role === 'mentions' ? 0 : undirectedEdges,
    );
    const directed = marked === 0 ? report.directed : report.directed !== false && marked < report.edges;
    if (directed && marked > 0)
      notices.push(`${report.name} is mixed: it has ${counted(marked, 'undirected edge')}, kept both ways`);
    const unread = (rows ? [] : (nodeColumns?.names ?? [])).flatMap((name) =>
      name === null ? [] : ({ of: 'nodes', name } as const),
    );
    return {
      ...result,
      rows: nodeColumns && {
        ...nodeColumns,
        name: report.name,
        leftBehind: [...nodeColumns.leftBehind, ...unread],
        batches,
      },
      labels: result.labels && {
        name: report.name,
        format: 'names',
        encoding: report.encoding,
        batches: [labelBatch(store, result.labels, [])],
      },
      report: { ...report, directed },
      notices: [...result.notices, ...notices],
      segments: segments.map((segment) => ({
        ...segment,
        ...(hasTextKeys && options.labels === undefined && { largestId: Infinity }),
        ...(directed === false && { undirectedEdges: segment.edges, undirectedMarks: undefined }),
      })),
    };
  };
  return { context, finish };
}

/** An archive gives an input for each of its parts. */
export async function parseInput(
  source: InputSource,
  options: IndexOptions,
  runner: ThreadRunner,
): Promise<ParsedInput[]> {
  const [collectors, inputs] = [Array<Collector>(), Array<ParsedInput>()];
  const nextContext = (): ReadContext => (collectors[0] = collectorOf(options, runner)).context;
  for await (const result of readInputs(source, nextContext, runner.meter.advance))
    inputs.push(collectors[0].finish(result));
  return inputs;
}

/** `options` are those for the table, and not those for the edges. */
export async function parseTable(
  { source, folder }: Source,
  options: ReadOptions,
  runner: ThreadRunner,
): Promise<ParsedTable> {
  const { budget, store, buffers, signal } = runner;
  const rows = new RowWriter(store, 4 * budget.chunkBytes);
  const table = await readNodeTable(source, { options, buffers, signal }, rows, runner.meter.advance);
  const batches = rows.finish();
  return {
    ...table,
    folder,
    batches,
    notices: [...table.notices, ...strayByteNotices(table.name, cellsIn(batches))],
  };
}

/** Those of a build's options that hold for its tables of nodes too. */
export const forTables = ({ encoding, sheet, decimal, skipBadLines }: ReadOptions): ReadOptions => ({
  sheet,
  encoding,
  decimal,
  skipBadLines,
});
