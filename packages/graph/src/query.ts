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
export type { IndexBytes, OpenOptions } from './file/open-bytes.js';
export type { Key } from './keys/keys.js';
export type { Edge, EdgeEnd, Graph, GraphInfo, TopOptions, WeightedEdge } from './query/graph.js';
export type { PositionGraph, PositionSelection, WeightBounds } from './query/position-graph.js';
export type { EdgeSelection, Selection, Selector } from './query/selection.js';
export { countBlocks, type BlockMatrix, type BlockOptions, type BlockPair } from './blocks/count-blocks.js';
export type { Grouping } from './blocks/grouping.js';
