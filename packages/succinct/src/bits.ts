/**
 * Bit arithmetic on Int32Array words. Bit `p` of an array is bit `p % 32` of word `⌊p / 32⌋`.
 * Positions are plain numbers and may pass 2^32: `p & 31` stays right there, `p >> 5` does not.
 */

const TWO_TO_32 = 2 ** 32;

/** The word that holds a bit. The branch keeps the usual case in integer registers. */
export function wordOf(bit: number): number {
  return bit <= 0x7fffffff ? bit >> 5 : Math.floor(bit / 32);
}

export function popcount(word: number): number {
  let sums = (word - ((word >>> 1) & 0x55555555)) | 0;
  sums = (sums & 0x33333333) + ((sums >>> 2) & 0x33333333);
  return Math.imul((sums + (sums >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** The ones in two words, which share the later steps of the sum. */
export function popcountPair(first: number, second: number): number {
  const a = (first - ((first >>> 1) & 0x55555555)) | 0;
  const b = (second - ((second >>> 1) & 0x55555555)) | 0;
  const nibbles =
    ((a & 0x33333333) + ((a >>> 2) & 0x33333333) + (b & 0x33333333) + ((b >>> 2) & 0x33333333)) | 0;
  return Math.imul((nibbles & 0x0f0f0f0f) + ((nibbles >>> 4) & 0x0f0f0f0f), 0x01010101) >>> 24;
}

/** The place of the lowest one. `word` must not be 0. */
export function lowestOne(word: number): number {
  return 31 - Math.clz32(word & ~(word - 1));
}

/** The bits needed to write `value`, an integer in [0, 2^53]; 0 needs none. */
export function bitLength(value: number): number {
  return value < TWO_TO_32 ? 32 - Math.clz32(value) : 64 - Math.clz32(value / TWO_TO_32);
}

/** The bits from `start` to the end of its word, moved down to bit 0. */
export function bitsFrom(words: Int32Array, start: number): number {
  return words[wordOf(start)] >> (start & 31);
}

/** 32 bits from any position. The word after the one holding `start` must exist. */
export function wordAt(words: Int32Array, start: number): number {
  const index = wordOf(start);
  const offset = start & 31;
  return (words[index] >>> offset) | ((words[index + 1] << 1) << (31 - offset));
}

export function setBit(words: Int32Array, position: number): void {
  words[wordOf(position)] |= 1 << (position & 31);
}

/** ORs 32 bits in at any position. Ones must not fall past the end of `words`. */
export function orWordAt(words: Int32Array, start: number, bits: number): void {
  const index = wordOf(start);
  const offset = start & 31;
  words[index] |= bits << offset;
  const carried = (bits >>> 1) >>> (31 - offset);
  if (carried !== 0) words[index + 1] |= carried;
}

/** Maps 0, −1, 1, −2 … to 0, 1, 2, 3 …, so that small magnitudes get small codes. */
export function interleave(signed: number): number {
  return signed < 0 ? -2 * signed - 1 : 2 * signed;
}

export function deinterleave(code: number): number {
  if (code <= 0x7fffffff) return (code >> 1) ^ -(code & 1);
  return code % 2 === 0 ? code / 2 : -(code + 1) / 2;
}

/** The end of the range of values that every structure holds exactly. */
export const VALUE_END = 2 ** 53;
