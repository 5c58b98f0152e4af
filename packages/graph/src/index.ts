export * from './query.js';
export type { Query } from './batch/queries.js';
export { createQueryPool, type Answer, type QueryPool } from './batch/query-pool.js';
export {
  hits,
  pagerank,
  type HitsScores,
  type IterationOptions,
  type PageRankOptions,
} from './batch/ranking.js';
export { buildGraph } from './build/build-graph.js';
export type { BuildOptions, RunOptions } from './build/options.js';
export type { BuildReport, LabelReport } from './build/report.js';
export { saveBlocks } from './build/save-blocks.js';
export { openGraph } from './file/open-graph.js';
export type { InputFormat, InputReport, InputSource } from './readers/read-options.js';
export {
  exportGraph,
  type ExportFormat,
  type ExportOptions,
  type ExportOutput,
  type ExportReport,
} from './writers/export-graph.js';
