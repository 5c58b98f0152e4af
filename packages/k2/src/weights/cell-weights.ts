import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Dac, EliasFano, EliasFanoBuilder } from '@k2graph/succinct';
import type { Topology } from '../tree/topology.js';
import { WeightCoding } from './coding.js';

/**
 * The weight of every cell of a tree.
 *
 * Layout: the coding; for each leaf and one past the last, the number of cells before it (Elias-Fano); and a
 * DAC of the cells' codes in the tree's order. A subtree's cells are therefore one range of codes.
 */
export class CellWeights {
  private constructor(
    readonly coding: WeightCoding,
    private readonly firstCells: EliasFano,
    readonly codes: Dac,
  ) {}

  /** The weights are in the tree's order. */
  static build({ leaves, cells }: Topology, coding: WeightCoding, weights: Float64Array): CellWeights {
    const firstCells = new EliasFanoBuilder(leaves.count + 1, cells);
    let before = 0;
    leaves.forEachCode((code) => {
      firstCells.push(before);
      before += leaves.cellsOfCode(code);
    });
    firstCells.push(before);
    return new CellWeights(
      coding,
      firstCells.finish(),
      Dac.from(weights.map((weight) => coding.codeOf(weight))),
    );
  }

  static read(reader: LayoutReader, tree: Topology): CellWeights {
    const weights = new CellWeights(WeightCoding.read(reader), EliasFano.read(reader), Dac.read(reader));
    const fits = weights.firstCells.length === tree.leaves.count + 1 && weights.codes.length === tree.cells;
    checkFormat(fits, 'the weights do not match the tree');
    return weights;
  }

  write(writer: LayoutWriter): void {
    for (const part of [this.coding, this.firstCells, this.codes]) part.write(writer);
  }

  verify({ leaves }: Topology): void {
    const { coding, firstCells, codes } = this;
    for (const part of [coding, firstCells, codes]) part.verify();
    let [leaf, before] = [0, 0];
    leaves.forEachCode((code) => {
      checkFormat(this.firstCellOf(leaf++) === before, 'the weights do not match the leaves');
      before += leaves.cellsOfCode(code);
    });
    checkFormat(this.firstCellOf(leaf) === before, 'the weights do not match the leaves');
    for (let cell = 0; cell < codes.length; cell++)
      checkFormat(codes.getUnchecked(cell) <= coding.largestCode, 'a weight has no value');
  }

  firstCellOf(leaf: number): number {
    return this.firstCells.get(leaf);
  }

  /** The weight of the cell that has `cell` cells before it in the tree's order. */
  weightOf(cell: number): number {
    return this.coding.weightOf(this.codes.getUnchecked(cell));
  }

  /** The units of the cells [start, end), added one by one. */
  unitsIn(start: number, end: number): number {
    const { coding, codes } = this;
    let sum = 0;
    for (let from = start; from < end; from += decoded.length) {
      const length = Math.min(decoded.length, end - from);
      codes.decode(from, from + length, decoded);
      for (let index = 0; index < length; index++) sum += coding.unitsOf(decoded[index]);
    }
    return sum;
  }
}

const decoded = new Float64Array(256);
