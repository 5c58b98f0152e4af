/** The steps of a build and the parts of a tree, for the graph package. None of it is published. */
export { CellOrder, dropRepeats } from './build/cell-order.js';
export { joinTopology, joinTotals } from './build/join.js';
export { buildPiece, totalPiece, type Piece, type PieceOutline } from './build/piece.js';
export { DEFAULT_COUNT_LEVELS } from './k2-tree.js';
export { leafSideOf, MAX_SIDE, planShape, type Shape } from './shape.js';
export { Topology } from './tree/topology.js';
export { Totals } from './tree/totals.js';
