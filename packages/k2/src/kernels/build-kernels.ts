import type { Region, Scratch } from '@k2graph/storage';
import { popcount, setBit } from '@k2graph/succinct';
import { dropRepeats, type Curve } from '../construct/curve.js';
import { buildLevels, type PlainLevels } from '../construct/levels.js';
import { MATRIX_KERNELS, type KernelExports } from './exports.js';

/** For each byte of a cell and then of a key, 256 results of 64 bits. */
const TABLE_WORDS = 2 * 8 * 256 * 2;

/**
 * Fills the tables that move a cell's bits to their places in its key, and back, and returns the length of a key.
 * Only the bits in `varying`, of the row and of the column, go into it. The others are as in `cell`.
 */
function writeKeyTables(
  { shape, shifts }: Curve,
  cell: Uint32Array,
  varying: Uint32Array,
  tables: Int32Array,
): number {
  tables.fill(0);
  const move = (table: number, from: number, to: number): void => {
    tables[2 * (2048 * table + 256 * (from >> 3) + (1 << (from & 7))) + (to >> 5)] = 1 << to;
  };
  let keyBits = 0;
  for (let depth = shifts.length - 1; depth >= 0; depth--)
    for (const axis of [1, 0])
      for (let bit = shifts[depth]; bit < shifts[depth] + shape.kBits[depth]; bit++) {
        if (((varying[axis] >>> bit) & 1) === 0) continue;
        move(0, 32 * axis + bit, keyBits);
        move(1, keyBits++, 32 * axis + bit);
      }
  // A byte's result joins those of its lowest one and of the rest.
  for (let at = 0; at < TABLE_WORDS; at++) {
    const byte = (at >> 1) & 255;
    const lowest = byte & -byte;
    tables[at] = tables[at - 2 * lowest] | tables[at - 2 * (byte - lowest)];
  }
  for (let at = 0; at < 512; at++) tables[TABLE_WORDS / 2 + at] |= cell[at & 1] & ~varying[at & 1];
  return keyBits;
}

/** The inner loops of a build: in WebAssembly on arrays that lie in the heap of its scratch, and else in TypeScript. */
export class BuildKernels {
  constructor(readonly scratch: Scratch) {}

  /** The kernels, if they can reach all the arrays. */
  kernelsFor(...arrays: (Region | undefined)[]): KernelExports | undefined {
    return this.scratch.kernelsFor(MATRIX_KERNELS, ...arrays);
  }

  sort(curve: Curve, cells: Uint32Array, values?: Float64Array): void {
    const spare = this.scratch.array('spare cells', Uint32Array, cells.length);
    const spareValues = values && this.scratch.array('spare values', Float64Array, values.length);
    const tables = this.scratch.array(
      'sort tables',
      Int32Array,
      TABLE_WORDS + (this.kernelsFor()?.SORT_BYTES.value ?? 0) / 4,
    );
    const kernels = this.kernelsFor(cells, spare, values, spareValues, tables);
    if (!kernels) {
      curve.sort(cells, spare, values, spareValues);
      return;
    }
    if (cells.length === 0) return;
    kernels.findVaryingBits(cells.byteOffset, cells.length / 2, spare.byteOffset);
    const keyBits = writeKeyTables(curve, cells, spare, tables);
    if (keyBits === 0) return;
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

  /** Sets each id's bit. */
  markIds(words: Int32Array, ids: Uint32Array): void {
    const kernels = this.kernelsFor(words, ids);
    kernels?.markIds(words.byteOffset, ids.byteOffset, ids.length);
    for (let at = 0; !kernels && at < ids.length; at++) setBit(words, ids[at]);
  }

  /** Replaces each id by its rank in a bitmap, in which each word is followed by the ones before it. */
  rankIds(table: Int32Array, ids: Uint32Array): void {
    const kernels = this.kernelsFor(table, ids);
    kernels?.rankIds(table.byteOffset, ids.byteOffset, ids.length);
    for (let at = 0; !kernels && at < ids.length; at++) {
      const place = (ids[at] >>> 5) << 1;
      ids[at] = table[place + 1] + popcount(table[place] & ~(-1 << ids[at]));
    }
  }

  /** 0 if there are no ids. */
  largestOf(ids: Uint32Array): number {
    const kernels = this.kernelsFor(ids);
    if (kernels) return kernels.largestOf(ids.byteOffset, ids.length) >>> 0;
    let largest = 0;
    for (let at = 0; at < ids.length; at++) if (ids[at] > largest) largest = ids[at];
    return largest;
  }

  buildLevels(curve: Curve, cells: Uint32Array, countLevels: number): PlainLevels {
    const { kBits } = curve.shape;
    const { length } = cells;
    const parents = this.scratch.array('spare cells', Uint32Array, length);
    const ends = this.scratch.array('ends of nodes', Uint32Array, length / 2);
    const packed = this.scratch.array('groups', Uint8Array, length + 4);
    const kernels = this.kernelsFor(cells, parents, ends, packed);
    if (!kernels || length === 0 || kBits.some((bits) => bits > 2))
      return buildLevels(curve, cells, countLevels);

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
    return { nodes, groups, counts };
  }
}

function differences(ends: Uint32Array, count: number): Float64Array {
  const counts = new Float64Array(count);
  for (let node = 0; node < count; node++) counts[node] = ends[node] - (node > 0 ? ends[node - 1] : 0);
  return counts;
}
