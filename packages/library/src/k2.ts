export { K2Tree, type TreeOptions } from './k2-tree.js';
export { Partition, PartitionBuilder } from './partition.js';
export type { BatchVisitor } from './query/cell-collector.js';
export type { CellVisitor } from './query/report.js';
export type { RowScan } from './query/row-scan.js';
export type { BlockVisitor } from './query/tally.js';
export { Ranges, type Range, type Window } from './ranges.js';
export type { ShapeOptions } from './shape.js';
export {
  K2Treap,
  type TreapOptions,
  type WeightedCell,
  type WeightedCellVisitor,
  type WeightWindow,
} from './k2-treap.js';
export { WeightedMatrix, type WeightedOptions } from './weighted-matrix.js';
export type { DuplicateRule } from './weights/repeats.js';
export type { WeightedRowScan } from './weights/weighted-scan.js';
