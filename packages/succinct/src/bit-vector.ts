import { checkBelow } from '@k2graph/base';
import {
  allocate,
  checkFormat,
  type ArrayType,
  type LayoutReader,
  type LayoutWriter,
} from '@k2graph/storage';
import { bitsFrom, lowestOne, popcount, popcountPair, setBit, wordOf } from './bits.js';

const BLOCK_BITS = 128;
const BLOCKS_PER_SUPERBLOCK = 512;
const SUPERBLOCK_BITS = BLOCK_BITS * BLOCKS_PER_SUPERBLOCK;
/** A typed array holds at most 2^32 words on Node 20. */
const MAX_LENGTH = 2 ** 37 - 2 * BLOCK_BITS;

/** One block more than the bits need, so that `rank1(length)` needs no special case. */
const blockCount = (length: number): number => Math.floor(length / BLOCK_BITS) + 1;
const superblockCount = (length: number): number => Math.floor(length / SUPERBLOCK_BITS) + 1;

/** Integer counters where they suffice: a double would push every caller's arithmetic onto doubles. */
function superblockType(length: number): ArrayType<Uint32Array | Float64Array> {
  return length < 2 ** 32 ? Uint32Array : Float64Array;
}

/**
 * Bits with rank and select (section 2.2 of the paper), for 12.6% more space.
 *
 * Layout: the words; for each superblock of 65,536 bits, the ones before it; for each block of 128 bits,
 * the ones from its superblock's start to the block's *middle*. Counting from the middle, forwards or
 * backwards, touches two words at most, which matters where popcount is done in software.
 *
 * Rank takes constant time. Select is a binary search of the same directory.
 */
export class BitVector {
  /** How many bits are 1. */
  readonly ones: number;

  private constructor(
    readonly length: number,
    /** @internal */ readonly words: Int32Array,
    /** @internal */ readonly superblocks: Uint32Array | Float64Array,
    /** @internal */ readonly blocks: Uint16Array,
  ) {
    this.ones = this.rank1Unchecked(length);
  }

  /** @internal Zeroed words for `length` bits, to fill and pass to `fromWords`. */
  static allocateWords(length: number): Int32Array {
    checkBelow('the length', length, MAX_LENGTH + 1);
    return allocate(Int32Array, blockCount(length) * 4);
  }

  /** @internal Takes over words from `allocateWords(length)`, and clears any bits past `length`. */
  static fromWords(words: Int32Array, length: number): BitVector {
    if (words.length !== blockCount(length) * 4) {
      throw new RangeError(`the words must come from BitVector.allocateWords(${length})`);
    }
    words[wordOf(length)] &= ~(-1 << (length & 31));
    words.fill(0, wordOf(length) + 1);
    const superblocks = allocate(superblockType(length), superblockCount(length));
    const blocks = allocate(Uint16Array, blockCount(length));
    walkDirectory(words, (block, before, toMiddle) => {
      superblocks[block >>> 9] = before;
      blocks[block] = toMiddle;
    });
    return new BitVector(length, words, superblocks, blocks);
  }

  static fromOnes(positions: Iterable<number>, length: number): BitVector {
    const words = BitVector.allocateWords(length);
    for (const position of positions) {
      checkBelow('a position', position, length);
      setBit(words, position);
    }
    return BitVector.fromWords(words, length);
  }

  static read(reader: LayoutReader): BitVector {
    const length = reader.number(MAX_LENGTH);
    const words = reader.array(Int32Array, blockCount(length) * 4);
    const superblocks = reader.array(superblockType(length), superblockCount(length));
    return new BitVector(length, words, superblocks, reader.array(Uint16Array, blockCount(length)));
  }

  write(writer: LayoutWriter): void {
    writer.number(this.length);
    writer.array(this.words);
    writer.array(this.superblocks);
    writer.array(this.blocks);
  }

