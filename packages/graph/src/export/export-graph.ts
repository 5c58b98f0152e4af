import { createWriteStream } from 'node:fs';
import { appendFile } from 'node:fs/promises';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import { causeOf, checkChoice, counted, OutputError, UsageError } from '../errors.js';
import { writeTogether } from '../file/atomic-output.js';
import { checkGraph, type Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';
import type { EdgeSelection } from '../query/selection.js';
import { BvgraphEncoder } from './bvgraph.js';
import { ExportedNodes, successorLists } from './exported-nodes.js';
import { graphologyChunks } from './graphology-json.js';
import { graphTextChunks, labelChunks, matrixMarketChunks, rectangleRows } from './numbered-text.js';
import { csvChunks, tsvChunks } from './table.js';
import { CHUNK_BYTES, drain } from './text-lines.js';

export const EXPORT_FORMATS = ['tsv', 'csv', 'mtx', 'json', 'graph-txt', 'bvgraph'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

/** Names that promise something other than the default, a TSV. */
const FOREIGN_EXTENSION =
  /\.(jsonl|ndjson|gexf|graphml|gml|net|dot|xlsx?|parquet|k2g|zst|xz|bz2|zip)(\.gz)?$/i;

export interface ExportOptions extends EdgeSelection {
  /** By default, what the output's extension says, and else `tsv`. */
  readonly format?: ExportFormat;
  /** By default, whether the output ends in `.gz`. For a BVGraph it applies to the labels alone. */
  readonly gzip?: boolean;
  /** In CSV, write a key such as `=1+1` as it is, though a spreadsheet will run it. */
  readonly raw?: boolean;
  /** Where a format that numbers its nodes puts their keys. Default: beside the output, if the numbers are not the keys. */
  readonly labels?: string;
  readonly signal?: AbortSignal;
}

export interface ExportReport {
  readonly format: ExportFormat;
  readonly files: readonly string[];
  /** What the format could not hold. */
  readonly notices: readonly string[];
}

type Chunks = Iterable<Uint8Array | string> | AsyncIterable<Uint8Array | string>;
/** A path, or a function that takes the bytes. */
export type ExportOutput = string | ((bytes: Uint8Array) => void | Promise<void>);

async function pour(
  chunks: Chunks,
  output: ExportOutput,
  gzip: boolean,
  signal?: AbortSignal,
): Promise<void> {
  const sink =
    typeof output === 'string'
      ? createWriteStream(output)
      : async (source: Chunks): Promise<void> => {
          for await (const chunk of source)
            await output(typeof chunk === 'string' ? Buffer.from(chunk) : chunk);
        };
  const source = Readable.from(chunks, { highWaterMark: 1 });
  try {
    await (gzip ? pipeline(source, createGzip(), sink, { signal }) : pipeline(source, sink, { signal }));
  } catch (error) {
    signal?.throwIfAborted();
    const isOurs = typeof output === 'string' && error instanceof Error && 'syscall' in error;
    throw isOurs ? new OutputError(`cannot write ${output}: ${causeOf(error)}`) : error;
  }
}

async function writeBvgraph(
  lists: Iterable<Uint32Array>,
  [graphPath, offsetsPath, propertiesPath]: string[],
  signal?: AbortSignal,
): Promise<void> {
  const encoder = new BvgraphEncoder();
  let properties = '';
  async function* graphChunks(): AsyncIterable<Uint8Array> {
    for (const list of lists) {
      encoder.add(list);
      if (encoder.graph.out.length + encoder.offsets.out.length < CHUNK_BYTES) continue;
      await appendFile(offsetsPath, drain(encoder.offsets.out));
      yield drain(encoder.graph.out);
    }
    properties = encoder.finish();
    await appendFile(offsetsPath, drain(encoder.offsets.out));
    yield drain(encoder.graph.out);
  }
  await pour(graphChunks(), graphPath, false, signal);
  await pour([properties], propertiesPath, false, signal);
}

/** Whether the numbers that a format gives the nodes are their keys already. */
function numbersAreKeys(graph: Graph, nodes: ExportedNodes, format: ExportFormat): boolean {
  if (nodes.count === 0) return true;
  const { sourceKeys, keys } = graph.index;
  const rows = format === 'mtx' ? rectangleRows(graph, nodes) : undefined;
  if (rows !== undefined)
    return sourceKeys.keyAt(rows - 1) === rows && sourceKeys.keyAt(nodes.count - 1) === nodes.count - rows;
  const first = format === 'mtx' ? 1 : 0;
  const { bounds } = nodes.positions;
  return (
    keys.countBelow !== undefined &&
    keys.keyAt(bounds[0]) === first &&
    keys.keyAt(bounds[bounds.length - 1] - 1) === first + nodes.count - 1
  );
}

function lossesOf(graph: Graph, format: ExportFormat, selection: PositionSelection): string[] {
  const notices: string[] = [];
  const isLists = format === 'bvgraph' || format === 'graph-txt';
  if (isLists && graph.weighted) notices.push(`${format} cannot hold weights, so they are left out`);
  if (isLists && !graph.directed)
    notices.push(`${format} holds each undirected edge both ways; read it back with --undirected`);
  if ((format === 'tsv' || format === 'csv') && !selection.from && !selection.to) {
    let isolated = 0;
    for (let node = 0; node < graph.order; node++)
      if (graph.positions.outDegree(node) === 0 && graph.positions.inDegree(node) === 0) isolated++;
    if (isolated > 0)
      notices.push(
        `${format} cannot hold the ${counted(isolated, 'node')} without edges; the other formats can`,
      );
  }
  return notices;
}

/** Streams a graph, or a selection of its edges, to a file or a function. Files appear whole or not at all. */
export async function exportGraph(
  graph: Graph,
  output: ExportOutput,
  options: ExportOptions = {},
): Promise<ExportReport> {
  checkGraph(graph);
  const selection = graph.resolve(options, ['format', 'gzip', 'raw', 'labels', 'signal']);
  const path = typeof output === 'string' ? output : undefined;
  const [, stem, extension = '', zipped] =
    /^(.*?)(?:\.(tsv|csv|mtx|json|graph-txt|graph))?(\.gz)?$/is.exec(path ?? '') ?? ([] as undefined[]);
  const named =
    extension.toLowerCase() === 'graph'
      ? 'bvgraph'
      : EXPORT_FORMATS.find((known) => known === extension.toLowerCase());
  const { format = named ?? 'tsv', gzip = zipped !== undefined, raw = false, signal } = options;
  checkChoice('the format', format, EXPORT_FORMATS);
  const foreign = options.format === undefined ? FOREIGN_EXTENSION.exec(path ?? '')?.[1] : undefined;
  if (foreign !== undefined)
    throw new UsageError(
      `.${foreign} files are not written; --format takes ${EXPORT_FORMATS.join(', ')}, and .gz compresses`,
    );
  if (format === 'bvgraph' && path === undefined)
    throw new UsageError('a BVGraph is several files, so it needs an output name');
  const isNumbered = format === 'mtx' || format === 'graph-txt' || format === 'bvgraph';
  if (!isNumbered && options.labels !== undefined)
    throw new UsageError(`${format} holds the keys itself, so it takes no list of labels`);

  const nodes = ExportedNodes.of(graph, selection);
  const needsLabels = isNumbered && !numbersAreKeys(graph, nodes, format);
  const labels =
    options.labels ?? (needsLabels && path !== undefined ? `${stem}.labels${gzip ? '.gz' : ''}` : undefined);
  const notices = lossesOf(graph, format, selection);
  if (needsLabels)
    notices.push(
      `the nodes are numbered from ${format === 'mtx' ? 1 : 0}; ${labels === undefined ? '--labels FILE saves their keys' : `${labels} lists their keys`}`,
    );

  const own =
    path === undefined
      ? []
      : format === 'bvgraph'
        ? ['graph', 'offsets', 'properties'].map((part) => `${stem}.${part}`)
        : [path];
  const files = labels === undefined ? own : [...own, labels];
  const chunks = {
    tsv: () => tsvChunks(graph, selection),
    csv: () => csvChunks(graph, selection, raw),
    mtx: () => matrixMarketChunks(graph, selection, nodes),
    json: () => graphologyChunks(graph, selection, nodes),
    'graph-txt': () => graphTextChunks(graph, selection, nodes),
  };
  await writeTogether(files, async (paths) => {
    if (labels !== undefined)
      await pour(labelChunks(graph.index.keys, nodes), paths[own.length], labels.endsWith('.gz'), signal);
    if (format === 'bvgraph') await writeBvgraph(successorLists(graph, selection, nodes), paths, signal);
    else await pour(chunks[format](), path === undefined ? output : paths[0], gzip, signal);
  });
  return { format, files, notices };
}
