/** What other packages may use. All of it runs in a browser too. */
export { runQuery, type AnswerLimits, type Query, type QueryResults } from './batch/queries.js';
export { strongComponents, weakComponents, type Components } from './components.js';
export { coreNumbers } from './cores.js';
export { NodeValues } from './node-values.js';
export { distances, shortestPath, type SearchOptions } from './search/search.js';
export { distributionOf, graphStats, type DegreeStats, type GraphStats, type StatsOptions } from './stats.js';
export { trianglesBy, type TriangleOptions, type Triangles } from './triangles/triangles.js';
export { communities, type Communities, type CommunityOptions } from './communities/communities.js';
export type { AnalysisOptions } from './scope.js';
