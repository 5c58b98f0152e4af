import { toBytes } from '@k2graph/storage';
import { BitVector, setBit } from '@k2graph/succinct';

const BLOCK = 128;

/**
 * Where the maximum of a range is, in under 3 bits a value and without the values (after Fischer and Heun 2011).
 * A stack of ever smaller values is recorded, a zero for a pop and a one for a push. The maximum of a range is
 * its last value to be pushed at the least depth. A tree over blocks of 128 values finds that one.
 */
export class RangeMaximum {
  private readonly moves: BitVector;
  /** The least depth under each node of a binary tree whose leaves are the blocks. */
  private readonly least: Uint32Array;

  constructor(length: number, valueAt: (index: number) => number) {
    const words = BitVector.allocateWords(2 * length);
    const stack = new Float64Array(length);
    const blocks = 2 ** Math.ceil(Math.log2(length / BLOCK + 1));
    this.least = new Uint32Array(2 * blocks).fill(length);
    for (let index = 0, depth = 0; index < length; index++) {
      const value = valueAt(index);
      while (depth > 0 && stack[depth - 1] < value) depth--;
      setBit(words, 2 * index - depth);
      const leaf = blocks + Math.floor(index / BLOCK);
      this.least[leaf] = Math.min(this.least[leaf], depth);
      stack[depth++] = value;
    }
    for (let node = blocks - 1; node > 0; node--)
      this.least[node] = Math.min(this.least[2 * node], this.least[2 * node + 1]);
    this.moves = BitVector.fromWords(words, 2 * length);
  }

  get bytes(): number {
    return toBytes(this.moves).length + this.least.byteLength;
  }

  /** The index of a maximum in [start, end). */
  find(start: number, end: number): number {
    const { least } = this;
    const blocks = least.length / 2;
    const best = { index: start, depth: Infinity };
    const scan = (from: number, to: number): void => {
      for (let index = from, move = from < to ? this.moves.select1(from) : 0; index < to; move++) {
        if (!this.moves.getUnchecked(move)) continue;
        if (2 * index - move <= best.depth) [best.index, best.depth] = [index, 2 * index - move];
        index++;
      }
    };
    const [first, last] = [Math.ceil(start / BLOCK), Math.floor(end / BLOCK)];
    scan(start, first < last ? first * BLOCK : end);
    if (first >= last) return best.index;
    let node = blocks + first;
    for (let low = node, width: number; low < blocks + last; low += width) {
      for (width = low & -low; low + width > blocks + last;) width /= 2;
      if (least[low / width] <= least[node]) node = low / width;
    }
    while (node < blocks) node = 2 * node + Number(least[2 * node + 1] === least[node]);
    if (least[node] <= best.depth) scan((node - blocks) * BLOCK, (node - blocks + 1) * BLOCK);
    scan(last * BLOCK, end);
    return best.index;
  }
}
