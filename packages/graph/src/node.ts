/** What other packages may use, and needs Node. */
export {
  EXPORT_OPTIONS,
  exportGraph,
  type ExportFormat,
  type ExportOptions,
  type ExportReport,
} from './export/export-graph.js';
export { openGraph } from './open/open-file.js';
export { exportNodes, type NodeExportOptions } from './export/export-nodes.js';
export { exportRows, FILE_OPTIONS, ROW_EXPORT_OPTIONS, type RowExportOptions } from './export/export-rows.js';
export { lendGraph, receiveGraph } from './open/lend-graph.js';
