import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { bitLength, BitVector } from '@k2graph/succinct';
import { childShifts, leafSideOf, MAX_SIDE, rootBits, type Shape } from '../shape.js';
import { Leaves } from './leaves.js';
import { Level } from './level.js';

export function writeShape(writer: LayoutWriter, { rows, columns, kBits }: Shape): void {
  writer.number(rows);
  writer.number(columns);
  writer.number(kBits.length);
  writer.array(Uint8Array.from(kBits));
}

export function readShape(reader: LayoutReader): Shape {
  const rows = reader.number(MAX_SIDE);
  const columns = reader.number(MAX_SIDE);
  const kBits = [...reader.array(Uint8Array, reader.number(32))];
  return checkedShape({ rows, columns, kBits });
}

export function checkedShape({ rows, columns, kBits }: Shape): Shape {
  const sideBits = rootBits(kBits);
  checkFormat(
    kBits.length > 0 &&
      kBits.every((bits, depth) => bits >= 1 && bits <= (depth < kBits.length - 1 ? 4 : 3)) &&
      sideBits <= 32 &&
      sideBits >= bitLength(Math.max(rows, columns, 1) - 1),
    'the levels of the tree do not fit its matrix',
  );
  return { rows, columns, kBits };
}

/**
 * Which cells of a matrix are set: the K²-tree proper (section 2.4 of the paper).
 *
 * Layout: one bitvector a depth, then the leaves. The paper concatenates the levels; kept apart, each
 * may have its own K and a child's number is just a rank. An empty matrix has no nodes, not even a root.
 */
export class Topology {
  readonly levels: readonly Level[];

  constructor(
    readonly shape: Shape,
    readonly cells: number,
    bitmaps: readonly BitVector[],
    readonly leaves: Leaves,
  ) {
    const shifts = childShifts(shape);
    this.levels = bitmaps.map((bits, depth) => new Level(bits, shape.kBits[depth], shifts[depth]));
    let nodes = cells > 0 ? 1 : 0;
    for (const level of this.levels) {
      checkFormat(level.nodes === nodes, 'a level of the tree does not match the one above');
      nodes = level.bits.ones;
    }
    checkFormat(leaves.count === nodes, 'the leaves of the tree do not match the level above');
  }

  static read(reader: LayoutReader): Topology {
    const shape = readShape(reader);
    const cells = reader.number();
    const bitmaps = shape.kBits.slice(1).map(() => BitVector.read(reader));
    return new Topology(shape, cells, bitmaps, Leaves.read(reader, leafSideOf(shape)));
  }

  write(writer: LayoutWriter): void {
    writeShape(writer, this.shape);
    writer.number(this.cells);
    for (const level of this.levels) level.bits.write(writer);
    this.leaves.write(writer);
  }

  /** The last row, and column, of the padded square. */
  get lastCoordinate(): number {
    return -1 >>> (32 - rootBits(this.shape.kBits));
  }

  verify(): void {
    for (const level of this.levels) {
      level.bits.verify();
      for (let node = 0; node < level.nodes; node++)
        checkFormat(level.childCount(node) > 0, 'a node is empty');
    }
    this.leaves.verify();
    checkFormat(this.leaves.cellsIn(0, this.leaves.count) === this.cells, 'the number of cells is wrong');
  }

  /** The node at a depth whose submatrix holds a cell's place, or −1 if that submatrix is empty. */
  nodeAt(depth: number, row: number, column: number): number {
    if (this.cells === 0) return -1;
    let node = 0;
    for (let above = 0; above < depth; above++) {
      const { bits, groupBits, k, shift } = this.levels[above];
      const position = node * groupBits + ((row >>> shift) & (k - 1)) * k + ((column >>> shift) & (k - 1));
      if (!bits.getUnchecked(position)) return -1;
      node = bits.rank1Unchecked(position);
    }
    return node;
  }

  /** The first leaf under a node. For the node past the last, the number of leaves. */
  firstLeafUnder(depth: number, node: number): number {
    let first = node;
    for (let below = depth; below < this.levels.length; below++) first = this.levels[below].firstChild(first);
    return first;
  }

  /**
   * The cells under one node. Its descendants are contiguous at every depth, so following the two ends
   * down finds its leaves with two ranks a level.
   */
  cellsUnder(depth: number, node: number): number {
    let start = node;
    let end = node + 1;
    for (let below = depth; below < this.levels.length; below++) {
      const level = this.levels[below];
      const first = level.firstChild(start);
      end = end - start === 1 ? first + level.childCount(start) : level.firstChild(end);
      start = first;
    }
    return this.leaves.cellsIn(start, end);
  }
}
