import { bitsFrom, popcount, wordOf, type BitVector } from '@k2graph/succinct';

/** The ones among `length` bits at `start`. Both are multiples of 32, or the bits lie in one word. */
export function onesInGroup(words: Int32Array, start: number, length: number): number {
  if (length < 32) return popcount(bitsFrom(words, start) & ((1 << length) - 1));
  let ones = 0;
  for (let word = wordOf(start), end = word + (length >> 5); word < end; word++)
    ones += popcount(words[word]);
  return ones;
}

/**
 * The nodes at one depth. Node `i` owns the group of K² bits at `i × K²`, row by row, with a one for each
 * child that is not empty. The rank of that one is the child's number at the next depth.
 */
export class Level {
  readonly words: Int32Array;
  readonly k: number;
  readonly groupBits: number;
  /** The side of a child, less 1: it masks a coordinate down to its place in the child. */
  readonly childMask: number;

  constructor(
    readonly bits: BitVector,
    readonly kBits: number,
    /** log2 of the side of a child. */
    readonly shift: number,
  ) {
    this.words = bits.words;
    this.k = 1 << kBits;
    this.groupBits = 1 << (2 * kBits);
    this.childMask = ~(-1 << shift);
  }

  get nodes(): number {
    return this.bits.length / this.groupBits;
  }

  /** The number of the node's first child. Right for `nodes` too, where it is the end of all children. */
  firstChild(node: number): number {
    return this.bits.rank1Unchecked(node * this.groupBits);
  }

  childCount(node: number): number {
    return onesInGroup(this.words, node * this.groupBits, this.groupBits);
  }
}
