/** What other packages may use. All of it runs in a browser too. */
export { mergeInBlocks } from './construct/block-merge.js';
export { Curve } from './construct/curve.js';
export { joinTopology, joinTotals } from './construct/join.js';
export { totalPiece, type Piece, type PieceOutline } from './construct/piece.js';
export {
  K2Treap,
  pointsOf,
  turner,
  type TreapOptions,
  type WeightedCell,
  type WeightedCellVisitor,
  type WeightWindow,
} from './k2-treap.js';
export { DEFAULT_COUNT_LEVELS, K2Tree, type TreeOptions } from './k2-tree.js';
export { Workbench } from './kernels/workbench.js';
export { Partition, PartitionBuilder } from './partition.js';
export { CellCollector, type BatchVisitor } from './query/cell-collector.js';
export { multiplyInto } from './query/multiply.js';
export type { CellVisitor } from './query/report.js';
export type { RowScan } from './query/row-scan.js';
export type { BlockVisitor } from './query/tally.js';
export { walkTogether, type Subtree } from './query/two-trees.js';
export { Ranges, type Range, type Window } from './ranges.js';
export { leafSideOf, MAX_SIDE, planShape, type Shape, type ShapeOptions } from './shape.js';
export {
  findContenders,
  pinContenders,
  placePoints,
  splitByDepth,
  type Contenders,
  type Pin,
  type Points,
} from './treap/placement.js';
export { TreapLevels, treapShapeOf } from './treap/treap-levels.js';
export { Topology } from './tree/topology.js';
export { Totals } from './tree/totals.js';
export { WeightedMatrix, type WeightedOptions } from './weighted-matrix.js';
export { CellWeights } from './weights/cell-weights.js';
export {
  distinctWeights,
  joinSurveys,
  needsTable,
  surveyWeights,
  WeightCoding,
  type WeightSurvey,
} from './weights/coding.js';
export {
  combineRepeats,
  DUPLICATE_RULES,
  RepeatError,
  type DuplicateRule,
  type WeightedCells,
} from './weights/repeats.js';
export { BlockSums, readSums, type Sums } from './weights/sums.js';
export type { WeightedRowScan } from './weights/weighted-scan.js';
