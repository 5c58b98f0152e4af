/**
 * The stored structures, read in place. src/kernels/tree-kernels.ts writes the descriptors that point at them.
 * Kernels take trees whose levels have K = 2 or 4 and fewer than 2^32 bits, and whose leaves are 4 × 4.
 * The module has no data of its own: the memory is the index's, and other threads share it.
 */

/** The ones before `end`, given the 64-bit word that holds it. A block counts those before its middle. */
// @inline
export function rankIn(word: u64, superblocks: usize, blocks: usize, end: u32): u32 {
  const middle = load<u32>(superblocks + ((end >>> 16) << 2)) + <u32>load<u16>(blocks + ((end >>> 7) << 1));
  return (
    middle -
    <u32>popcnt<u64>(word >>> (<u64>end)) +
    ((<u32>popcnt<u64>(word)) & (<u32>((<i32>(end << 25)) >> 31)))
  );
}

/** A bitvector's descriptor is its words, superblocks and blocks. */
// @inline
export function rank(bits: usize, end: u32): u32 {
  return rankIn(load<u64>(load<u32>(bits) + ((end >>> 6) << 3)), load<u32>(bits, 4), load<u32>(bits, 8), end);
}

/** At least 57 bits from any position. */
// @inline
export function bitsAt(words: usize, start: u64): u64 {
  return load<u64>(words + <usize>(start >>> 3)) >>> (start & 7);
}

/** A DAC's descriptor has this much for each level: its flags (0 on the last), its chunks and their width. */
const DAC_LEVEL_BYTES: usize = 20;

// @inline
function chunkAt(level: usize, index: u32): u64 {
  const width = <u64>load<u32>(level, 16);
  return bitsAt(load<u32>(level, 12), <u64>index * width) & (((<u64>1) << width) - 1);
}

export function dacAt(dac: usize, index: u32): u64 {
  let value = chunkAt(dac, index);
  let shift: u64 = 0;
  for (let level = dac, at = index; load<u32>(level) != 0 && (bitsAt(load<u32>(level), at) & 1) != 0;) {
    at = rank(level, at);
    shift += load<u32>(level, 16);
    level += DAC_LEVEL_BYTES;
    value |= chunkAt(level, at) << shift;
  }
  return value;
}

/** A level's descriptor is its bitvector, log2 of K, log2 of a child's side, and its counts' DAC or 0. */
export const LEVEL_BYTES: usize = 24;

// @inline
export function kBitsOf(level: usize): u32 {
  return load<u32>(level, 12);
}

// @inline
export function shiftOf(level: usize): u32 {
  return load<u32>(level, 16);
}

// @inline
export function firstChild(level: usize, node: u32): u32 {
  return rank(level, node << (2 * kBitsOf(level)));
}

// @inline
export function groupOf(level: usize, node: u32): u32 {
  const kBits = kBitsOf(level);
  return (<u32>bitsAt(load<u32>(level), node << (2 * kBits))) & select<u32>(0xf, 0xffff, kBits == 1);
}

/** The most leaves that `readPatterns` and `gatherPatterns` take. */
export const BATCH: u32 = 1088;

export let rootLevel: usize = 0;
/** Just past the last level, and so the "level" of the leaves. */
export let leafLevel: usize = 0;
let patterns: usize = 0;
let leafCodes: usize = 0;
/** Where `readPatterns` leaves its results, as 32-bit integers. */
export let batchPatterns: usize = 0;
let batchPlaces: usize = 0;

/** `scratch` has 8 × BATCH bytes. */
export function useScratch(scratch: usize): void {
  batchPatterns = scratch;
  batchPlaces = scratch + 4 * BATCH;
}

/** A tree's descriptor is its number of levels, its patterns, its leaves' DAC or 0, and then the levels. */
// @inline
export function useTree(tree: usize): void {
  rootLevel = tree + 12;
  leafLevel = tree + 12 + load<u32>(tree) * LEVEL_BYTES;
  patterns = load<u32>(tree, 4);
  leafCodes = load<u32>(tree, 8);
}

