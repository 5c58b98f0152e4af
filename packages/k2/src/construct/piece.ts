import { setBit } from '@k2graph/succinct';
import type { Curve } from './curve.js';

/** What a join must know of a piece before it loads any of its arrays. */
export interface PieceOutline {
  readonly cells: number;
  readonly first: readonly [row: number, column: number];
  readonly last: readonly [row: number, column: number];
  /** The number of nodes at each depth. */
  readonly nodes: readonly number[];
}

/**
 * The part of a tree that holds some consecutive cells. A piece may start and end anywhere but inside
 * a leaf, so pieces can be equal in size however the cells cluster. A node that spans two pieces is in
 * both, each with its share of the children and of the totals.
 *
 * The arrays are behind functions so that they may wait on disk.
 */
export interface Piece {
  readonly outline: PieceOutline;
  /** The bit groups of the nodes at a depth; at the last depth, the leaves' patterns. */
  groups(depth: number): Int32Array;
}

/** Builds a piece from cells that are sorted, distinct and not none, in time linear in its nodes. */
export function buildPiece(curve: Curve, cells: Uint32Array): Piece {
  const { kBits } = curve.shape;
  const outline = outlineOf(curve, cells);
  const groups = outline.nodes.map(
    (count, depth) => new Int32Array(Math.ceil((count * 4 ** kBits[depth]) / 32)),
  );
  const widths = Int32Array.from(kBits);
  const shifts = Int32Array.from(curve.shifts);
  // Where the current node's group starts at each depth; the root is open from the first.
  const groupStarts = kBits.map((bits, depth) => (depth === 0 ? 0 : -(1 << (2 * bits))));

  for (let at = 0; at < cells.length; at += 2) {
    const row = cells[at];
    const column = cells[at + 1];
    const parting = at === 0 ? 0 : curve.partingDepth(row, column, cells[at - 2], cells[at - 1]);
    for (let depth = parting; depth < widths.length; depth++) {
      const width = widths[depth];
      const mask = (1 << width) - 1;
      if (depth > parting) groupStarts[depth] += 1 << (2 * width);
      const child = (((row >>> shifts[depth]) & mask) << width) | ((column >>> shifts[depth]) & mask);
      setBit(groups[depth], groupStarts[depth] + child);
    }
  }
  return { outline, groups: (depth) => groups[depth] };
}

export function outlineOf(curve: Curve, cells: Uint32Array): PieceOutline {
  const end = cells.length;
  return {
    cells: end / 2,
    first: [cells[0], cells[1]],
    last: [cells[end - 2], cells[end - 1]],
    nodes: countNodes(curve, cells),
  };
}

/** Two neighbours that part at a depth open a new node at every depth below it. */
function countNodes(curve: Curve, cells: Uint32Array): number[] {
  const partings = new Uint32Array(curve.shifts.length + 1);
  for (let at = 2; at < cells.length; at += 2) {
    partings[curve.partingDepth(cells[at], cells[at + 1], cells[at - 2], cells[at - 1])]++;
  }
  let nodes = 1;
  return curve.shifts.map((_, depth) => (depth === 0 ? 1 : (nodes += partings[depth - 1])));
}

/**
 * For each of the top `levels` depths of a piece, the total under each child of its nodes: of `values`,
 * or of 1 for each cell.
 */
export function totalPiece(
  curve: Curve,
  cells: Uint32Array,
  { nodes }: PieceOutline,
  levels: number,
  values?: Float64Array,
): Float64Array[] {
  const totals = nodes.slice(1, levels + 1).map((count) => new Float64Array(count));
  if (totals.length === 0) return totals;
  const deepest = totals.length - 1;
  const current = new Uint32Array(totals.length);
  // A child that closes hands its total up to its parent, so most cells touch one level only.
  const closeDownTo = (parting: number): void => {
    for (let depth = deepest; depth >= parting; depth--) {
      if (depth > 0) totals[depth - 1][current[depth - 1]] += totals[depth][current[depth]];
      current[depth]++;
    }
  };
  const bottom = totals[deepest];
  for (let at = 0; at < cells.length; at += 2) {
    if (at > 0) {
      const parting = curve.partingDepth(cells[at], cells[at + 1], cells[at - 2], cells[at - 1]);
      if (parting <= deepest) closeDownTo(parting);
    }
    bottom[current[deepest]] += values ? values[at / 2] : 1;
  }
  closeDownTo(0);
  return totals;
}
