import { childShifts, type Shape } from '../shape.js';

/** Bits of each coordinate in one radix pass: 4,096 buckets still scatter within the L2 cache. */
const PASS_BITS = 6;

interface RadixPass {
  readonly shift: number;
  readonly mask: number;
  /** The bucket is `ofRow[row bits] | ofColumn[column bits]`. */
  readonly ofRow: Uint16Array;
  readonly ofColumn: Uint16Array;
}

/**
 * The path along which a tree meets its cells, which gives *tree order*: at each depth by child row, then by child column (Morton
 * order, for K = 2). Cells are kept as `row, column` pairs in a Uint32Array and never as one 64-bit key,
 * which JavaScript handles slowly.
 */
export class Curve {
  readonly shifts: readonly number[];
  /** Indexed by the leading zeros of the XOR of two coordinates. */
  private readonly depthOfDifference = new Uint8Array(33);
  private readonly passes: RadixPass[] = [];

  constructor(readonly shape: Shape) {
    const { kBits } = shape;
    this.shifts = childShifts(shape);
    for (let zeros = 0; zeros < 32; zeros++) {
      this.depthOfDifference[zeros] = this.shifts.findIndex((shift) => shift <= 31 - zeros);
    }
    this.depthOfDifference[32] = kBits.length;

    for (let depth = kBits.length - 1; depth >= 0;) {
      const shift = this.shifts[depth];
      const widths: number[] = [];
      for (let bits = 0; depth >= 0 && bits + kBits[depth] <= PASS_BITS; bits += kBits[depth--]) {
        widths.push(kBits[depth]);
      }
      this.passes.push(planPass(shift, widths));
    }
  }

  /** The deepest depth at which two cells are in one node, or the number of depths if they are one cell. */
  partingDepth(rowA: number, columnA: number, rowB: number, columnB: number): number {
    return this.depthOfDifference[Math.clz32((rowA ^ rowB) | (columnA ^ columnB))];
  }

  compare(rowA: number, columnA: number, rowB: number, columnB: number): number {
    const depth = this.partingDepth(rowA, columnA, rowB, columnB);
    if (depth === this.shifts.length) return 0;
    return (rowA ^ rowB) >>> this.shifts[depth] === 0 ? columnA - columnB : rowA - rowB;
  }

  /**
   * Sorts cells with a stable radix sort, moving their `values` along with them. The scratch arrays must
   * be as long as the originals, and the result is in the originals.
   */
  sort(cells: Uint32Array, scratch: Uint32Array, values?: Float64Array, valueScratch?: Float64Array): void {
    let [from, to] = [cells, scratch.subarray(0, cells.length)];
    let [fromValues, toValues] = [values, valueScratch?.subarray(0, cells.length / 2)];
    const starts = new Uint32Array(1 << (2 * PASS_BITS));
    for (const pass of this.passes) {
      if (!countBuckets(from, pass, starts)) continue;
      if (fromValues && toValues) scatterWithValues(from, to, fromValues, toValues, pass, starts);
      else scatter(from, to, pass, starts);
      [from, to, fromValues, toValues] = [to, from, toValues, fromValues];
    }
    if (from === cells) return;
    cells.set(from);
    if (fromValues) values?.set(fromValues);
  }
}

/** `widths` are the kBits of the levels that the pass covers, lowest first. */
function planPass(shift: number, widths: readonly number[]): RadixPass {
  const size = 1 << widths.reduce((sum, width) => sum + width, 0);
  const ofRow = new Uint16Array(size);
  const ofColumn = new Uint16Array(size);
  for (let coordinate = 0; coordinate < size; coordinate++) {
    let below = 0;
    for (const width of widths) {
      const digit = (coordinate >> below) & ((1 << width) - 1);
      ofColumn[coordinate] |= digit << (2 * below);
      ofRow[coordinate] |= digit << (2 * below + width);
      below += width;
    }
  }
  return { shift, mask: size - 1, ofRow, ofColumn };
}

/** Sets where each bucket starts. False if one bucket has all the cells, so that the pass would do nothing. */
function countBuckets(
  cells: Uint32Array,
  { shift, mask, ofRow, ofColumn }: RadixPass,
  starts: Uint32Array,
): boolean {
  starts.fill(0);
  for (let at = 0; at < cells.length; at += 2) {
    starts[ofRow[(cells[at] >>> shift) & mask] | ofColumn[(cells[at + 1] >>> shift) & mask]]++;
  }
  for (let bucket = 0, start = 0; bucket < starts.length; bucket++) {
    const size = starts[bucket];
    if (size * 2 === cells.length) return false;
    starts[bucket] = start;
    start += size;
  }
  return true;
}

function scatter(from: Uint32Array, to: Uint32Array, pass: RadixPass, starts: Uint32Array): void {
  const { shift, mask, ofRow, ofColumn } = pass;
  for (let at = 0; at < from.length; at += 2) {
    const row = from[at];
    const column = from[at + 1];
    const place = starts[ofRow[(row >>> shift) & mask] | ofColumn[(column >>> shift) & mask]]++ * 2;
    to[place] = row;
    to[place + 1] = column;
  }
}

/** Apart from `scatter`, so that the unweighted loop carries no test for values. */
function scatterWithValues(
  from: Uint32Array,
  to: Uint32Array,
  fromValues: Float64Array,
  toValues: Float64Array,
  { shift, mask, ofRow, ofColumn }: RadixPass,
  starts: Uint32Array,
): void {
  for (let index = 0; index < fromValues.length; index++) {
    const row = from[2 * index];
    const column = from[2 * index + 1];
    const place = starts[ofRow[(row >>> shift) & mask] | ofColumn[(column >>> shift) & mask]]++;
    to[2 * place] = row;
    to[2 * place + 1] = column;
    toValues[place] = fromValues[index];
  }
}

/** Drops the repeats from sorted cells, in place, and returns what is left. */
export function dropRepeats(cells: Uint32Array): Uint32Array {
  let kept = Math.min(2, cells.length);
  for (let at = 2; at < cells.length; at += 2) {
    if (cells[at] === cells[kept - 2] && cells[at + 1] === cells[kept - 1]) continue;
    cells[kept++] = cells[at];
    cells[kept++] = cells[at + 1];
  }
  return cells.subarray(0, kept);
}
