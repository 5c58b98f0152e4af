import { BitVector, setBit } from '@k2graph/succinct';
import { leafSideOf } from '../shape.js';
import { Topology } from '../tree/topology.js';
import type { Curve } from './curve.js';
import { encodeLeaves } from './vocabulary.js';

/** A tree's levels as plain arrays, before they get ranks and a vocabulary. */
export interface PlainLevels {
  /** The number of nodes at each depth. */
  readonly nodes: readonly number[];
  /** The bit groups of the nodes at each depth; at the last, the leaves' patterns. */
  readonly groups: readonly Int32Array[];
  /** As `totalLevels` gives them. */
  readonly counts: readonly Float64Array[];
}

/** The levels of cells that are sorted and distinct, in time linear in their nodes. */
export function buildLevels(curve: Curve, cells: Uint32Array, countLevels: number): PlainLevels {
  const { kBits } = curve.shape;
  const nodes = countNodes(curve, cells);
  const groups = nodes.map((count, depth) => new Int32Array(Math.ceil((count * 4 ** kBits[depth]) / 32)));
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

  return { nodes, groups, counts: totalLevels(curve, cells, nodes, countLevels) };
}

export function topologyOf({ shape }: Curve, cells: number, { nodes, groups }: PlainLevels): Topology {
  const leafDepth = shape.kBits.length - 1;
  const bitmaps = shape.kBits.slice(0, leafDepth).map((kBits, depth) => {
    const length = nodes[depth] * 4 ** kBits;
    const words = BitVector.allocateWords(length);
    words.set(groups[depth]);
    return BitVector.fromWords(words, length);
  });
  return new Topology(
    shape,
    cells,
    bitmaps,
    encodeLeaves(leafSideOf(shape), nodes[leafDepth], groups[leafDepth]),
  );
}

/** Two neighbours that part at a depth open a new node at every depth below it. */
function countNodes(curve: Curve, cells: Uint32Array): number[] {
  const partings = new Uint32Array(curve.shifts.length + 1);
  for (let at = 2; at < cells.length; at += 2) {
    partings[curve.partingDepth(cells[at], cells[at + 1], cells[at - 2], cells[at - 1])]++;
  }
  let nodes = Number(cells.length > 0);
  return curve.shifts.map((_, depth) => (depth === 0 ? nodes : (nodes += partings[depth - 1])));
}

/**
 * For each of the top `levels` depths, the total under each child of its nodes: of `values`,
 * or of 1 for each cell.
 */
export function totalLevels(
  curve: Curve,
  cells: Uint32Array,
  nodes: readonly number[],
  levels: number,
  values?: Float64Array,
): Float64Array[] {
  const totals = nodes.slice(1, levels + 1).map((count) => new Float64Array(count));
  if (totals.length === 0 || cells.length === 0) return totals;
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
