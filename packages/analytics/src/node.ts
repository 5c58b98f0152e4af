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
export { betweenness, type BetweennessOptions } from './betweenness/betweenness.js';
export { harmonic, type Harmonic, type HarmonicOptions, type HarmonicPlan } from './harmonic/harmonic.js';
export { triangles } from './triangles/on-workers.js';
