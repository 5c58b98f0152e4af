import { allocate, checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { popcount, type Dac } from '@k2graph/succinct';
import type { Measure } from '../query/measure.js';
import type { Topology } from '../tree/topology.js';
import { Totals } from '../tree/totals.js';
import type { CellWeights } from './cell-weights.js';

/** A range adds up to twice this many terms on each level; a block costs 64 bits. */
const BLOCK = 128;

const levelLengths = (cells: number): number[] =>
  cells < BLOCK ? [] : [Math.floor(cells / BLOCK), ...levelLengths(Math.floor(cells / BLOCK))];

/**
 * Sums for weights whose totals are not exact integers, and so cannot be stored as differences: the sum of each
 * 128 cells, of each 128 of those, and so on. Nothing is ever subtracted, so a small range loses no precision to
 * the rest of the matrix.
 */
export class BlockSums {
  private constructor(private readonly levels: readonly Float64Array[]) {}

  static build(weights: CellWeights): BlockSums {
    const levels = levelLengths(weights.codes.length).map((length) => allocate(Float64Array, length));
    const sums = new BlockSums(levels);
    levels.forEach((level, height) => {
      for (let block = 0; block < level.length; block++)
        level[block] = sums.add(weights, height - 1, block * BLOCK, (block + 1) * BLOCK);
    });
    return sums;
  }

  static read(reader: LayoutReader, cells: number): BlockSums {
    return new BlockSums(levelLengths(cells).map((length) => reader.array(Float64Array, length)));
  }

  write(writer: LayoutWriter): void {
    for (const level of this.levels) writer.array(level);
  }

  verify(weights: CellWeights): void {
    const { levels } = BlockSums.build(weights);
    const agrees = levels.every((level, height) =>
      level.every((sum, block) => Object.is(sum, this.levels[height][block])),
    );
    checkFormat(agrees, 'a stored sum disagrees with the cells under it');
  }

  /** The units of the cells [start, end) or, from height 0 up, of those blocks. */
  unitsIn(weights: CellWeights, start: number, end: number, height: number = -1): number {
    const [first, last] = [Math.ceil(start / BLOCK), Math.floor(end / BLOCK)];
    if (first >= last) return this.add(weights, height, start, end);
    const whole = this.unitsIn(weights, first, last, height + 1);
    return (
      this.add(weights, height, start, first * BLOCK) + whole + this.add(weights, height, last * BLOCK, end)
    );
  }

  private add(weights: CellWeights, height: number, start: number, end: number): number {
    return height < 0
      ? weights.unitsIn(start, end)
      : this.levels[height].subarray(start, end).reduce((sum, block) => sum + block, 0);
  }
}

/** The sum augmentation (section 6.1.2 of the paper) where sums are exact, and block sums where not. */
export type Sums = Totals | BlockSums;

export function readSums(reader: LayoutReader, tree: Topology, { coding }: CellWeights): Sums {
  return coding.sumsAreExact ? Totals.read(reader, tree.levels) : BlockSums.read(reader, tree.cells);
}

/** The sum of the weights, in the coding's units. */
export class SumMeasure implements Measure {
  readonly countsCells = false;
  readonly differences: readonly Dac[];
  private total?: number;

  constructor(
    private readonly tree: Topology,
    private readonly weights: CellWeights,
    private readonly sums: Sums | undefined,
  ) {
    this.differences = sums instanceof Totals ? sums.differences : [];
  }

  get root(): number {
    return (this.total ??= this.sums instanceof Totals ? this.sums.root : this.unitsIn(0, this.tree.cells));
  }

  under(depth: number, node: number): number {
    const { tree, weights } = this;
    return this.unitsIn(
      weights.firstCellOf(tree.firstLeafUnder(depth, node)),
      weights.firstCellOf(tree.firstLeafUnder(depth, node + 1)),
    );
  }

  inLeaf(leaf: number, top: number, bottom: number, left: number, right: number): number {
    const { leaves } = this.tree;
    const { weights } = this;
    const code = leaves.codeOf(leaf);
    const first = weights.firstCellOf(leaf);
    let sum = 0;
    for (let row = top; row <= bottom; row++) {
      const inside = popcount(leaves.rowOfCode(code, row) & ((2 << right) - (1 << left)));
      if (inside === 0) continue;
      const start = first + leaves.cellsBefore(code, row, left);
      for (let cell = start; cell < start + inside; cell++)
        sum += weights.coding.unitsOf(weights.codes.getUnchecked(cell));
    }
    return sum;
  }

  private unitsIn(start: number, end: number): number {
    const { sums, weights } = this;
    checkFormat(start >= 0 && end <= this.tree.cells, 'the weights do not match the leaves');
    return sums instanceof BlockSums ? sums.unitsIn(weights, start, end) : weights.unitsIn(start, end);
  }
}
