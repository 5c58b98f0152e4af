import type { Region } from '@k2graph/succinct';
import type { ArrayType } from '@k2graph/succinct/internal';
import { dropRepeats, type CellOrder } from '../build/cell-order.js';
import { buildPiece, totalPiece, type Piece } from '../build/piece.js';
import type { KernelExports } from './exports.js';
import type { KernelMemory } from './kernel-memory.js';

/** For each byte of a cell and then of a key, 256 results of 64 bits. */
const TABLE_WORDS = 2 * 8 * 256 * 2;

/** Fills the tables that move a cell's bits to their places in its key, and back. */
function writeKeyTables({ shape, shifts }: CellOrder, tables: Int32Array): void {
  tables.fill(0);
  const move = (table: number, from: number, to: number): void => {
    for (let byte = 0; byte < 256; byte++) {
      if ((byte >> (from & 7)) & 1)
        tables[2 * (2048 * table + 256 * (from >> 3) + byte) + (to >> 5)] |= 1 << to;
    }
  };
  shape.kBits.forEach((kBits, depth) => {
    for (let bit = 0; bit < 2 * kBits; bit++) {
      const inCell = bit < kBits ? 32 + shifts[depth] + bit : shifts[depth] + bit - kBits;
      move(0, inCell, 2 * shifts[depth] + bit);
      move(1, 2 * shifts[depth] + bit, inCell);
    }
  });
}

/**
 * One thread's arrays for building, reused from job to job because fresh pages cost more than sorting does.
 * Given kernels, it keeps the arrays in their memory and works on them in WebAssembly; otherwise in TypeScript.
 */
export class Workbench {
  private readonly blocks = new Map<string, Region>();
  private readonly inKernelMemory = new WeakSet<ArrayBufferLike>();
  private tablesFor?: string;

  constructor(
    private readonly kernels?: { readonly memory: KernelMemory; readonly exports: KernelExports },
  ) {}

  /** An array of leftovers. It is the same memory each time that `name` is asked for. */
  array<T>(name: string, type: ArrayType<T>, length: number): T {
    const bytes = length * type.BYTES_PER_ELEMENT;
    let block = this.blocks.get(name);
    // Room that is never touched costs nothing, but an outgrown block of the kernels' memory is never freed.
    if (!block || block.byteLength < bytes)
      this.blocks.set(name, (block = this.allocate(Math.min(3 * bytes, bytes + 2 ** 27) + 8)));
    return new type(block.buffer, block.byteOffset, length);
  }

  /** The kernels, if they can reach all the arrays. */
  kernelsFor(...arrays: (Region | undefined)[]): KernelExports | undefined {
    return arrays.every((array) => !array || this.inKernelMemory.has(array.buffer))
      ? this.kernels?.exports
      : undefined;
  }

  sort(order: CellOrder, cells: Uint32Array, values?: Float64Array): void {
    const spare = this.array('spare cells', Uint32Array, cells.length);
    const spareValues = values && this.array('spare values', Float64Array, values.length);
    const tables = this.array(
      'sort tables',
      Int32Array,
      TABLE_WORDS + (this.kernels?.exports.SORT_BYTES.value ?? 0) / 4,
    );
    const kernels = this.kernelsFor(cells, spare, values, spareValues, tables);
    if (!kernels) {
      order.sort(cells, spare, values, spareValues);
      return;
    }
    const { kBits } = order.shape;
    if (this.tablesFor !== kBits.join()) writeKeyTables(order, tables);
    this.tablesFor = kBits.join();
    const keyBits = 2 * (order.shifts[0] + kBits[0]);
    const [at, spareAt, valuesAt, spareValuesAt] = [cells, spare, values, spareValues].map(
      (array) => array?.byteOffset ?? 0,
    );
    kernels.sortCells(
      at,
      spareAt,
      valuesAt,
      spareValuesAt,
      cells.length / 2,
      keyBits,
      tables.byteOffset,
      tables.byteOffset + 4 * TABLE_WORDS,
    );
  }

  dropRepeats(cells: Uint32Array): Uint32Array {
    const kernels = cells.length > 0 && this.kernelsFor(cells);
    if (!kernels) return dropRepeats(cells);
    return cells.subarray(0, 2 * kernels.dropRepeats(cells.byteOffset, cells.length / 2));
  }

  /** 0 if there are no ids. */
  largestOf(ids: Uint32Array): number {
    const kernels = this.kernelsFor(ids);
    if (kernels) return kernels.largestOf(ids.byteOffset, ids.length) >>> 0;
    let largest = 0;
    for (let at = 0; at < ids.length; at++) if (ids[at] > largest) largest = ids[at];
    return largest;
  }

  /** `buildPiece`, with the counts that `totalPiece` gives. */
  buildPiece(
    order: CellOrder,
    cells: Uint32Array,
    countLevels: number,
  ): { piece: Piece; counts: Float64Array[] } {
    const { kBits } = order.shape;
    const { length } = cells;
    const parents = this.array('spare cells', Uint32Array, length);
    const ends = this.array('ends of nodes', Uint32Array, length / 2);
    const packed = this.array('groups', Uint8Array, length + 4);
    const kernels = this.kernelsFor(cells, parents, ends, packed);
    if (!kernels || kBits.some((bits) => bits > 2)) {
      const piece = buildPiece(order, cells);
      return { piece, counts: totalPiece(order, cells, piece.outline, countLevels) };
    }

    const [nodes, groups, counts]: [number[], Int32Array[], Float64Array[]] = [[], [], []];
    for (let depth = kBits.length - 1, count = length / 2; depth >= 0; depth--) {
      const areCells = depth === kBits.length - 1;
      if (!areCells && depth < countLevels) counts.unshift(differences(ends, count));
      count = kernels.gatherParents(
        (areCells ? cells : parents).byteOffset,
        count,
        kBits[depth],
        areCells,
        parents.byteOffset,
        ends.byteOffset,
        packed.byteOffset,
      );
      const bytes = Math.ceil((count * 4 ** kBits[depth]) / 8);
      nodes.unshift(count);
      groups.unshift(new Int32Array(Math.ceil(bytes / 4)));
      new Uint8Array(groups[0].buffer).set(packed.subarray(0, bytes));
    }
    const outline = {
      cells: length / 2,
      first: [cells[0], cells[1]],
      last: [cells[length - 2], cells[length - 1]],
      nodes,
    } as const;
    return { piece: { outline, groups: (depth) => groups[depth] }, counts };
  }

  private allocate(byteLength: number): Region {
    const memory = this.kernels?.memory;
    const byteOffset = memory?.borrow(byteLength);
    if (!memory || byteOffset === undefined)
      return { buffer: new ArrayBuffer(byteLength), byteOffset: 0, byteLength };
    const { buffer } = memory;
    this.inKernelMemory.add(buffer);
    return { buffer, byteOffset, byteLength };
  }
}

function differences(ends: Uint32Array, count: number): Float64Array {
  const counts = new Float64Array(count);
  for (let node = 0; node < count; node++) counts[node] = ends[node] - (node > 0 ? ends[node - 1] : 0);
  return counts;
}
