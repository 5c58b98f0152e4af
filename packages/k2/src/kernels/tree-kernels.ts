import { FormatError, Heap } from '@k2graph/storage';
import type { BitVector, Dac } from '@k2graph/succinct';
import type { Partition } from '../partition.js';
import { LineReader, type Lines } from '../query/lines.js';
import type { Product } from '../query/product.js';
import type { BlockVisitor } from '../query/tally.js';
import type { Topology } from '../tree/topology.js';
import type { Totals } from '../tree/totals.js';
import { MATRIX_KERNELS, type KernelExports } from './exports.js';

type LineRange = Omit<Product, 'x' | 'y'>;

const DESCRIPTOR_BYTES = 1 << 16;
const TABLE_BYTES = 1 << 10;

/** A kernel follows stored offsets without checking them, and the engine stops it at the end of the memory. */
function asFormatError(error: unknown): unknown {
  return error instanceof Error && error.name === 'RuntimeError'
    ? new FormatError('the tree points outside itself')
    : error;
}

/**
 * The hottest queries in WebAssembly, over the very bytes that the TypeScript ones read. Those stay the reference,
 * and take over whatever a kernel cannot do.
 */
export class TreeKernels {
  private readonly shares: Int32Array;
  private readonly amounts: Float64Array;
  private add: BlockVisitor = () => undefined;

  private constructor(
    private readonly tree: Topology,
    readonly heap: Heap,
    private readonly exports: KernelExports,
    /** Where the look-up tables and the corners of a product start. */
    private readonly tables: number,
    private readonly corners: number,
    shares: number,
  ) {
    this.shares = new Int32Array(heap.buffer, shares, 4 * exports.MOST_SHARES.value);
    this.amounts = new Float64Array(heap.buffer, shares, 2 * exports.MOST_SHARES.value);
  }

  /** Undefined if the tree lies in no heap, has a shape that the kernels do not take, or there is no room. */
  static open(tree: Topology, counts: Totals | undefined): TreeKernels | undefined {
    const { levels, leaves } = tree;
    const heap = Heap.of(leaves.patterns);
    const suits =
      levels.length > 0 &&
      Math.min(tree.cells, tree.shape.rows, tree.shape.columns) > 0 &&
      leaves.side === 4 &&
      levels.every(({ k, bits }) => k <= 4 && bits.length < 2 ** 32);
    if (
      !heap ||
      !suits ||
      leaves.count >= 2 ** 31 ||
      (leaves.codes?.widths ?? []).some((width) => width > 16)
    )
      return undefined;
    const takeShares = (count: number): void => kernels.passShares(count);
    const exports = MATRIX_KERNELS.instantiate(heap, { tally: { takeShares } });
    if (!exports) return undefined;
    const sizes = [
      DESCRIPTOR_BYTES,
      TABLE_BYTES,
      8 * exports.BATCH.value,
      (levels.length + 1) * exports.CORNER_BYTES.value,
      16 * exports.MOST_SHARES.value,
    ];
    const start = heap.borrow(sizes.reduce((sum, size) => sum + size, 0));
    if (start === undefined) return undefined;
    const [descriptors, tables, batch, corners, shares] = sizes.map((_, part) =>
      sizes.slice(0, part).reduce((sum, size) => sum + size, start),
    );

    const fields: number[] = Array<number>(6 * levels.length).fill(0);
    const describeDac = (dac: Dac | undefined): number =>
      dac ? descriptors + 4 * (fields.push(...dacFields(dac)) - 5 * dac.chunks.length) : 0;
    levels.forEach(({ bits, kBits, shift }, depth) =>
      fields.splice(
        6 * depth,
        6,
        ...bitFields(bits),
        kBits,
        shift,
        describeDac(counts?.differences.at(depth)),
      ),
    );
    const codes = describeDac(leaves.codes);
    new Uint32Array(heap.buffer, descriptors, DESCRIPTOR_BYTES / 4).set(fields);
    writeTables(new Int32Array(heap.buffer, tables, TABLE_BYTES / 4));
    exports.openTree(descriptors, levels.length, leaves.patterns.byteOffset, codes, batch);
    const kernels: TreeKernels = new TreeKernels(tree, heap, exports, tables, corners, shares);
    return kernels;
  }

  /** Whether the tree passes `verifyFrame`. */
  frameHolds(): boolean {
    const { exports } = this;
    const { levels, shape } = this.tree;
    try {
      return (
        levels.every(
          ({ bits }, depth) => exports.directoryHolds(depth, bits.blocks.length, bits.ones) === 1,
        ) &&
        exports.hasCellPast(0, 0, shape.rows - 1, true) === 0 &&
        exports.hasCellPast(0, 0, shape.columns - 1, false) === 0
      );
    } catch (error) {
      throw asFormatError(error);
    }
  }

  lines(isRow: boolean): Lines {
    const frontierBytes = this.exports.FRONTIER_BYTES.value;
    const stateBytes = (this.tree.levels.length + 1) * frontierBytes;
    const state = this.heap.borrow(stateBytes + 2 * frontierBytes);
    const reference = new LineReader(this.tree, isRow);
    if (state === undefined) return reference;
    new Uint32Array(this.heap.buffer, state, 4).fill(0);
    return new KernelLines(
      this.exports,
      state,
      new Uint32Array(this.heap.buffer, state + stateBytes, frontierBytes / 2),
      isRow,
      this.tables,
      reference,
    );
  }

