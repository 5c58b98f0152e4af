/** The steps of a build and the parts of a tree, for the graph package. None of it is published. */
export { CellOrder, dropRepeats } from './build/cell-order.js';
export { joinTopology, joinTotals } from './build/join.js';
export { buildPiece, totalPiece, type Piece, type PieceOutline } from './build/piece.js';
export { DEFAULT_COUNT_LEVELS } from './k2-tree.js';
export { leafSideOf, MAX_SIDE, planShape, type Shape } from './shape.js';
export { Topology } from './tree/topology.js';
export { Totals } from './tree/totals.js';
export { pointsOf, turner } from './k2-treap.js';
export * from './treap/placement.js';
export { TreapLevels, treapShapeOf } from './treap/treap-levels.js';
export { CellWeights } from './weights/cell-weights.js';
export * from './weights/coding.js';
export * from './weights/repeats.js';
export { BlockSums, readSums } from './weights/sums.js';
export { multiplyInto, type Product } from './query/multiply.js';
export * from './kernels/kernel-memory.js';
export { TreeKernels, type KernelExports } from './kernels/tree-kernels.js';
