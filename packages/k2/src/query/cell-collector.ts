import { bitsFrom, lowestOne } from '@k2graph/succinct';
import type { Topology } from '../tree/topology.js';

/** Receives `count` cells as `row, column, row, column …`. */
export type BatchVisitor = (cells: Uint32Array, count: number) => void;

/** Also receives, for each cell, how many cells precede it in the tree's order. */
export type NumberedBatchVisitor = (cells: Uint32Array, count: number, numbers: Float64Array) => void;

export interface CellNumbering {
  firstCellOf(leaf: number): number;
}

/** Small enough for every level's batch to stay in the L2 cache. */
const BATCH = 1024;
/** A batch is handed on between words, and a word adds up to 32 entries; an 8 × 8 leaf adds 64. */
const ROOM = 2 * (BATCH + 64);

interface Room {
  /** For each depth, the corners of a batch of consecutive nodes. */
  readonly corners: Uint32Array[];
  readonly cells: Uint32Array;
  readonly numbers: Float64Array;
  readonly codes: Uint32Array;
}

/** One for each report that has been in progress at once, so that reports can nest. */
const spareRooms: Room[] = [];

/**
 * Lists whole subtrees, a level at a time. Consecutive nodes have consecutive bits and consecutive children,
 * so the loop runs over the ones of whole words: one rank for a batch, and no branch on a node's children.
 */
export class CellCollector {
  private readonly corners: Uint32Array[];
  private readonly cells: Uint32Array;
  private readonly numbers: Float64Array;
  private readonly codes: Uint32Array | Float64Array;
  private filled = 0;

  private constructor(
    private readonly tree: Topology,
    /** Set if the cells' numbers are wanted. */
    private readonly numbering: CellNumbering | undefined,
    private readonly visit: NumberedBatchVisitor,
    { corners, cells, numbers, codes }: Room,
  ) {
    while (corners.length < tree.shape.kBits.length) corners.push(new Uint32Array(ROOM));
    this.corners = corners;
    this.cells = cells;
    this.numbers = numbers;
    this.codes = tree.leaves.count < 2 ** 32 ? codes : new Float64Array(ROOM / 2);
  }

  /** Lends `walk` a collector, and gives `visit` all that it collects. */
  static use(
    tree: Topology,
    numbering: CellNumbering | undefined,
    visit: NumberedBatchVisitor,
    walk: (collector: CellCollector) => void,
  ): void {
    const room = spareRooms.pop() ?? {
      corners: [],
      cells: new Uint32Array(ROOM),
      numbers: new Float64Array(ROOM / 2),
      codes: new Uint32Array(ROOM / 2),
    };
    const collector = new CellCollector(tree, numbering, visit, room);
    walk(collector);
    collector.flush();
    spareRooms.push(room);
  }

  addCell(row: number, column: number, leaf: number): void {
    if (this.numbering) {
      const { leaves } = this.tree;
      const before = leaves.cellsBefore(
        leaves.codeOf(leaf),
        row & (leaves.side - 1),
        column & (leaves.side - 1),
      );
      this.numbers[this.filled >> 1] = this.numbering.firstCellOf(leaf) + before;
    }
    this.cells[this.filled++] = row;
    this.cells[this.filled++] = column;
    if (this.filled >= 2 * BATCH) this.flush();
  }

  addSubtree(depth: number, node: number, top: number, left: number): void {
    this.corners[depth][0] = top;
    this.corners[depth][1] = left;
    this.expand(depth, node, 1);
  }

  private flush(): void {
    const count = this.filled >> 1;
    this.filled = 0;
    if (count > 0) this.visit(this.cells, count, this.numbers);
  }

  private expand(depth: number, first: number, count: number): void {
    const { levels } = this.tree;
    if (depth === levels.length) {
      this.expandLeaves(first, count);
      return;
    }
    const level = levels[depth];
    const { words, kBits, shift } = level;
    const parents = this.corners[depth];
    const children = this.corners[depth + 1];
    const digitMask = level.k - 1;
    const start = first * level.groupBits;
    const length = count * level.groupBits;
    let firstChild = level.bits.rank1Unchecked(start);
    let filled = 0;
    for (let done = 0; done < length;) {
      const span = Math.min(32 - ((start + done) & 31), length - done);
      for (let bits = bitsFrom(words, start + done) & (-1 >>> (32 - span)); bits !== 0; bits &= bits - 1) {
        const bit = done + lowestOne(bits);
        const parent = (bit >> (2 * kBits)) << 1;
        children[filled++] = parents[parent] | (((bit >> kBits) & digitMask) << shift);
        children[filled++] = parents[parent + 1] | ((bit & digitMask) << shift);
      }
      done += span;
      if (filled >= 2 * BATCH || (done === length && filled > 0)) {
        this.expand(depth + 1, firstChild, filled >> 1);
        firstChild += filled >> 1;
        filled = 0;
      }
    }
  }

  private expandLeaves(first: number, count: number): void {
    const { leaves, shape } = this.tree;
    const { codes, cells } = this;
    const { patterns, patternBits } = leaves;
    const corners = this.corners[shape.kBits.length - 1];
    const sideBits = shape.kBits[shape.kBits.length - 1];
    const sideMask = leaves.side - 1;
    const mask = patternBits >= 32 ? -1 : (1 << patternBits) - 1;
    leaves.readCodes(first, count, codes);
    let { filled } = this;
    let number = this.numbering?.firstCellOf(first) ?? 0;
    for (let leaf = 0; leaf < count; leaf++) {
      const top = corners[2 * leaf];
      const left = corners[2 * leaf + 1];
      for (let offset = 0; offset < patternBits; offset += 32) {
        for (
          let bits = bitsFrom(patterns, codes[leaf] * patternBits + offset) & mask;
          bits !== 0;
          bits &= bits - 1
        ) {
          const bit = offset + lowestOne(bits);
          cells[filled++] = top | (bit >> sideBits);
          cells[filled++] = left | (bit & sideMask);
        }
      }
      if (filled < 2 * BATCH && leaf < count - 1) continue;
      if (this.numbering) for (let at = this.filled; at < filled; at += 2) this.numbers[at >> 1] = number++;
      this.filled = filled;
      if (filled < 2 * BATCH) return;
      this.flush();
      filled = 0;
    }
  }
}
