/** Pieces, in order, to a tree. A node's descendants are contiguous, so each level is a concatenation. */
import { BitVector } from '@k2graph/succinct';
import { orWords } from '@k2graph/succinct/internal';
import { leafSideOf } from '../shape.js';
import { Topology } from '../tree/topology.js';
import { encodeTotals, Totals, type TotalsSource } from '../tree/totals.js';
import type { CellOrder } from './cell-order.js';
import type { Piece, PieceOutline } from './piece.js';
import { encodeLeaves, type PatternBatch } from './vocabulary.js';

/** For each piece, the deepest depth at which its first node is also the last node of the piece before. */
function sharedDepths(order: CellOrder, outlines: readonly PieceOutline[]): number[] {
  return outlines.map(({ first }, index) => {
    if (index === 0) return -1;
    const { last } = outlines[index - 1];
    const depth = order.partingDepth(...last, ...first);
    if (order.compare(...last, ...first) >= 0 || depth === order.shifts.length - 1) {
      throw new RangeError(`piece ${index} overlaps the one before it`);
    }
    return depth;
  });
}

function joinLevels(order: CellOrder, pieces: readonly Piece[]): BitVector[] {
  const shared = sharedDepths(
    order,
    pieces.map((piece) => piece.outline),
  );
  return order.shape.kBits.slice(0, -1).map((kBits, depth) => {
    const groupBits = 1 << (2 * kBits);
    let nodes = 0;
    const firstNodes = pieces.map(({ outline }, index) => {
      const first = depth <= shared[index] ? nodes - 1 : nodes;
      nodes = first + outline.nodes[depth];
      return first;
    });
    const words = BitVector.allocateWords(nodes * groupBits);
    pieces.forEach((piece, index) => {
      orWords(words, firstNodes[index] * groupBits, piece.groups(depth));
    });
    return BitVector.fromWords(words, nodes * groupBits);
  });
}

export function joinTopology(order: CellOrder, pieces: readonly Piece[]): Topology {
  const leafDepth = order.shifts.length - 1;
  const leaves = encodeLeaves(leafSideOf(order.shape), function* (): Iterable<PatternBatch> {
    for (const piece of pieces)
      yield { count: piece.outline.nodes[leafDepth], words: piece.groups(leafDepth) };
  });
  const cells = pieces.reduce((sum, piece) => sum + piece.outline.cells, 0);
  return new Topology(order.shape, cells, joinLevels(order, pieces), leaves);
}

/** The totals of a tree's top `levels` levels. `totalsOf` gives what `totalPiece` found for a piece and a depth. */
export function joinTotals(
  order: CellOrder,
  tree: Topology,
  levels: number,
  root: number,
  outlines: readonly PieceOutline[],
  totalsOf: (piece: number, depth: number) => Float64Array,
): Totals {
  const shared = sharedDepths(order, outlines);
  const sourceAt =
    (depth: number): TotalsSource =>
    (visit) => {
      let carried = 0;
      for (let piece = 0; piece < outlines.length; piece++) {
        const totals = totalsOf(piece, depth);
        const lastGoesOn = piece + 1 < outlines.length && depth < shared[piece + 1];
        for (let child = 0; child < totals.length; child++) {
          carried += totals[child];
          if (lastGoesOn && child === totals.length - 1) break;
          visit(carried);
          carried = 0;
        }
      }
    };
  return new Totals(
    root,
    tree.levels.slice(0, levels).map((level, depth) => encodeTotals(level, sourceAt(depth))),
  );
}
