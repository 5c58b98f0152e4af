import { sumOf } from '@k2graph/base';
import { checkFormat, FormatError, Heap } from '@k2graph/storage';
import { DAMAGED_LISTS } from '../lists/list-decoder.js';
import { DecodedLists, type BandVisitor, type ListQuery } from '../lists/list-format.js';
import type { Partition } from '../partition.js';
import type { BlockVisitor } from '../query/tally.js';
import type { Range } from '../ranges.js';
import { MATRIX_KERNELS, type KernelExports } from './exports.js';

/** A tile's descriptor takes about a hundredth of its bytes. */
const DESCRIPTOR_SHARE = 1 / 32;
const LEAST_DESCRIPTOR_BYTES = 1 << 20;
const TABLE_BYTES = 1 << 8;
/** In each direction, the first tiles that a line meets have a small state each. Large trees share one more. */
const SMALL_STATES = 64;
export const LARGE_STATE = SMALL_STATES;
/** No multiple of 4 KiB, which would put all states in the same lines of the cache. */
const SMALL_STATE_BYTES = (1 << 15) + (1 << 10);
const LARGE_STATE_BYTES = 1 << 21;
const STATES_BYTES = SMALL_STATES * SMALL_STATE_BYTES + LARGE_STATE_BYTES;
const MOST_DEPTHS = 33;
/** The most lines that `countBand` takes. */
const COUNTED_LINES = 1 << 16;

/** A kernel follows stored offsets without checking them, and the engine stops it at the end of the memory. */
export function asFormatError(error: unknown): unknown {
  return error instanceof Error && error.name === 'RuntimeError'
    ? new FormatError('the tree points outside itself')
    : error;
}

const ofHeaps = new WeakMap<Heap, HeapKernels | undefined>();

/** One thread's kernels for a heap, with the working memory that all the pages in it share. */
export class HeapKernels {
  /** Where the look-up table, the corners of a band's nodes and the cells of a line start. */
  private readonly tables: number;
  private readonly corners: number;
  private readonly foundAt: number;
  readonly found: Uint32Array;
  /** What `countBand` adds to. */
  readonly lineCounts: Uint32Array;
  private readonly lists: DecodedLists;
  /** Grows each time that the descriptors are overwritten. */
  generation = 0;
  private readonly descriptors: Uint32Array;
  private described = 0;
  /** Where readers of lines keep their frontiers: those of the columns, and then those of the rows. */
  private readonly states: Uint32Array;
  private readonly statesAt: number;
  private readonly shares: Int32Array;
  private readonly amounts: Float64Array;
  private add: BlockVisitor = () => undefined;
  private visitBand?: BandVisitor;
  /** The partitions last tallied, which the next tile will most likely be given too. */
  private laid?: { readonly rows: Partition; readonly columns: Partition; readonly start: number };

  private constructor(
    readonly heap: Heap,
    readonly exports: KernelExports,
    start: number,
    sizes: readonly number[],
  ) {
    const { buffer } = heap;
    let end = start;
    const [descriptors, tables, batch, corners, shares, found, lists, pairs, states, lineCounts] = sizes.map(
      (bytes) => new Uint32Array(buffer, (end += bytes) - bytes, bytes / 4),
    );
    this.descriptors = descriptors;
    this.tables = tables.byteOffset;
    this.corners = corners.byteOffset;
    this.found = found;
    this.lineCounts = lineCounts;
    this.foundAt = found.byteOffset;
    this.lists = new DecodedLists(lists);
    this.shares = new Int32Array(buffer, shares.byteOffset, shares.length);
    this.amounts = new Float64Array(buffer, shares.byteOffset, shares.length / 2);
    this.states = states;
    this.statesAt = states.byteOffset;
    this.clearStates();
    writeTables(tables);
    exports.useScratch(batch.byteOffset);
    exports.useListScratch(pairs.byteOffset, lists.byteOffset);
  }

  /** Memory that is never touched costs nothing. */
  private static sizes(heap: Heap, exports: KernelExports): number[] {
    return [
      Math.max(LEAST_DESCRIPTOR_BYTES, heap.buffer.byteLength * DESCRIPTOR_SHARE),
      TABLE_BYTES,
      8 * exports.BATCH.value,
      MOST_DEPTHS * exports.CORNER_BYTES.value,
      16 * exports.MOST_SHARES.value,
      2 * LARGE_STATE_BYTES,
      4 * DecodedLists.WORDS,
      exports.PAIR_BYTES.value,
      2 * STATES_BYTES,
      4 * COUNTED_LINES,
    ];
  }

  /** Undefined without a heap, without room in it, or where the kernels cannot be compiled. */
  static of(heap: Heap | undefined): HeapKernels | undefined {
    if (heap && !ofHeaps.has(heap)) {
      const takeShares = (count: number): void => kernels?.passShares(count);
      const takeCells = (count: number): void =>
        kernels?.visitBand?.(kernels.lists.nodes, kernels.lists.values, count);
      const exports = MATRIX_KERNELS.instantiate(heap, { tally: { takeShares }, band: { takeCells } });
      const sizes = exports ? HeapKernels.sizes(heap, exports) : [];
      const start = exports && heap.borrow(sumOf(sizes, (bytes) => bytes));
      const kernels: HeapKernels | undefined =
        exports && start !== undefined ? new HeapKernels(heap, exports, start, sizes) : undefined;
      ofHeaps.set(heap, kernels);
    }
    return heap && ofHeaps.get(heap);
  }

