export * from './query.js';
export { buildGraph } from './build/build-graph.js';
export { type BuildReport } from './build/report.js';
export type { LabelReport } from './build/report.js';
export type { BuildOptions, Progress } from './build/options.js';
export { openGraph } from './file/open-graph.js';
export type { InputSource } from './readers/read-options.js';
export type { InputReport } from './readers/read-options.js';
export {
  exportGraph,
  type ExportFormat,
  type ExportOptions,
  type ExportOutput,
  type ExportReport,
} from './writers/export-graph.js';
export type { LayoutOptions, RunOptions } from './build/options.js';
export { saveBlocks } from './build/save-blocks.js';
