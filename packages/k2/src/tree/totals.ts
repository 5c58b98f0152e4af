import { checkFormat, type LayoutReader, type LayoutWriter } from '@k2graph/storage';
import { Dac, deinterleave, interleave } from '@k2graph/succinct';
import type { Level } from './level.js';

/**
 * A total for each node on the top levels of a tree (sections 4 and 6.1 of the paper). Counts are the
 * totals of 1 for each cell.
 *
 * Layout: the root's total; then for each level, a DAC over the children of its nodes. A child is stored
 * as its difference from ⌊parent's total / number of children⌋, interleaved to a natural number. So a
 * total can only be read on the way down, where the parent's is known.
 */
export class Totals {
  constructor(
    readonly root: number,
    /** `differences[d]` belongs to the children of the nodes at depth `d`. */
    readonly differences: readonly Dac[],
  ) {}

  /** `totals[d]` has the total of each child of the nodes at depth `d`. */
  static build(levels: readonly Level[], root: number, totals: readonly Float64Array[]): Totals {
    return new Totals(
      root,
      totals.map((ofChildren, depth) => encodeTotals(levels[depth], ofChildren)),
    );
  }

  static read(reader: LayoutReader, levels: readonly Level[]): Totals {
    const root = deinterleave(reader.number());
    const differences = levels.slice(0, reader.number(levels.length)).map((level) => {
      const dac = Dac.read(reader);
      checkFormat(dac.length === level.bits.ones, 'the totals do not match the tree');
      return dac;
    });
    return new Totals(root, differences);
  }

  write(writer: LayoutWriter): void {
    writer.number(interleave(this.root));
    writer.number(this.differences.length);
    for (const dac of this.differences) dac.write(writer);
  }

  /** Throws a FormatError unless every stored total is what `totalUnder` finds from the cells. */
  verify(
    { levels, cells }: { levels: readonly Level[]; cells: number },
    totalUnder: (depth: number, node: number) => number,
  ): void {
    for (const dac of this.differences) dac.verify();
    const check = (depth: number, node: number, total: number): void => {
      let found = 0;
      if (depth === this.differences.length) found = totalUnder(depth, node);
      else {
        const level = levels[depth];
        const mean = meanOfChildren(level, node, total);
        for (let child = level.firstChild(node), end = child + level.childCount(node); child < end; child++) {
          const childTotal = totalOfChild(this.differences[depth], child, mean);
          check(depth + 1, child, childTotal);
          found += childTotal;
        }
      }
      checkFormat(found === total, 'a stored total disagrees with the cells under it');
    };
    if (cells > 0) check(0, 0, this.root);
  }
}

export function meanOfChildren(level: Level, node: number, total: number): number {
  return Math.floor(total / level.childCount(node));
}

export function totalOfChild(differences: Dac, child: number, mean: number): number {
  return mean + deinterleave(differences.getUnchecked(child));
}

/** Codes one level's totals. A parent's total is the sum of its children's, so levels are independent. */
function encodeTotals(level: Level, totals: Float64Array): Dac {
  const codes = new Float64Array(totals.length);
  for (let node = 0, first = 0; first < totals.length; node++) {
    const end = first + level.childCount(node);
    let parentTotal = 0;
    for (let child = first; child < end; child++) parentTotal += totals[child];
    const mean = Math.floor(parentTotal / (end - first));
    for (; first < end; first++) codes[first] = interleave(totals[first] - mean);
  }
  return Dac.from(codes);
}
