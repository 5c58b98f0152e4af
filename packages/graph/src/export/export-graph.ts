import { existsSync } from 'node:fs';
import { checkChoice, counted, UsageError } from '@k2graph/base';
import {
  csvEdgeChunks,
  gexfChunks,
  graphmlChunks,
  graphologyChunks,
  graphTextChunks,
  labelChunks,
  matrixMarketChunks,
  parquetEdgeChunks,
  tsvEdgeChunks,
  type WritableGraph,
} from '@k2graph/formats';
import { pour, writeBvgraph, type ExportOutput } from '@k2graph/formats/node';
import { checkOutputs, writeOutputs } from '@k2graph/storage/node';
import { checkGraph, type Graph } from '../query/graph.js';
import type { PositionSelection } from '../query/position-graph.js';
import type { EdgeSelection } from '../query/selection.js';
import { asWritable } from './as-writable.js';
import { ExportedNodes } from './exported-nodes.js';
import { checkGzip, foreignFormatIn } from './export-rows.js';
import { checkSideFiles } from './side-files.js';

export const EXPORT_FORMATS = [
  'tsv',
  'csv',
  'mtx',
  'json',
  'graph-txt',
  'bvgraph',
  'parquet',
  'gexf',
  'graphml',
] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportOptions extends EdgeSelection {
  /** By default, what the output's extension says, and else `tsv`. */
  readonly format?: ExportFormat;
  /** By default, whether the output ends in `.gz`. For a BVGraph it applies to the labels alone. */
  readonly gzip?: boolean;
  /** In CSV, write a key such as `=1+1` as it is, though a spreadsheet will run it. */
  readonly raw?: boolean;
  /** Where a format that numbers its nodes puts their keys. Default: beside the output, if the numbers are not the keys. */
  readonly labels?: string;
  /** Replace an index, or replace a file with an export that has no edges. */
  readonly force?: boolean;
  readonly signal?: AbortSignal;
}

export interface ExportReport {
  readonly format: ExportFormat;
  readonly files: readonly string[];
  /** What the format could not hold. */
  readonly notices: readonly string[];
}

/** Whether the numbers that a format gives the nodes are their keys already. */
function numbersAreKeys(
  graph: Graph,
  nodes: ExportedNodes,
  { rectangleRows }: WritableGraph,
  format: ExportFormat,
): boolean {
  if (nodes.count === 0) return true;
  const { sourceKeys, keys } = graph.index;
  const rows = format === 'mtx' ? rectangleRows : undefined;
  if (rows !== undefined)
    return [0, rows - 1, rows, nodes.count - 1].every(
      (at) => sourceKeys.keyAt(at) === 1 + (at < rows ? at : at - rows),
    );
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
  const attributes = graph.index.attributes.columns.length;
  if (attributes > 0 && !['json', 'gexf', 'graphml'].includes(format))
    notices.push(
      `${format} cannot hold the ${counted(attributes, 'attribute')} of the nodes; "k2graph nodes" lists those`,
    );
  if (isLists && graph.weighted) notices.push(`${format} cannot hold weights, so they are left out`);
  if (isLists && !graph.directed)
    notices.push(`${format} holds each undirected edge both ways; read it back with --undirected`);
  if (['tsv', 'csv', 'parquet'].includes(format) && !selection.from && !selection.to) {
    let isolated = graph.order;
    for (const node of graph.positions.possibleEnds())
      if (graph.positions.outDegree(node) > 0 || graph.positions.inDegree(node) > 0) isolated--;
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
  const selection = graph.resolve(options, ['format', 'gzip', 'raw', 'labels', 'force', 'signal']);
  const path = typeof output === 'string' ? output : undefined;
  const [, stem, extension = '', zipped] =
    /^(.*?)(?:\.(tsv|csv|mtx|json|graph-txt|graph|parquet|gexf|graphml))?(\.gz)?$/is.exec(path ?? '') ??
    ([] as undefined[]);
  const named =
    extension.toLowerCase() === 'graph'
      ? 'bvgraph'
      : EXPORT_FORMATS.find((known) => known === extension.toLowerCase());
  const { format = named ?? 'tsv', gzip = zipped !== undefined, raw = false, signal } = options;
  checkChoice('the format', format, EXPORT_FORMATS);
  const foreign = (options.format ?? named) === undefined ? foreignFormatIn(stem ?? '') : undefined;
  if (foreign !== undefined)
    throw new UsageError(
      `.${foreign} files are not written; --format takes ${EXPORT_FORMATS.join(', ')}, and .gz compresses`,
    );
  if (format === 'bvgraph' && path === undefined)
    throw new UsageError('a BVGraph is several files, so it needs an output name');
  checkGzip(format, gzip);
  const isNumbered = format === 'mtx' || format === 'graph-txt' || format === 'bvgraph';
  if (!isNumbered && options.labels !== undefined)
    throw new UsageError(`${format} holds the keys itself, so it takes no list of labels`);

  const nodes = ExportedNodes.of(graph, selection);
  const writable = asWritable(graph, selection, nodes);
  const needsLabels = isNumbered && !numbersAreKeys(graph, nodes, writable, format);
  const usualLabels = `${stem}.labels${gzip ? '.gz' : ''}`;
  const labels = options.labels ?? (needsLabels && path !== undefined ? usualLabels : undefined);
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
  const outputs = files.map((file) => ({ path: file }));
  const rules = {
    inputs: [graph.index.name],
    force: options.force,
    lackOf: () => (writable.scanEdges().next() ? undefined : 'the export has no edges'),
  };
  checkOutputs(outputs, rules);
  const isUnasked = labels !== undefined && options.labels === undefined;
  if (path !== undefined)
    await checkSideFiles(
      path,
      own,
      isUnasked ? { path: labels, chunks: labelChunks(graph.index.keys, nodes) } : undefined,
    );
  if (isNumbered && path !== undefined && labels === undefined && existsSync(usualLabels))
    notices.push(`${usualLabels} does not belong to this export, whose numbers are its keys`);
  const chunks = {
    tsv: () => tsvEdgeChunks(writable),
    csv: () => csvEdgeChunks(writable, raw),
    mtx: () => matrixMarketChunks(writable),
    json: () => graphologyChunks(writable),
    'graph-txt': () => graphTextChunks(writable),
    parquet: () => parquetEdgeChunks(writable),
    gexf: () => gexfChunks(writable),
    graphml: () => graphmlChunks(writable),
  };
  await writeOutputs(outputs, rules, async (paths) => {
    if (labels !== undefined)
      await pour(labelChunks(graph.index.keys, nodes), paths[own.length], labels.endsWith('.gz'), signal);
    if (format === 'bvgraph') await writeBvgraph(writable.successorLists(), paths, signal);
    else await pour(chunks[format](), path === undefined ? output : paths[0], gzip, signal);
  });
  return { format, files, notices };
}
