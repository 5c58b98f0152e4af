/** What the entry points for Node and for browsers both have. */
export {
  coreNumbers,
  distances,
  graphStats,
  NodeValues,
  shortestPath,
  strongComponents,
  triangles,
  weakComponents,
  type Components,
  type DegreeStats,
  type GraphStats,
  type SearchOptions,
  type StatsOptions,
  type Triangles,
} from '@k2graph/analytics';
export {
  IndexError,
  InputError,
  K2GraphError,
  NotFoundError,
  OutputError,
  OverflowError,
  UsageError,
  type Control,
  type Progress,
} from '@k2graph/base';
export {
  density,
  Graph,
  PositionGraph,
  type Density,
  type DensityAxis,
  type DensityOptions,
  type Edge,
  type EdgeEnd,
  type EdgeSelection,
  type GraphInfo,
  type IndexBytes,
  type Key,
  type Layout,
  type OpenOptions,
  type PositionSelection,
  type Selection,
  type Selector,
  type TopOptions,
  type Way,
  type WeightBounds,
  type WeightedEdge,
} from '@k2graph/graph';
export {
  backlinks,
  BlockMatrix,
  countBlocks,
  type Backlink,
  type BacklinkOptions,
  type Backlinks,
  type HostGrouping,
  type BlockOptions,
  type BlockPair,
  type Grouping,
} from '@k2graph/graph/blocks';
export { openRemoteGraph, RemoteGraph, type Abortable, type RemoteOptions } from '@k2graph/graph/remote';
export {
  graphFromEdges,
  type EdgeInput,
  type LayoutOptions,
  type MemoryBuildOptions,
} from '@k2graph/indexer';
export {
  Ranges,
  type CellVisitor,
  type DuplicateRule,
  type Range,
  type RowScan,
  type WeightedCell,
} from '@k2graph/k2';
export { FormatError } from '@k2graph/storage';