  count(top: number, bottom: number, left: number, right: number): number {
    try {
      return this.exports.countWindow(this.tree.cells, top, bottom, left, right);
    } catch (error) {
      throw asFormatError(error);
    }
  }

  /** False if there is no room for the partitions. `add` must not query this tree. */
  tally(rows: Partition, columns: Partition, add: BlockVisitor): boolean {
    const [rowCount, columnCount] = [rows.starts.length, columns.starts.length];
    const start = this.heap.borrow(8 * (rowCount + columnCount));
    if (start === undefined) return false;
    writePartition(rows, new Int32Array(this.heap.buffer, start, 2 * rowCount));
    writePartition(columns, new Int32Array(this.heap.buffer, start + 8 * rowCount, 2 * columnCount));
    this.add = add;
    try {
      this.exports.tallyBlocks(
        this.tree.cells,
        start,
        rowCount,
        start + 8 * rowCount,
        columnCount,
        this.shares.byteOffset,
      );
    } catch (error) {
      throw asFormatError(error);
    } finally {
      this.add = () => undefined;
      this.heap.giveBack(start);
    }
    return true;
  }

  /** A vector that `multiply` can use, on any thread. Give its `byteOffset` back to the heap. */
  borrowVector(): Float64Array | undefined {
    const length = Math.max(this.tree.shape.rows, this.tree.shape.columns);
    const start = this.heap.borrow(8 * (length + 4));
    return start === undefined ? undefined : new Float64Array(this.heap.buffer, start, length);
  }

  /** False unless the vectors are from `borrowVector`. The range starts and ends between leaves or at the matrix's edge. */
  multiply({ x, y, ...product }: Product): boolean {
    if (Heap.of(x) !== this.heap || Heap.of(y) !== this.heap) return false;
    this.addProduct(x.byteOffset, -1, y.byteOffset, product);
    return true;
  }

  /** The product with a vector of ones, for a range alone. False if there is no room. */
  addLineCounts(counts: Uint32Array, product: LineRange): boolean {
    const start = this.heap.borrow(8 * (counts.length + 8));
    if (start === undefined) return false;
    const vector = new Float64Array(this.heap.buffer, start, counts.length + 8).fill(1, 0, 4);
    vector.set(counts, 4);
    // Addresses wrap around, so a vector that starts before the memory does is no trouble.
    this.addProduct(start, 0, start + 8 * (4 - product.range[0]), product);
    counts.set(vector.subarray(4, 4 + counts.length));
    this.heap.giveBack(start);
    return true;
  }

  private addProduct(
    x: number,
    xMask: number,
    y: number,
    { range, transposed, skipDiagonal }: LineRange,
  ): void {
    const { shape, lastCoordinate } = this.tree;
    const last = range[1] >= (transposed ? shape.columns : shape.rows) ? lastCoordinate : range[1] - 1;
    try {
      this.exports.multiply(
        x,
        xMask,
        y,
        range[0],
        last,
        transposed,
        skipDiagonal,
        this.tables + 256,
        this.corners,
      );
    } catch (error) {
      throw asFormatError(error);
    }
  }

  private passShares(count: number): void {
    const { shares, amounts, add } = this;
    for (let share = 0; share < count; share++)
      add(shares[4 * share], shares[4 * share + 1], amounts[2 * share + 1]);
  }
}

class KernelLines implements Lines {
  found: Uint32Array;
  /** The line that the kernel's frontiers are for; −1 for none. */
  private previous = -1;
  private readonly outputStart: number;

  constructor(
    private readonly exports: KernelExports,
    private readonly state: number,
    private readonly output: Uint32Array,
    private readonly isRow: boolean,
    private readonly offsets: number,
    private readonly reference: LineReader,
  ) {
    this.found = output;
    this.outputStart = output.byteOffset;
  }

  read(line: number): number {
    const previous = this.previous < 0 ? ~line : this.previous;
    this.previous = -1;
    let count: number;
    try {
      count = this.exports.readLine(this.state, line, previous, this.isRow, this.outputStart, this.offsets);
    } catch (error) {
      throw asFormatError(error);
    }
    if (count >= 0) {
      this.previous = line;
      this.found = this.output;
      return count;
    }
    count = this.reference.read(line);
    this.found = this.reference.found;
    return count;
  }
}

function bitFields(bits: BitVector | undefined): number[] {
  return bits ? [bits.words, bits.superblocks, bits.blocks].map((array) => array.byteOffset) : [0, 0, 0];
}

function dacFields({ chunks, flags }: Dac): number[] {
  return chunks.flatMap((chunk, level) => [
    ...bitFields(flags.at(level)),
    chunk.words.byteOffset,
    chunk.width,
  ]);
}

/** For each 4 bits: first the places of its ones, in 16 bytes; then, from byte 256, its lane masks, in 32. */
function writeTables(tables: Int32Array): void {
  for (let bits = 0; bits < 16; bits++) {
    tables.set(
      [0, 1, 2, 3].filter((place) => (bits >> place) & 1),
      4 * bits,
    );
    for (let half = 0; half < 8; half++) tables[64 + 8 * bits + half] = -((bits >> (half >> 1)) & 1);
  }
}

function writePartition({ starts, blocks }: Partition, pairs: Int32Array): void {
  for (let part = 0; part < starts.length; part++) {
    pairs[2 * part] = part + 1 < starts.length ? starts[part + 1] - 1 : -1;
    pairs[2 * part + 1] = blocks[part];
  }
}
