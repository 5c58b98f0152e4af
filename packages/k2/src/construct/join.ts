/** Pieces, in order, to a tree. A node's descendants are contiguous, so each level is a concatenation. */
import { BitVector, orWords } from '@k2graph/succinct';
import { leafSideOf } from '../shape.js';
import { Topology } from '../tree/topology.js';
import { encodeTotals, Totals, type TotalsSource } from '../tree/totals.js';
import type { Curve } from './curve.js';
import type { Piece, PieceOutline } from './piece.js';
import { encodeLeaves, type PatternBatch } from './vocabulary.js';

/** For each piece, the deepest depth at which its first node is also the last node of the piece before. */
function sharedDepths(curve: Curve, outlines: readonly PieceOutline[]): number[] {
  return outlines.map(({ first }, index) => {
    if (index === 0) return -1;
    const { last } = outlines[index - 1];
    const depth = curve.partingDepth(...last, ...first);
    if (curve.compare(...last, ...first) >= 0 || depth === curve.shifts.length - 1) {
      throw new RangeError(`piece ${index} overlaps the one before it`);
    }
    return depth;
  });
}

function joinLevels(curve: Curve, pieces: readonly Piece[]): BitVector[] {
  const shared = sharedDepths(
    curve,
    pieces.map((piece) => piece.outline),
  );
  return curve.shape.kBits.slice(0, -1).map((kBits, depth) => {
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

export function joinTopology(curve: Curve, pieces: readonly Piece[]): Topology {
  const leafDepth = curve.shifts.length - 1;
  const leaves = encodeLeaves(leafSideOf(curve.shape), function* (): Iterable<PatternBatch> {
    for (const piece of pieces)
      yield { count: piece.outline.nodes[leafDepth], words: piece.groups(leafDepth) };
  });
  const cells = pieces.reduce((sum, piece) => sum + piece.outline.cells, 0);
  return new Topology(curve.shape, cells, joinLevels(curve, pieces), leaves);
}

/** The totals of a tree's top `levels` levels. `totalsOf` gives what `totalPiece` found for a piece and a depth. */
export function joinTotals(
  curve: Curve,
  tree: Topology,
  levels: number,
  root: number,
  outlines: readonly PieceOutline[],
  totalsOf: (piece: number, depth: number) => Float64Array,
): Totals {
  const shared = sharedDepths(curve, outlines);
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
