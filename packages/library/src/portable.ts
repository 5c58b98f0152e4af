/** The query side, which needs nothing from Node. */
export {
  IndexError,
  InputError,
  K2GraphError,
  NotFoundError,
  OutputError,
  OverflowError,
  UsageError,
} from './errors.js';
export {
  Ranges,
  type CellVisitor,
  type DuplicateRule,
  type Range,
  type RowScan,
  type WeightedCell,
} from '@k2graph/k2';
export { FormatError } from '@k2graph/succinct';
export type { IndexBytes, OpenOptions } from './file/open-bytes.js';
export type { Key } from './keys/keys.js';
export type { Edge, EdgeEnd, Graph, GraphInfo, TopOptions, WeightedEdge } from './query/graph.js';
export type { PositionGraph, PositionSelection, Way, WeightBounds } from './query/position-graph.js';
export type { EdgeSelection, Selection, Selector } from './query/selection.js';
export { countBlocks, type BlockMatrix, type BlockOptions, type BlockPair } from './blocks/count-blocks.js';
export type { Grouping } from './blocks/grouping.js';
export { strongComponents, weakComponents, type Components } from './analytics/components.js';
export { coreNumbers } from './analytics/cores.js';
export type { NodeValues } from './analytics/node-values.js';
export { distances, shortestPath, type SearchOptions } from './analytics/search.js';
export { graphStats, type DegreeStats, type GraphStats, type StatsOptions } from './analytics/stats.js';
export { triangles, type Triangles } from './analytics/triangles.js';
export type { LayoutOptions } from './file/layout-options.js';
export { graphFromEdges, type EdgeInput, type MemoryBuildOptions } from './memory/graph-from-edges.js';
export type { Control, Progress } from './progress.js';
export { density, type Density, type DensityAxis, type DensityOptions } from './query/density.js';
