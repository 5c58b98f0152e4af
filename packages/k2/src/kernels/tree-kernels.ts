import { Heap } from '@k2graph/storage';
import type { BitVector, Dac } from '@k2graph/succinct';
import type { Partition } from '../partition.js';
import { LineReader, type Lines } from '../query/lines.js';
import type { BlockVisitor } from '../query/tally.js';
import type { Shape } from '../shape.js';
import type { Topology } from '../tree/topology.js';
import type { Totals } from '../tree/totals.js';
import { asFormatError, HeapKernels, LARGE_STATE } from './heap-kernels.js';

/** Whether the kernels take trees of a shape. */
export function suitsKernels({ kBits }: Shape): boolean {
  return kBits.length > 1 && kBits.at(-1) === 2 && kBits.every((bits) => bits <= 2);
}

/**
 * A tree's hottest queries in WebAssembly, over the very bytes that the TypeScript ones read. Those stay the
 * reference, and take over whatever a kernel cannot do.
 */
export class TreeKernels {
  private address = 0;
  private generation = -1;

  private constructor(
    readonly tree: Topology,
    private readonly counts: Totals | undefined,
    readonly shared: HeapKernels,
  ) {}

  /** Undefined if the tree lies in no heap, has a shape that the kernels do not take, or there is no room. */
  static open(tree: Topology, counts: Totals | undefined): TreeKernels | undefined {
    const { levels, leaves, shape } = tree;
    const suits =
      suitsKernels(shape) &&
      Math.min(tree.cells, shape.rows, shape.columns) > 0 &&
      levels.every(({ bits }) => bits.length < 2 ** 32) &&
      leaves.count < 2 ** 31 &&
      (leaves.codes?.widths ?? []).every((width) => width <= 16);
    const shared = suits ? HeapKernels.of(Heap.of(leaves.patterns)) : undefined;
    return shared && new TreeKernels(tree, counts, shared);
  }

  /** Where the kernels find the tree's arrays. */
  get descriptor(): number {
    const { shared } = this;
    if (this.generation !== shared.generation) {
      this.address = shared.describe((address) => descriptorOf(this.tree, this.counts, address));
      this.generation = shared.generation;
    }
    return this.address;
  }

  /** Whether the tree passes `verifyFrame`. */
  frameHolds(): boolean {
    const { exports } = this.shared;
    const { levels, shape } = this.tree;
    try {
      return (
        levels.every(
          ({ bits }, depth) =>
            exports.directoryHolds(this.descriptor, depth, bits.blocks.length, bits.ones) === 1,
        ) && exports.hasCellOutside(this.descriptor, shape.rows - 1, shape.columns - 1) === 0
      );
    } catch (error) {
      throw asFormatError(error);
    }
  }

  lines(isRow: boolean): Lines {
    return new KernelLines(this, isRow);
  }

  count(top: number, bottom: number, left: number, right: number): number {
    try {
      return this.shared.exports.countWindow(this.descriptor, this.tree.cells, top, bottom, left, right);
    } catch (error) {
      throw asFormatError(error);
    }
  }

  tally(rows: Partition, columns: Partition, add: BlockVisitor): boolean {
    return this.shared.tally(this.descriptor, this.tree.cells, rows, columns, add);
  }
}

class KernelLines implements Lines {
  found: Uint32Array;
  private reference?: LineReader;

  constructor(
    private readonly kernels: TreeKernels,
    private readonly isRow: boolean,
  ) {
    this.found = kernels.shared.found;
  }

  read(line: number): number {
    const { shared, descriptor, tree } = this.kernels;
    let count = shared.readLine(descriptor, LARGE_STATE, line, this.isRow);
    this.found = shared.found;
    if (count >= 0) return count;
    this.reference ??= new LineReader(tree, this.isRow);
    count = this.reference.read(line);
    this.found = this.reference.found;
    return count;
  }
}

/** As assembly/structures.ts reads it. */
function descriptorOf({ levels, leaves }: Topology, counts: Totals | undefined, address: number): number[] {
  const dacs: number[] = [];
  const placeOf = (dac: Dac | undefined): number => {
    const place = address + 4 * (3 + 6 * levels.length + dacs.length);
    if (dac) dacs.push(...dacFields(dac));
    return dac ? place : 0;
  };
  const codes = placeOf(leaves.codes);
  const ofLevels = levels.flatMap(({ bits, kBits, shift }, depth) => [
    ...bitFields(bits),
    kBits,
    shift,
    placeOf(counts?.differences.at(depth)),
  ]);
  return [levels.length, leaves.patterns.byteOffset, codes, ...ofLevels, ...dacs];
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
