import type { Region, Scratch } from '@k2graph/storage';
import { popcount, setBit } from '@k2graph/succinct';
import { dropRepeats, type Curve } from '../construct/curve.js';
import { buildLevels, type PlainLevels } from '../construct/levels.js';
import { MATRIX_KERNELS, type KernelExports } from './exports.js';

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
    const buckets = this.scratch.array('buckets', Uint8Array, this.kernelsFor()?.SORT_BYTES.value ?? 0);
    const kernels = this.kernelsFor(cells, spare, values, spareValues, buckets);
    const { kBits } = curve.shape;
    if (!kernels || kBits.some((bits) => bits > 2)) {
      curve.sort(cells, spare, values, spareValues);
      return;
    }
    const wide = [0, 0];
    curve.shifts.forEach((shift, depth) => (wide[shift >> 4] |= (kBits[depth] - 1) << (2 * shift + 1)));
    const [at, spareAt, valuesAt, spareValuesAt] = [cells, spare, values, spareValues].map(
      (array) => array?.byteOffset ?? 0,
    );
    const keyBits = 2 * (curve.shifts[0] + kBits[0]);
    kernels.sortCells(
      at,
      spareAt,
      valuesAt,
      spareValuesAt,
      cells.length / 2,
      keyBits,
      wide[0],
      wide[1],
      buckets.byteOffset,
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
