import { bitsFrom, lowestOne, popcount } from '@k2graph/succinct';
import type { Ranges } from '../ranges.js';
import type { Level } from '../tree/level.js';
import type { Topology } from '../tree/topology.js';
import type { CellNumbering } from './cell-collector.js';

/** The nodes at one depth that a row, or a column, passes through, in order along it. */
class Frontier {
  nodes: Uint32Array | Float64Array;
  /** Where each node starts along the line. */
  origins = new Uint32Array(16);
  length = 0;

  constructor(private readonly type: Uint32ArrayConstructor | Float64ArrayConstructor) {
    this.nodes = new type(16);
  }

  /** Empties the frontier, with room for `capacity` nodes. */
  reset(capacity: number): void {
    this.length = 0;
    if (capacity <= this.origins.length) return;
    this.nodes = new this.type(2 * capacity);
    this.origins = new Uint32Array(2 * capacity);
  }
}

export interface Lines {
  /** The coordinates along the line, increasing, from the last `read`. It may be another array each time. */
  readonly found: Uint32Array;
  /** Fills `found` with the cells of a line, and returns how many there are. */
  read(line: number): number;
}

/**
 * Reads whole rows, or whole columns, level by level over flat arrays. It keeps every level's frontier,
 * so a line costs only the levels below where it parts from the line read before: lines in order cost
 * little more than their cells.
 */
export class LineReader implements Lines {
  found = new Uint32Array(64);
  private readonly frontiers: Frontier[];
  /** The pattern codes of the last frontier's leaves. */
  private codes: Uint32Array | Float64Array;
  private line = -1;

  /** With `within`, only those coordinates are found, and subtrees that hold none are skipped. */
  constructor(
    private readonly tree: Topology,
    private readonly isRow: boolean,
    private readonly within?: Ranges,
  ) {
    const type = tree.leaves.count < 2 ** 32 ? Uint32Array : Float64Array;
    this.frontiers = tree.shape.kBits.map(() => new Frontier(type));
    this.codes = new type(16);
    if (tree.cells === 0) return;
    this.frontiers[0].length = 1;
    if (tree.levels.length === 0) this.codes[0] = tree.leaves.codeOf(0);
  }

  read(line: number): number {
    const { levels, leaves } = this.tree;
    const { frontiers } = this;
    let depth = 0;
    if (this.line >= 0)
      while (depth < levels.length && (line ^ this.line) >>> levels[depth].shift === 0) depth++;
    this.line = line;

    for (; depth < levels.length; depth++) {
      const level = levels[depth];
      const digit = (line >>> level.shift) & (level.k - 1);
      const next = frontiers[depth + 1];
      next.reset(frontiers[depth].length * level.k);
      if (this.isRow) descendRow(level, digit, frontiers[depth], next);
      else descendColumn(level, digit, frontiers[depth], next);
      if (this.within) keepWithin(next, level.childMask, this.within);
      if (depth === levels.length - 1) {
        if (this.codes.length < next.length) this.codes = next.nodes.slice();
        for (let index = 0; index < next.length; index++)
          this.codes[index] = leaves.codeOf(next.nodes[index]);
      }
    }
    return this.readLeaves(frontiers[levels.length], line & (leaves.side - 1));
  }

  /** For each of the `count` cells that the last `read` found, how many cells precede it in the tree's order. */
  numberCells(count: number, cells: CellNumbering, out: Float64Array): void {
    const { leaves, levels } = this.tree;
    const { nodes, origins } = this.frontiers[levels.length];
    const digit = this.line & (leaves.side - 1);
    for (let index = 0, leaf = 0, first = -1; index < count; index++) {
      for (; this.found[index] - origins[leaf] >= leaves.side; leaf++) first = -1;
      if (first < 0) first = cells.firstCellOf(nodes[leaf]);
      const along = this.found[index] - origins[leaf];
      out[index] =
        first + leaves.cellsBefore(this.codes[leaf], this.isRow ? digit : along, this.isRow ? along : digit);
    }
  }

  /** The next line that the last `read` has not shown to be empty. */
  nextCandidate(): number {
    const depth = this.tree.levels.findIndex((_, above) => this.frontiers[above + 1].length === 0);
    return depth < 0 ? this.line + 1 : ((this.line | this.tree.levels[depth].childMask) >>> 0) + 1;
  }

  private readLeaves({ origins, length }: Frontier, digit: number): number {
    const { leaves } = this.tree;
    const { side } = leaves;
    if (this.found.length < length * side) this.found = new Uint32Array(2 * length * side);
    const { found, within, codes } = this;
    let count = 0;
    for (let index = 0; index < length; index++) {
      let bits = 0;
      if (this.isRow) bits = leaves.rowOfCode(codes[index], digit);
      else
        for (let row = 0; row < side; row++)
          bits |= ((leaves.rowOfCode(codes[index], row) >> digit) & 1) << row;
      for (; bits !== 0; bits &= bits - 1) {
        const coordinate = origins[index] + lowestOne(bits);
        if (within === undefined || within.has(coordinate)) found[count++] = coordinate;
      }
    }
    return count;
  }
}

/** A row's K child bits are adjacent: one load gives them all, and one rank serves them all. */
function descendRow(level: Level, digit: number, from: Frontier, to: Frontier): void {
  const { words, bits: bitmap, groupBits, k, shift } = level;
  const { nodes, origins } = to;
  const mask = (1 << k) - 1;
  let length = 0;
  for (let index = 0; index < from.length; index++) {
    const start = from.nodes[index] * groupBits + digit * k;
    let bits = bitsFrom(words, start) & mask;
    if (bits === 0) continue;
    for (let child = bitmap.rank1Unchecked(start); bits !== 0; bits &= bits - 1) {
      nodes[length] = child++;
      origins[length++] = from.origins[index] | (lowestOne(bits) << shift);
    }
  }
  to.length = length;
}

/** A column's child bits are K apart, so they are taken a word at a time, with one rank a word. */
function descendColumn(level: Level, digit: number, from: Frontier, to: Frontier): void {
  const { words, bits: bitmap, groupBits, k, kBits, shift } = level;
  const { nodes, origins } = to;
  let mask = 0;
  for (let bit = digit; bit < Math.min(32, groupBits); bit += k) mask |= 1 << bit;
  let length = 0;
  for (let index = 0; index < from.length; index++) {
    for (let offset = 0; offset < groupBits; offset += 32) {
      const start = from.nodes[index] * groupBits + offset;
      const group = bitsFrom(words, start);
      let bits = group & mask;
      if (bits === 0) continue;
      for (const first = bitmap.rank1Unchecked(start); bits !== 0; bits &= bits - 1) {
        const bit = lowestOne(bits);
        nodes[length] = first + popcount(group & ~(-1 << bit));
        origins[length++] = from.origins[index] | (((offset + bit) >> kBits) << shift);
      }
    }
  }
  to.length = length;
}

function keepWithin(frontier: Frontier, nodeMask: number, within: Ranges): void {
  const { nodes, origins } = frontier;
  let length = 0;
  for (let index = 0; index < frontier.length; index++) {
    if (!within.meets(origins[index], origins[index] + nodeMask)) continue;
    nodes[length] = nodes[index];
    origins[length++] = origins[index];
  }
  frontier.length = length;
}
