import { checkChoice, checkProperties, UsageError, withoutNulls } from '@k2graph/base';
import { inChunks, isFormula, textTable } from '@k2graph/formats';
import { parquetTable, pour, type ExportOutput } from '@k2graph/formats/node';
import { checkNotInput, writeTogether } from '@k2graph/storage/node';
import { NODE_ROW_OPTIONS, nodeRows, nodeTable, type NodeRowOptions } from '../attributes/node-table.js';
import { checkGraph, type Graph } from '../query/graph.js';
import { checkGzip, type ExportOptions } from './export-graph.js';

export const NODE_FORMATS = ['tsv', 'csv', 'jsonl', 'parquet'] as const;

export interface NodeExportOptions extends NodeRowOptions, Pick<ExportOptions, 'gzip' | 'raw' | 'signal'> {
  /** By default, what the output's extension says, and else `tsv`. */
  readonly format?: (typeof NODE_FORMATS)[number];
  /** Whether TSV and CSV start with the names of the columns. Default true. */
  readonly header?: boolean;
}

function formatNamedBy(path: string): NodeExportOptions['format'] {
  const extension = /\.(\w+)$/.exec(path.replace(/\.gz$/i, ''))?.[1].toLowerCase() ?? '';
  if (/^(json|xlsx?|k2g|zst|xz|bz2|zip|gexf|graphml|gml)$/.test(extension))
    throw new UsageError(
      `nodes are not written as .${extension}; the formats are ${NODE_FORMATS.join(', ')}, and .gz compresses`,
    );
  return extension === 'ndjson' ? 'jsonl' : NODE_FORMATS.find((format) => format === extension);
}

/** Streams a table of the nodes to a file or a function. A file appears whole or not at all. */
export async function exportNodes(
  graph: Graph,
  output: ExportOutput,
  options: NodeExportOptions = {},
): Promise<void> {
  checkGraph(graph);
  checkProperties('the options of exportNodes', options, [
    ...NODE_ROW_OPTIONS,
    'format',
    'header',
    'gzip',
    'raw',
    'signal',
  ]);
  const path = typeof output === 'string' ? output : '';
  const {
    format = formatNamedBy(path) ?? 'tsv',
    header = true,
    gzip = /\.gz$/i.test(path),
    raw = false,
    signal,
    ...rows
  } = withoutNulls(options);
  checkChoice('the format', format, NODE_FORMATS);
  checkGzip(format, gzip);
  checkNotInput(graph.index.name, output);
  const table = nodeTable(graph, rows);
  const names = table.columns.map(({ name }) => name);

  const hasFormulas = (): boolean => {
    for (const row of table.rows(({ type }) => type === 'text')) if (row.some(isFormula)) return true;
    return names.some(isFormula);
  };
  function* lines(): Iterable<string> {
    for (const row of nodeRows(graph, rows)) yield `${JSON.stringify(row)}\n`;
  }
  const chunks =
    format === 'parquet'
      ? parquetTable(table.columns, table.rows())
      : format === 'jsonl'
        ? inChunks(lines())
        : textTable(names, table.rows(), {
            format,
            header,
            guards: format === 'csv' && !raw && hasFormulas(),
          });
  await writeTogether(typeof output === 'string' ? [output] : [], (paths) =>
    pour(chunks, paths.at(0) ?? output, gzip, signal),
  );
}
