import { checkProperties, withoutNulls } from '@k2graph/base';
import type { ExportOutput } from '@k2graph/formats/node';
import { NODE_ROW_OPTIONS, nodeTable, type NodeRowOptions } from '../attributes/node-table.js';
import { checkGraph, type Graph } from '../query/graph.js';
import { exportRows, type RowExportOptions } from './export-rows.js';

export interface NodeExportOptions extends NodeRowOptions, RowExportOptions {}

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
    'force',
    'signal',
  ]);
  const given = withoutNulls(options);
  await exportRows(nodeTable(graph, given), output, given, [graph.index.name]);
}