  /** Throws a FormatError unless the directory agrees with the bits. Linear time. */
  verify(): void {
    const ones = walkDirectory(this.words, (block, before, toMiddle) => {
      const agrees = this.superblocks[block >>> 9] === before && this.blocks[block] === toMiddle;
      checkFormat(agrees, 'a rank directory disagrees with its bits');
    });
    checkFormat(ones === this.ones, 'a bitvector has ones past its end');
  }

  get(position: number): boolean {
    checkBelow('the position', position, this.length);
    return this.getUnchecked(position);
  }

  /** `get` for a position known to be in [0, length). */
  getUnchecked(position: number): boolean {
    return (bitsFrom(this.words, position) & 1) !== 0;
  }

  /** The ones before `end`. */
  rank1(end: number): number {
    checkBelow('the end', end, this.length + 1);
    return this.rank1Unchecked(end);
  }

  /** The zeros before `end`. */
  rank0(end: number): number {
    return end - this.rank1(end);
  }

  /** `rank1` for an end known to be in [0, length]. */
  rank1Unchecked(end: number): number {
    const word = wordOf(end);
    const pair = word >>> 1;
    const partial = ~(-1 << (end & 31));
    // Both are 0 or all ones. The choices they stand for are too random for a branch predictor.
    const inSecondWord = (word << 31) >> 31;
    const backwards = (pair & 1) - 1;
    const ones = popcountPair(
      this.words[pair * 2] & ((partial | inSecondWord) ^ backwards),
      this.words[pair * 2 + 1] & ((partial & inSecondWord) ^ backwards),
    );
    return this.superblocks[word >>> 11] + this.blocks[word >>> 2] + ((ones ^ backwards) - backwards);
  }

  /** The position of the one that has `rank` ones before it. */
  select1(rank: number): number {
    checkBelow('the rank', rank, this.ones);
    return this.select(rank, true);
  }

  /** The position of the zero that has `rank` zeros before it. */
  select0(rank: number): number {
    checkBelow('the rank', rank, this.length - this.ones);
    return this.select(rank, false);
  }

  private select(rank: number, ofOnes: boolean): number {
    const { superblocks, blocks, words } = this;
    let superblock = 0;
    let left = rank;
    for (let end = superblocks.length; end - superblock > 1;) {
      const probe = (superblock + end) >>> 1;
      const before = ofOnes ? superblocks[probe] : probe * SUPERBLOCK_BITS - superblocks[probe];
      if (before > rank) end = probe;
      else {
        superblock = probe;
        left = rank - before;
      }
    }

    const firstBlock = superblock * BLOCKS_PER_SUPERBLOCK;
    const inSuperblock = left;
    let word = firstBlock * 4;
    for (let low = 0, end = Math.min(BLOCKS_PER_SUPERBLOCK, blocks.length - firstBlock); low < end;) {
      const probe = (low + end) >>> 1;
      const ones = blocks[firstBlock + probe];
      const before = ofOnes ? ones : probe * BLOCK_BITS + BLOCK_BITS / 2 - ones;
      if (before > inSuperblock) end = probe;
      else {
        low = probe + 1;
        word = (firstBlock + probe) * 4 + 2;
        left = inSuperblock - before;
      }
    }

    for (const end = word + 4; word < end; word++) {
      let bits = ofOnes ? words[word] : ~words[word];
      const count = popcount(bits);
      if (left < count) {
        for (; left > 0; left--) bits &= bits - 1;
        return word * 32 + lowestOne(bits);
      }
      left -= count;
    }
    checkFormat(false, 'a rank directory disagrees with its bits');
  }
}

/** Reports each block's two directory entries, and returns the number of ones. */
function walkDirectory(
  words: Int32Array,
  visit: (block: number, beforeSuperblock: number, toMiddle: number) => void,
): number {
  let before = 0;
  let inside = 0;
  for (let block = 0, word = 0; word < words.length; block++, word += 4) {
    if (block % BLOCKS_PER_SUPERBLOCK === 0) {
      before += inside;
      inside = 0;
    }
    inside += popcountPair(words[word], words[word + 1]);
    visit(block, before, inside);
    inside += popcountPair(words[word + 2], words[word + 3]);
  }
  return before + inside;
}
