/** Giving each input to its reader. */
import { flag, InputError, quote, UsageError } from '@k2graph/base';
import { readAdjacency, readGraphText, readSif } from './adjacency/read-adjacency.js';
import { readMetis } from './adjacency/read-metis.js';
import { bvgraphBase, readBvgraph } from './bvgraph/read-bvgraph.js';
import { checkUtf8 } from './bytes/encoding.js';
import { nameOf, openInputs, startOf, withInput, type Input } from './bytes/input.js';
import { detectFormat } from './detect-format.js';
import { readPajek } from './documents/read-pajek.js';
import { readJsonLines } from './json/read-json-lines.js';
import { readMatrixMarket } from './matrix-market/read-matrix-market.js';
import { readParquet } from './parquet/read-parquet.js';
import {
  countsLines,
  keepsRecords,
  type InputFormat,
  type InputReport,
  type InputSource,
  type ReadOptions,
} from './read-options.js';
import type { ReadContext, Reader, ReadResult } from './reader.js';
import { readDimacs } from './table/dimacs.js';
import { readGraphalytics } from './table/graphalytics.js';
import { readKonect } from './table/konect.js';
import { optionsOfMarkedEdges, saysHowToRead } from './table/marked-edges.js';
import { readMatrix } from './table/read-matrix.js';
import { readTable } from './table/read-table.js';
import { readSnap } from './table/snap.js';
import { hasTextKeyMark } from './text-keys.js';
import { withLackOfWeights } from './weight-notices.js';

/** Those that need a package are loaded when they are needed. */
const READERS: Record<InputFormat, Reader> = {
  edges: readTable,
  csv: (input, context) => readTable(input, context, 'comma'),
  tsv: (input, context) => readTable(input, context, 'tab'),
  snap: readSnap,
  konect: readKonect,
  mtx: readMatrixMarket,
  'graph-txt': readGraphText,
  adjacency: readAdjacency,
  json: async (input, context) => (await import('./json/read-json.js')).readJson(input, context),
  jsonl: readJsonLines,
  parquet: readParquet,
  graphml: async (input, context) =>
    (await import('./documents/read-graphml.js')).readGraphml(input, context),
  gexf: async (input, context) => (await import('./documents/read-gexf.js')).readGexf(input, context),
  gml: async (input, context) => (await import('./documents/read-gml.js')).readGml(input, context),
  pajek: readPajek,
  metis: readMetis,
  dimacs: readDimacs,
  sif: readSif,
  graphalytics: readGraphalytics,
  matrix: readMatrix,
  warc: async (input, context) => (await import('./web/read-archive.js')).readArchive(input, context, 'warc'),
  arc: async (input, context) => (await import('./web/read-archive.js')).readArchive(input, context, 'arc'),
  bvgraph: ({ name }) =>
    Promise.reject(new InputError('a BVGraph needs its .properties file beside it', name)),
};

/** These say for themselves how their text is encoded. */
const BINARY: readonly string[] = ['parquet', 'warc', 'arc'];
const WITHOUT_COLUMNS: readonly string[] = ['bvgraph', 'graph-txt', 'adjacency', 'pajek', 'metis', 'matrix'];
const WITHOUT_RECORDS: readonly string[] = [...WITHOUT_COLUMNS, 'mtx', 'dimacs', 'sif', 'graphalytics'];

function checkColumnFlags(name: string, format: string, options: ReadOptions): void {
  const { where = [], time } = options;
  if (keepsRecords(options) && WITHOUT_RECORDS.includes(format))
    throw new UsageError(
      `${name} is of the format ${format}, which has no ${time ? `times for ${flag('time', true)}` : `attributes for ${flag('edgeAttributes')}`} to keep`,
    );
  if (where.length > 0 && WITHOUT_COLUMNS.includes(format))
    throw new UsageError(
      `${name} is of the format ${format}, which has no columns for ${flag('where')} to test`,
    );
}

