import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { BitVector, Dac, DacBuilder, DacPlan, PackedArray, setBit } from '@k2graph/succinct';
import type { Curve } from '../construct/curve.js';
import { childShifts, rootBits, type Shape } from '../shape.js';
import { readShape, writeShape } from '../tree/topology.js';
import type { Points } from './placement.js';

/** The nodes at one depth. */
export interface TreapLevel {
  /** Each node's point, counted from the node's corner. */
  readonly rows: PackedArray;
  readonly columns: PackedArray;
  /** How far each node's priority is below its parent's; for the root, the priority itself. */
  readonly drops: Dac;
}

/** A treap has no leaf patterns, so a tree's leaves become levels of K = 2. */
export function treapShapeOf({ rows, columns, kBits }: Shape): Shape {
  return { rows, columns, kBits: [...kBits.slice(0, -1), ...Array<number>(kBits[kBits.length - 1]).fill(1)] };
}

/** Where each depth's groups start in the bitmap, and where the last end. Each starts on a word. */
function bitmapStarts({ kBits }: Shape, nodes: readonly number[]): number[] {
  const starts = [0];
  kBits.forEach((bits, depth) =>
    starts.push(starts[depth] + 32 * Math.ceil((nodes[depth] * (1 << (2 * bits))) / 32)),
  );
  return starts;
}

/**
 * The K²-treap as stored (section 5 of the paper): each node holds the best point of its submatrix, and that
 * point is gone from the levels below.
 *
 * Layout: one bitmap with rank, in which each node has K² bits for its children; then for each depth the points'
 * coordinates, packed in as many bits as a node's side needs, and a DAC of the drops in priority.
 */
export class TreapLevels {
  /** For each depth, log2 of a node's side. The deepest nodes are single cells. */
  readonly sideBits: readonly number[];
  readonly starts: readonly number[];
  /** The ones in the bitmap before each depth's groups. */
  readonly onesBefore: readonly number[];
  readonly size: number;

  private constructor(
    readonly shape: Shape,
    readonly bitmap: BitVector,
    readonly levels: readonly TreapLevel[],
  ) {
    const nodes = levels.map((level) => level.drops.length);
    this.sideBits = sideBitsOf(shape);
    this.starts = bitmapStarts(shape, nodes);
    checkFormat(
      bitmap.length === this.starts[shape.kBits.length] && nodes[0] <= 1,
      'the bitmap of a treap has the wrong length',
    );
    this.onesBefore = this.starts.map((start) => bitmap.rank1(start));
    this.size = nodes.reduce((sum, count) => sum + count, 0);
    levels.forEach(({ rows, columns }, depth) => {
      const hasParents = depth === 0 || nodes[depth] === this.onesBefore[depth] - this.onesBefore[depth - 1];
      const isPacked = [rows, columns].every(
        ({ length, width }) => length === nodes[depth] && width === this.sideBits[depth],
      );
      checkFormat(hasParents && isPacked, 'a level of a treap does not match the one above');
    });
  }

  /** `points` has each depth's points in order. Priorities are natural numbers. */
  static build(curve: Curve, points: readonly Points[]): TreapLevels {
    const { shape } = curve;
    const nodes = points.map(({ priorities }) => priorities.length);
    const starts = bitmapStarts(shape, nodes);
    const words = BitVector.allocateWords(starts[shape.kBits.length]);
    const levels = sideBitsOf(shape).map((width, depth): TreapLevel => {
      const plan = new DacPlan();
      forEachNode(curve, depth, points, (_row, _column, drop) => plan.add(drop));
      const [rows, columns] = [
        PackedArray.create(nodes[depth], width),
        PackedArray.create(nodes[depth], width),
      ];
      const drops = new DacBuilder(plan);
      const kBits = depth > 0 ? shape.kBits[depth - 1] : 0;
      const mask = (1 << kBits) - 1;
      let node = 0;
      forEachNode(curve, depth, points, (row, column, drop, parent) => {
        rows.fillUnchecked(node, row);
        columns.fillUnchecked(node++, column);
        drops.push(drop);
        const child = (((row >>> width) & mask) << kBits) | ((column >>> width) & mask);
        if (depth > 0) setBit(words, starts[depth - 1] + parent * (1 << (2 * kBits)) + child);
      });
      return { rows, columns, drops: drops.finish() };
    });
    return new TreapLevels(shape, BitVector.fromWords(words, starts[shape.kBits.length]), levels);
  }

  static read(reader: LayoutReader): TreapLevels {
    const shape = readShape(reader);
    const bitmap = BitVector.read(reader);
    const levels = sideBitsOf(shape).map(() => ({
      rows: PackedArray.read(reader),
      columns: PackedArray.read(reader),
      drops: Dac.read(reader),
    }));
    return new TreapLevels(shape, bitmap, levels);
  }

  write(writer: LayoutWriter): void {
    writeShape(writer, this.shape);
    this.bitmap.write(writer);
    for (const { rows, columns, drops } of this.levels)
      for (const part of [rows, columns, drops]) part.write(writer);
  }
}

function sideBitsOf(shape: Shape): number[] {
  return [rootBits(shape.kBits), ...childShifts(shape)];
}

/** Walks a depth's points beside those of the depth above, which come in the same order. */
function forEachNode(
  curve: Curve,
  depth: number,
  points: readonly Points[],
  visit: (row: number, column: number, drop: number, parent: number) => void,
): void {
  const { cells, priorities } = points[depth];
  const above = depth > 0 ? points[depth - 1] : undefined;
  for (let index = 0, at = 0; index < priorities.length; index++) {
    const row = cells[2 * index];
    const column = cells[2 * index + 1];
    while (above && curve.partingDepth(row, column, above.cells[2 * at], above.cells[2 * at + 1]) < depth - 1)
      at++;
    visit(row, column, above ? above.priorities[at] - priorities[index] : priorities[index], at);
  }
}
