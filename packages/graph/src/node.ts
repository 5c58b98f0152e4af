/** What other packages may use, and needs Node. */
export {
  EXPORT_FORMATS,
  exportGraph,
  type ExportFormat,
  type ExportOptions,
  type ExportReport,
} from './export/export-graph.js';
export { openGraph } from './open/open-file.js';
export { exportNodes, type NodeExportOptions } from './export/export-nodes.js';