  /** Stores the fields that `fieldsAt` makes for an address, and returns that. It holds until `generation` changes. */
  describe(fieldsAt: (address: number) => number[]): number {
    const address = this.descriptors.byteOffset + 4 * this.described;
    const fields = fieldsAt(address);
    if (this.described + fields.length > this.descriptors.length) {
      this.described = 0;
      this.generation++;
      this.clearStates();
      return this.describe(fieldsAt);
    }
    this.descriptors.set(fields, this.described);
    this.described += fields.length;
    return address;
  }

  /** Writes a line's cells to `found`, and returns how many they are, or −1 if the state has no room. */
  readLine(tree: number, state: number, line: number, isRow: boolean): number {
    const start =
      this.statesAt + Number(isRow) * STATES_BYTES + Math.min(state, LARGE_STATE) * SMALL_STATE_BYTES;
    const bytes = state < LARGE_STATE ? SMALL_STATE_BYTES : LARGE_STATE_BYTES;
    try {
      return this.exports.readLine(tree, start, bytes, line, isRow, this.foundAt, this.tables);
    } catch (error) {
      throw asFormatError(error);
    }
  }

  /** Decodes the page of lists at an address. The result is overwritten by the next. */
  readLists(page: number, { firstNode, lastNode, low, high, countsOnly }: ListQuery): DecodedLists {
    const { lists } = this;
    try {
      lists.length = this.exports.readLists(page, firstNode, lastNode, low, high, countsOnly);
    } catch (error) {
      throw asFormatError(error);
    }
    checkFormat(lists.length >= 0, DAMAGED_LISTS);
    return lists;
  }

  /** As in `Matrix`, for one tree. */
  readBand(tree: number, isRow: boolean, [start, end]: Range, visit: BandVisitor): void {
    this.visitBand = visit;
    try {
      this.exports.readBand(
        tree,
        start,
        end - 1,
        isRow,
        this.lists.values.byteOffset,
        this.tables,
        this.corners,
      );
    } catch (error) {
      throw asFormatError(error);
    } finally {
      this.visitBand = undefined;
    }
  }

  /** Adds one tree's cells in each line of a band to `lineCounts`. The band starts with a whole leaf. */
  countBand(tree: number, isRow: boolean, [start, end]: Range, skipsLoops: boolean): void {
    try {
      this.exports.countBand(
        tree,
        start,
        end - 1,
        isRow,
        skipsLoops,
        this.lineCounts.byteOffset,
        this.corners,
      );
    } catch (error) {
      throw asFormatError(error);
    }
  }

  /** False if there is no room for the partitions. `add` must not query a tree in this heap. */
  tally(tree: number, cells: number, rows: Partition, columns: Partition, add: BlockVisitor): boolean {
    const [rowCount, columnCount] = [rows.starts.length, columns.starts.length];
    if (this.laid?.rows !== rows || this.laid.columns !== columns) {
      if (this.laid) this.heap.giveBack(this.laid.start);
      const start = this.heap.borrow(8 * (rowCount + columnCount));
      this.laid = start === undefined ? start : { rows, columns, start };
      if (!this.laid) return false;
      writePartition(rows, new Int32Array(this.heap.buffer, this.laid.start, 2 * rowCount));
      writePartition(
        columns,
        new Int32Array(this.heap.buffer, this.laid.start + 8 * rowCount, 2 * columnCount),
      );
    }
    const { start } = this.laid;
    this.add = add;
    try {
      this.exports.tallyBlocks(
        tree,
        cells,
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
    }
    return true;
  }

  /** A state names its tree by the address of the descriptor. */
  private clearStates(): void {
    for (const first of [0, STATES_BYTES])
      for (let state = 0; state <= LARGE_STATE; state++)
        this.states[(first + state * SMALL_STATE_BYTES) / 4] = 0;
  }

  private passShares(count: number): void {
    const { shares, amounts, add } = this;
    for (let share = 0; share < count; share++)
      add(shares[4 * share], shares[4 * share + 1], amounts[2 * share + 1]);
  }
}

/** For each 4 bits: the places of its ones, in 16 bytes. */
function writeTables(tables: Uint32Array): void {
  for (let bits = 0; bits < 16; bits++) {
    tables.set(
      [0, 1, 2, 3].filter((place) => (bits >> place) & 1),
      4 * bits,
    );
  }
}

function writePartition({ starts, blocks }: Partition, pairs: Int32Array): void {
  for (let part = 0; part < starts.length; part++) {
    pairs[2 * part] = part + 1 < starts.length ? starts[part + 1] - 1 : -1;
    pairs[2 * part + 1] = blocks[part];
  }
}
