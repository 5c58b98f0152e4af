export * from './query.js';
export type { Query, QueryResults } from './batch/queries.js';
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
export type { BuildReport, IndexReport, LabelReport } from './build/report.js';
export { saveBlocks } from './build/save-blocks.js';
export { openGraph } from './file/open-graph.js';
export type { InputFormat, InputReport, InputSource, LabelFormat } from './readers/read-options.js';
export {
  exportGraph,
  type ExportFormat,
  type ExportOptions,
  type ExportOutput,
  type ExportReport,
} from './writers/export-graph.js';
export {
  difference,
  intersect,
  subgraph,
  transpose,
  union,
  type CombineOptions,
  type DeriveOptions,
} from './combine/combine.js';
export { planBuild, type PlanOptions, type Stage } from './staged/plan.js';
export { runTask } from './staged/run-task.js';
export { buildStatus, type BuildStatus, type StageStatus } from './staged/status.js';
