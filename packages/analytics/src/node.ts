/** What other packages may use, and needs Node. */
export { answerLines } from './batch/query-lines.js';
export { createQueryPool, QueryPool, type Answer } from './batch/query-pool.js';
export { withMultiplier } from './ranking/multiplier.js';
export {
  hits,
  pagerank,
  type HitsScores,
  type IterationOptions,
  type PageRankOptions,
} from './ranking/ranking.js';
export { GraphWorkers } from './workers/graph-workers.js';
export { unpackOnAllCores } from './workers/unpack.js';