export function patternOf(leaf: u32): u32 {
  return load<u16>(patterns + ((leafCodes == 0 ? leaf : <u32>dacAt(leafCodes, leaf)) << 1));
}

/** Decodes consecutive leaves a DAC level at a time: one rank a level, and no branch on a code's length. */
export function readPatterns(first: u32, count: u32): void {
  const out = batchPatterns;
  const places = batchPlaces;
  const vocabulary = patterns;
  let start = first;
  let alive = count;
  let shift: u32 = 0;
  for (let index: u32 = 0; index < count; index++) {
    store<u32>(out + (index << 2), leafCodes == 0 ? first + index : 0);
    store<u32>(places + (index << 2), out + (index << 2));
  }
  for (let level = leafCodes; level != 0 && alive > 0; level += DAC_LEVEL_BYTES) {
    const flags = load<u32>(level);
    const width = load<u32>(level, 16);
    const chunks = load<u32>(level, 12) + <u32>((<u64>start * width) >>> 3);
    const mask = ((<u32>1) << width) - 1;
    let bit = (start * width) & 7;
    let kept = places;
    for (let done: u32 = 0; done < alive; done += 32) {
      let goOn = flags == 0 ? 0 : <u32>bitsAt(flags, start + done);
      const end = places + (min<u32>(alive, done + 32) << 2);
      for (let at = places + (done << 2); at < end; at += 4) {
        const place = load<u32>(at);
        store<u32>(
          place,
          load<u32>(place) | (((load<u32>(chunks + (bit >>> 3)) >>> (bit & 7)) & mask) << shift),
        );
        store<u32>(kept, place);
        kept += (goOn & 1) << 2;
        goOn >>>= 1;
        bit += width;
      }
    }
    alive = (<u32>(kept - places)) >>> 2;
    if (alive > 0) start = rank(level, start);
    shift += width;
  }
  for (let at = out; at < out + (count << 2); at += 4)
    store<u32>(at, load<u16>(vocabulary + (load<u32>(at) << 1)));
}

/** Replaces by its pattern the leaf that starts each 8 bytes. It goes a DAC level at a time, so that misses overlap. */
export function gatherPatterns(from: usize, end: usize): void {
  const pending = batchPatterns;
  const vocabulary = patterns;
  let pendingEnd = pending;
  for (let at = from; leafCodes != 0 && at < end; at += 8, pendingEnd += 8) {
    store<u32>(pendingEnd, load<u32>(at));
    store<u32>(pendingEnd, at, 4);
    store<u32>(at, 0);
  }
  for (let level = leafCodes, shift: u32 = 0; pendingEnd > pending; level += DAC_LEVEL_BYTES) {
    const flags = load<u32>(level);
    const superblocks = load<u32>(level, 4);
    const blocks = load<u32>(level, 8);
    const chunks = load<u32>(level, 12);
    const width = load<u32>(level, 16);
    const mask = ((<u32>1) << width) - 1;
    let kept = pending;
    for (let at = pending; at < pendingEnd; at += 8) {
      const index = load<u32>(at);
      const place = load<u32>(at, 4);
      store<u32>(place, load<u32>(place) | (((<u32>bitsAt(chunks, <u64>index * width)) & mask) << shift));
      if (flags == 0) continue;
      const word = load<u64>(flags + ((index >>> 6) << 3));
      store<u32>(kept, rankIn(word, superblocks, blocks, index));
      store<u32>(kept, place, 4);
      kept += ((<u32>(word >>> (<u64>index))) & 1) << 3;
    }
    pendingEnd = kept;
    shift += width;
  }
  for (let at = from; at < end; at += 8) store<u32>(at, load<u16>(vocabulary + (load<u32>(at) << 1)));
}

/** A 4 × 4 pattern with its rows and columns exchanged. */
// @inline
export function transpose(pattern: u32): u32 {
  let swapped = (pattern ^ (pattern >>> 3)) & 0x0a0a;
  const halfway = pattern ^ swapped ^ (swapped << 3);
  swapped = (halfway ^ (halfway >>> 6)) & 0x00cc;
  return halfway ^ swapped ^ (swapped << 6);
}