async function readOne(input: Input, context: ReadContext): Promise<ReadResult> {
  const { options } = context;
  const { name, compression, encoding = 'utf-8', member } = input;
  const marked = saysHowToRead(options) ? undefined : optionsOfMarkedEdges(input);
  const format = marked ? 'edges' : (options.format ?? detectFormat(input));
  if (!BINARY.includes(format)) checkUtf8(input);
  checkColumnFlags(name, format, options);
  const result = await READERS[format](
    context.isPreview ? startOf(input) : input,
    marked ? { ...context, options: { ...options, ...marked } } : context,
  );
  checkColumnFlags(name, result.report.format, options);
  const passedOver = input.passedOver.splice(0).map(quote).join(', ');
  return {
    hasTextKeys: marked !== undefined || hasTextKeyMark(input.head),
    sheets: input.sheets,
    ...result,
    report: {
      ...result.report,
      compression,
      encoding,
      member,
      ...((BINARY.includes(format) || input.separator) && { encoding: undefined, separator: undefined }),
    },
    notices: [
      ...result.notices,
      ...(passedOver ? [`${name}: passed over ${passedOver}; to use those, unpack it`] : []),
    ],
  };
}

/** Only the first of some parts need have a header. */
function haveOneShape(a: InputReport, b: InputReport): boolean {
  const namesIn = (columns: InputReport['columns']): unknown =>
    columns &&
    [columns.source, columns.target, ...(columns.attributes ?? []), ...columns.ignored].map((label) =>
      label.replace(/^\d+ /, ''),
    );
  const shapeOf = ({ format, separator, columns }: InputReport): string =>
    JSON.stringify([
      format,
      separator,
      a.headerLine && b.headerLine
        ? namesIn(columns)
        : columns && columns.ignored.length + (columns.attributes?.length ?? 0),
    ]);
  return shapeOf(a) === shapeOf(b);
}

/** Reads a file, or each part of an archive. Each has a context of its own. */
export async function* readInputs(
  source: InputSource,
  nextContext: () => ReadContext,
  advance: (bytes: number) => void,
): AsyncGenerator<ReadResult, void, void> {
  const prepared = (given: ReadContext): ReadContext =>
    // To count lines, an input is read as if without weights, and the sinks weigh each edge 1.
    countsLines(given.options)
      ? {
          ...given,
          options: { ...given.options, weighted: false, weightColumn: undefined, declinesWeights: true },
        }
      : given;
  const context = prepared(nextContext());
  const { options, signal } = context;
  const base =
    typeof source === 'string' && (options.format ?? 'bvgraph') === 'bvgraph'
      ? bvgraphBase(source)
      : undefined;
  if (base !== undefined) {
    checkColumnFlags(base, 'bvgraph', options);
    return yield withLackOfWeights(await readBvgraph(base, context), options);
  }
  let [count, first] = [0, undefined as InputReport | undefined];
  for await (const input of openInputs(source, {
    encoding: options.encoding,
    sheet: options.sheet,
    signal,
    advance,
  })) {
    const result = await readOne(input, count++ === 0 ? context : prepared(nextContext()));
    if (result.report.edges > 0 && !haveOneShape((first ??= result.report), result.report))
      throw new InputError(
        `it holds both ${quote(first.member ?? '')} and ${quote(input.member ?? '')}, which differ in shape; unpack it, and give the files that hold the edges`,
        nameOf(source),
      );
    yield withLackOfWeights(result, options);
  }
}

/** Whether an input is of a format whose nodes may have attributes. One that cannot be read is not. */
export async function describesNodes(
  path: string,
  { format, encoding, sheet }: ReadOptions,
): Promise<boolean> {
  try {
    const found =
      format ?? (await withInput(path, { of: 'edges', encoding, sheet, isPreview: true }, detectFormat));
    return ['json', 'graphml', 'gexf', 'gml', 'pajek', 'warc', 'arc'].includes(found);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
