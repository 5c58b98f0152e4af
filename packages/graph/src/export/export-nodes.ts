import type { ExportOutput } from '@k2graph/formats/node';
import { NODE_ROW_OPTIONS, nodeTable, type NodeRowOptions } from '../attributes/node-table.js';
import { viewAndOptions, type Graph } from '../query/graph.js';
import type { EdgeSelection } from '../view/selection.js';
import { exportRows, ROW_EXPORT_OPTIONS, type RowExportOptions } from './export-rows.js';

export interface NodeExportOptions extends NodeRowOptions, RowExportOptions, EdgeSelection {}

/** Streams a table of the nodes to a file or a function. A file appears whole or not at all. */
export async function exportNodes(
  whole: Graph,
  output: ExportOutput,
  given?: NodeExportOptions,
): Promise<void> {
  const [graph, options] = viewAndOptions(whole, given, { ...NODE_ROW_OPTIONS, ...ROW_EXPORT_OPTIONS });
  await exportRows(nodeTable(graph, options), output, options, [graph.index.name]);
}
