/** What other packages may use. All of it runs in a browser too. */
export { betweenness, BETWEENNESS_OPTIONS, type BetweennessOptions } from './betweenness/betweenness.js';
export {
  communities,
  COMMUNITY_OPTIONS,
  type Communities,
  type CommunityOptions,
} from './communities/communities.js';
export { strongComponents, weakComponents, type Components } from './components.js';
export { coreNumbers } from './cores.js';
export {
  harmonic,
  HARMONIC_OPTIONS,
  type Harmonic,
  type HarmonicOptions,
  type HarmonicPlan,
} from './harmonic/harmonic.js';
export { NodeValues } from './node-values.js';
export { withMultiplier } from './ranking/multiplier.js';
export {
  hits,
  ITERATION_OPTIONS,
  pagerank,
  PAGERANK_OPTIONS,
  type HitsScores,
  type IterationOptions,
  type PageRankOptions,
} from './ranking/ranking.js';
export type { AnalysisOptions, OwnOptions } from './scope.js';
export { distances, SEARCH_OPTIONS, shortestPath, type SearchOptions } from './search/search.js';
export {
  distributionOf,
  graphStats,
  STATS_OPTIONS,
  type DegreeStats,
  type GraphStats,
  type StatsOptions,
} from './stats.js';
export { triangles, type TriangleOptions, type Triangles } from './triangles/triangles.js';
export { THREAD_OPTIONS } from './workers/job-runner.js';
